"""Thermodynamic properties of ammonia + water, from libammix. All units are SI.

>>> import ammix
>>> round(ammix.state(T=350, p=1e6, w=0.4).h)
4310
"""

from ._errors import NoAnswerError
from ._library import library
from ._model import Model, models
from ._results import State
from ._state import critical, lee_kesler, state, trace

__all__ = ["Model", "NoAnswerError", "State", "critical", "lee_kesler", "models", "state", "trace"]
__version__: str = library.ammix_version().decode()
