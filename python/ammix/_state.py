"""The calls that find states."""

import ctypes
import warnings
from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _library as c
from ._batch import CriticalPoints, Curve, States
from ._command import warn
from ._errors import NoAnswerError
from ._library import library
from ._model import Model, ModelLike, as_model, names_a_file
from ._one_state import USUAL_OF_ONE, Call, call_for
from ._results import Basis, State, codes_of
from ._units import Floats, as_input, in_unit, states_basis

Root = Literal["liquid", "vapour", "single"]

# What is computed at once, unless the caller names others.
_ONE_PHASE = ("T", "p", "rho", "x", "h", "s", "u", "cv", "cp", "sound", "phi_h2o", "phi_nh3")
_USUAL = ("T", "p", "rho", "x", "h", "s", "u", "cp", "Q", "x_liq", "x_vap", "phase")
_PLAIN = frozenset((float, int, np.float64))

# By the arguments of `state` other than the numbers. A fit opens a model at each step, so the
# calls are forgotten when there are this many.
_known_calls: dict[tuple[Any, ...], Call] = {}
_MOST_KNOWN_CALLS = 64


def _described(inputs: dict[str, Floats], model: Model) -> str:
    shown = (f"{name}={v.shape if v.shape else v.item()}" for name, v in inputs.items())
    return f"{', '.join(shown)} by {model.name}"


def _branch_flag(branch: str | int) -> int:
    if isinstance(branch, str) and branch in c.BRANCHES:
        return c.BRANCHES[branch]
    if not isinstance(branch, str) and branch in range(1, c.MOST_BRANCHES + 1):
        return (int(branch) - 1) << c.BRANCH_SHIFT
    raise ValueError(f"branch is 'lower', 'upper' or an answer's number from 1, not {branch!r}")


def _checked_flags(
    given_names: tuple[str, ...],
    basis: Basis,
    phase: Root | None,
    branch: str | int,
    assume_stable: bool,
) -> int:
    given = codes_of(given_names, basis)
    if len(given) != 3 or not library.ammix_is_input_set(given.ctypes.data):
        raise ValueError(
            f"({', '.join(given_names)}) do not fix a state; give x or w with (T,p), (p,h), (p,s), "
            "(T,rho), (rho,u), (p,rho), (T,h), (T,s), (h,s), (T,Q) or (p,Q), "
            "or else (T,p) with Q, rho, h or sound, "
            "or else Q with one of T, p and x and one of rho, h, s and u"
        )
    if phase not in c.ROOTS:
        raise ValueError(f"phase is 'liquid', 'vapour' or 'single', not {phase!r}")
    if phase and {"Q", "Q_mass"} & {*given_names}:
        raise ValueError("phase asks for one phase and Q for two; leave one of them out")
    return c.ROOTS[phase] | _branch_flag(branch) | (c.ASSUME_STABLE if assume_stable else 0)


# At a given Q these fall and rise again, so two answers are common.
_TURNING = frozenset(("h", "s", "u", "rho", "v"))
_has_warned_of_quality = False


def _mind_molar_quality(quality: Any) -> None:
    """Once in a process. At 0 and 1 the two bases agree, and a unit says which is meant."""
    global _has_warned_of_quality
    if _has_warned_of_quality or (type(quality) in _PLAIN and quality in (0, 1)):
        return
    if states_basis(quality):
        return
    fractions = as_input("Q", int(codes_of(["Q"], "molar")[0]), quality)[1]
    if np.any((fractions > 0) & (fractions < 1)):
        _has_warned_of_quality = True
        message = (
            'Q is by moles, even with basis="mass"; for the vapour\'s share by mass, give Q_mass'
        )
        warnings.warn(message, RuntimeWarning, stacklevel=3)


def _index_of(inputs: dict[str, Any], shape: tuple[int, ...]) -> Any:
    """The index of the inputs that are pandas Series, or None."""
    indexes: list[Any] = [getattr(value, "index", None) for value in inputs.values()]
    indexes = [index for index in indexes if getattr(index, "shape", None) == shape]
    if any(not index.equals(indexes[0]) for index in indexes):
        message = "the inputs have different indexes, and are matched by position"
        warnings.warn(message, RuntimeWarning, stacklevel=3)
    return indexes[0] if indexes else None


def _mind_further_answers(found: State) -> State:
    if count := np.count_nonzero(np.asarray(found.answers) > 1):
        warn(
            f"{'this state has' if np.ndim(found.T) == 0 else f'{count} of the states have'} more "
            "than one answer, and the first is taken; `answers` counts them, and branch= of "
            "ammix.state chooses",
            RuntimeWarning,
        )
    return found


def state(
    *,
    model: ModelLike = "iapws2001",
    basis: Basis = "molar",
    datum: str | None = None,
    phase: Root | None = None,
    branch: Literal["lower", "upper"] | int | None = None,
    assume_stable: bool = False,
    properties: Iterable[str] | None = None,
    **inputs: ArrayLike,
) -> State:
    """The state with three inputs, such as T=350, p=1e6, w=0.4. Arrays broadcast.

    A bare number is in SI; one with a unit of pint is converted.
    With basis="mass", inputs and results are per kilogram, but x and Q stay by moles; w and
    Q_mass are by mass. `phase` asks for that homogeneous
    root instead of the stable state, and `assume_stable` then skips the test for "metastable".
    `properties` names what to compute in the first pass. Scalars with no answer raise
    NoAnswerError; in an array such a point has NaN and its status.
    """
    if properties is not None:
        named = [properties] if isinstance(properties, str) else properties
        properties = tuple(str(name) for name in named if name != "status")
    if basis == "mass" and "Q" in inputs:
        _mind_molar_quality(inputs["Q"])
    kind = (model, basis, datum, phase, branch, assume_stable, properties, *inputs)
    if call := _known_calls.get(kind):
        first, second, third = inputs.values()
        if type(first) in _PLAIN and type(second) in _PLAIN and type(third) in _PLAIN:
            return call.solve(first, second, third)
    opened = as_model(model, datum)
    given_names = tuple(inputs)
    if branch is None and inputs.keys() & {"Q", "Q_mass"} and inputs.keys() & _TURNING:
        return _mind_further_answers(
            state(
                model=opened,
                datum=None,
                basis=basis,
                phase=phase,
                branch=1,
                assume_stable=assume_stable,
                properties=properties,
                **inputs,
            )
        )
    flags = _checked_flags(
        given_names, basis, phase, "lower" if branch is None else branch, assume_stable
    )
    names: tuple[str, ...] = properties or (_ONE_PHASE if phase else ())
    if _PLAIN.issuperset(map(type, inputs.values())):
        # A correlation's vapour may have its own range, and the status is to be that of an array.
        usual = USUAL_OF_ONE if opened.has("phi_h2o") else (*USUAL_OF_ONE, "x_liq", "x_vap")
        call = call_for(opened, given_names, flags, basis, names or usual)
        if len(_known_calls) >= _MOST_KNOWN_CALLS:
            _known_calls.clear()
        if not names_a_file(model):
            _known_calls[kind] = call
        return call.solve(*inputs.values())
    given = codes_of(given_names, basis)
    arrays = {}
    for place, (name, value) in enumerate(inputs.items()):
        given[place], arrays[name] = as_input(name, int(given[place]), value)
    values = np.empty((*np.broadcast(*arrays.values()).shape, 3))
    for place, array in enumerate(arrays.values()):
        values[..., place] = array
    is_explicit = phase == "single" and assume_stable and {*inputs} & {"p", "h", "s", "u"} == set()
    batch = States(opened, given, values, flags, is_explicit)
    shape = values.shape[:-1]
    found = State(
        batch, shape, basis, names or _USUAL, _described(arrays, opened), _index_of(inputs, shape)
    )
    return found if phase else found._mind_two_liquids()


def critical(
    *,
    model: ModelLike = "iapws2001",
    basis: Basis = "molar",
    datum: str | None = None,
    **composition: ArrayLike,
) -> State:
    """The critical point of a mixture, given as x=... or w=..."""
    if list(composition) not in (["x"], ["w"]):
        raise ValueError("a critical point takes only a composition; give x or w")
    opened = as_model(model, datum)
    ((name, value),) = composition.items()
    given, fractions = as_input(name, int(codes_of([name], basis)[0]), value)
    batch = CriticalPoints(opened, given, fractions.copy())
    what = f"critical point at {_described({name: fractions}, opened)}"
    return State(
        batch,
        fractions.shape,
        basis,
        ("T", "p", "rho"),
        what,
        _index_of(composition, fractions.shape),
    )


def trace(
    *,
    model: ModelLike = "iapws2001",
    basis: Basis = "molar",
    datum: str | None = None,
    points: int = 101,
    **held: ArrayLike,
) -> State:
    """Saturated states, spaced to draw smoothly and closed at the critical point.

    With T=... or p=... they are tie lines from the water end, to plot against x_liq and x_vap.
    With x=... or w=... they are the envelope, up the bubble line and down the dew line.
    """
    if list(held) not in (["T"], ["p"], ["x"], ["w"]) or points < 3:
        raise ValueError("a curve takes one of T, p, x and w, and at least 3 points")
    opened = as_model(model, datum)
    ((name, value),) = held.items()
    code, number = as_input(name, int(codes_of([name], basis)[0]), value)
    if number.shape:
        raise ValueError(f"a curve holds one value of {name}; call trace for each")
    what = f"curve at {_described({name: number}, opened)}"
    return State(
        Curve(opened, code, float(number), what), (points,), basis, _USUAL, what
    )._mind_two_liquids()


def lee_kesler(
    Tr: float, Pr: float, omega: float, phase: Root | None = None
) -> tuple[float, float, str]:
    """Z, the fugacity coefficient and the status of a pure fluid, by corresponding states."""
    Tr, Pr, omega = (float(in_unit(value, "")) for value in (Tr, Pr, omega))
    Z, phi = ctypes.c_double(), ctypes.c_double()
    status = library.ammix_lee_kesler(
        Tr, Pr, omega, c.ROOTS[phase], ctypes.byref(Z), ctypes.byref(phi), None
    )
    if not c.HAS_VALUES[status]:
        raise NoAnswerError(c.STATUS_NAMES[status], f"Tr={Tr}, Pr={Pr} by Lee-Kesler")
    return Z.value, phi.value, c.STATUS_NAMES[status]
