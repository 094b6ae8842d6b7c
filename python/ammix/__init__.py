"""Thermodynamic properties of ammonia + water, and a workbench for its models. All units are SI.

>>> import ammix
>>> round(ammix.state(T=350, p=1e6, w=0.4).h)
4310
"""

from ._errors import CommandError, CommandWarning, NoAnswerError
from ._library import library
from ._model import Model, models
from ._results import State
from ._state import critical, lee_kesler, state, trace
from ._workbench import Comparison, Figure, Fit, compare, data, fit, plot

__all__ = [
    "CommandError",
    "CommandWarning",
    "Comparison",
    "Figure",
    "Fit",
    "Model",
    "NoAnswerError",
    "State",
    "compare",
    "critical",
    "data",
    "fit",
    "lee_kesler",
    "models",
    "plot",
    "state",
    "trace",
]
__version__: str = library.ammix_version().decode()
