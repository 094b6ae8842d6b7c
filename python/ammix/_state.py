"""States, one or an array of them."""

import ctypes
import warnings
from collections.abc import Iterable, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _library as c
from ._batch import Codes, CriticalPoints, States
from ._library import library
from ._model import Model, as_model
from ._units import Floats, as_input, in_unit

Basis = Literal["molar", "mass"]
Root = Literal["liquid", "vapour", "single"]

# What is computed at once, unless the caller names others.
_ONE_PHASE = ("T", "p", "rho", "x", "h", "s", "u", "cv", "cp", "sound", "phi_h2o", "phi_nh3")
_USUAL = ("T", "p", "rho", "x", "h", "s", "u", "cp", "Q", "x_liq", "x_vap", "phase")
_HAS_VALUES = np.array([library.ammix_has_values(i) for i in range(len(c.STATUS_NAMES))], bool)
_CAUSES = {
    "no-solution": "there is no such state",
    "unsupported": "the model cannot give it (transport properties are for pure ammonia only)",
    "invalid": "an input is not physical (units are SI, and fractions run from 0 to 1)",
}


class NoAnswerError(ValueError):
    """A single state has no answer. `status` says why."""

    def __init__(self, status: str, what: str) -> None:
        super().__init__(status, what)
        self.status = status

    def __str__(self) -> str:
        return f"{self.args[1]}: {self.status}: {_CAUSES.get(self.status, 'a bug in ammix')}"


def _codes(names: Sequence[str], basis: Basis) -> Codes:
    if basis not in ("molar", "mass"):
        raise ValueError(f"basis is 'molar' or 'mass', not {basis!r}")
    codes = [library.ammix_quantity_from_name(name.encode()) for name in names]
    if c.NO_QUANTITY in codes:
        unknown = names[codes.index(c.NO_QUANTITY)]
        raise ValueError(f"{unknown!r} is not a quantity; ammix models --quantities lists them")
    return np.array([code | (c.PER_MASS if basis == "mass" else 0) for code in codes], np.intc)


class State:
    """Each quantity is an attribute: state.h, state.x_vap, state.dh_dT_p.

    It is a float for scalar inputs and else an array, with NaN where there is no value. One that
    was not computed at first costs one more pass. An array is the caller's own copy.
    """

    def __init__(
        self,
        batch: States | CriticalPoints,
        shape: tuple[int, ...],
        basis: Basis,
        names: Sequence[str],
        what: str,
    ) -> None:
        self._batch, self._shape, self._basis, self._what = batch, shape, basis, what
        self._known: dict[str, Floats] = {}
        self._statuses = self._compute(names)

    def _compute(self, names: Sequence[str]) -> Codes:
        results = np.empty((*self._shape, len(names)))
        statuses = np.empty(self._shape, np.intc)
        self._batch.solve(_codes(names, self._basis), results, statuses)
        if not self._shape and not _HAS_VALUES[statuses]:
            raise NoAnswerError(c.STATUS_NAMES[int(statuses)], self._what)
        self._known.update((name, results[..., i]) for i, name in enumerate(names))
        return statuses

    def _column(self, name: str) -> Floats:
        if name not in self._known:
            statuses = self._compute([name])
            # A transport property has a range of its own.
            is_worse = (statuses > self._statuses) & _HAS_VALUES[statuses]
            if is_worse.any():
                self._statuses = np.where(is_worse, statuses, self._statuses)
                message = f"{name} is extrapolated at {is_worse.sum()} point(s); see status"
                warnings.warn(message, RuntimeWarning, stacklevel=3)
        return self._known[name]

    def _shaped(self, values: Any) -> Any:
        return values if self._shape else values.item()

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or library.ammix_quantity_from_name(name.encode()) == c.NO_QUANTITY:
            raise AttributeError(f"{name!r} is not a quantity; see ammix models --quantities")
        return self._shaped(self._column(name).copy())

    def __setattr__(self, name: str, value: Any) -> None:
        if (
            not name.startswith("_")
            and library.ammix_quantity_from_name(name.encode()) != c.NO_QUANTITY
        ):
            raise AttributeError(f"{name} of a state cannot be set; make another with ammix.state")
        super().__setattr__(name, value)

    @property
    def status(self) -> Any:
        """Such as "ok", "extrapolated" or "no-solution", for each point."""
        return self._shaped(np.array(c.STATUS_NAMES)[self._statuses])

    @property
    def has_values(self) -> Any:
        """Whether each point has an answer."""
        return self._shaped(_HAS_VALUES[self._statuses])

    @property
    def phase(self) -> Any:
        """For each point "liquid", "vapour", "two-phase" or "supercritical"; "" for no answer."""
        places = np.nan_to_num(self._column("phase"), nan=len(c.PHASE_NAMES)).astype(int)
        return self._shaped(np.array([*c.PHASE_NAMES, ""])[places])

    def __repr__(self) -> str:
        return f"<State {self._what}>"


def _described(inputs: dict[str, Floats], model: Model) -> str:
    shown = (f"{name}={v.shape if v.shape else v.item()}" for name, v in inputs.items())
    return f"{', '.join(shown)} by {model.name}"


def _branch_flag(branch: str | int) -> int:
    if isinstance(branch, str) and branch in c.BRANCHES:
        return c.BRANCHES[branch]
    if not isinstance(branch, str) and branch in range(1, c.MOST_BRANCHES + 1):
        return (int(branch) - 1) << c.BRANCH_SHIFT
    raise ValueError(f"branch is 'lower', 'upper' or an answer's number from 1, not {branch!r}")


def state(
    *,
    model: str | Model = "iapws2001",
    basis: Basis = "molar",
    datum: str | None = None,
    phase: Root | None = None,
    branch: Literal["lower", "upper"] | int = "lower",
    assume_stable: bool = False,
    properties: Iterable[str] | None = None,
    **inputs: ArrayLike,
) -> State:
    """The state with three inputs, such as T=350, p=1e6, w=0.4. Arrays broadcast.

    A bare number is in SI; one with a unit of pint is converted.
    With basis="mass", inputs and results are per kilogram. `phase` asks for that homogeneous
    root instead of the stable state, and `assume_stable` then skips the test for "metastable".
    `properties` names what to compute in the first pass. Scalars with no answer raise
    NoAnswerError; in an array such a point has NaN and its status.
    """
    opened = as_model(model, datum)
    given = _codes(list(inputs), basis)
    if len(given) != 3 or not library.ammix_is_input_set(given.ctypes.data):
        raise ValueError(
            f"({', '.join(inputs)}) do not fix a state; give x or w with (T,p), (p,h), (p,s), "
            "(T,rho), (rho,u), (p,rho), (T,h), (T,s), (h,s), (T,Q) or (p,Q), "
            "or else (T,p) with Q, rho, h or sound"
        )
    if phase not in c.ROOTS:
        raise ValueError(f"phase is 'liquid', 'vapour' or 'single', not {phase!r}")
    if phase and {"Q", "Q_mass"} & {*inputs}:
        raise ValueError("phase asks for one phase and Q for two; leave one of them out")
    flags = c.ROOTS[phase] | _branch_flag(branch) | (c.ASSUME_STABLE if assume_stable else 0)
    arrays = {}
    for place, (name, value) in enumerate(inputs.items()):
        given[place], arrays[name] = as_input(name, int(given[place]), value)
    values = np.empty((*np.broadcast(*arrays.values()).shape, 3))
    for place, array in enumerate(arrays.values()):
        values[..., place] = array
    is_explicit = phase == "single" and assume_stable and {*inputs} & {"p", "h", "s", "u"} == set()
    batch = States(opened, given, values, flags, is_explicit)
    named = (
        [properties] if isinstance(properties, str) else () if properties is None else properties
    )
    names = [str(name) for name in named if name != "status"] or (_ONE_PHASE if phase else _USUAL)
    return State(batch, values.shape[:-1], basis, names, _described(arrays, opened))


def critical(
    *,
    model: str | Model = "iapws2001",
    basis: Basis = "molar",
    datum: str | None = None,
    **composition: ArrayLike,
) -> State:
    """The critical point of a mixture, given as x=... or w=..."""
    if list(composition) not in (["x"], ["w"]):
        raise ValueError("a critical point takes only a composition; give x or w")
    opened = as_model(model, datum)
    ((name, value),) = composition.items()
    given, fractions = as_input(name, int(_codes([name], basis)[0]), value)
    batch = CriticalPoints(opened, given, fractions.copy())
    what = f"critical point at {_described({name: fractions}, opened)}"
    return State(batch, fractions.shape, basis, ("T", "p", "rho"), what)


def lee_kesler(
    Tr: float, Pr: float, omega: float, phase: Root | None = None
) -> tuple[float, float, str]:
    """Z, the fugacity coefficient and the status of a pure fluid, by corresponding states."""
    Tr, Pr, omega = (float(in_unit(value, "")) for value in (Tr, Pr, omega))
    Z, phi = ctypes.c_double(), ctypes.c_double()
    status = library.ammix_lee_kesler(
        Tr, Pr, omega, c.ROOTS[phase], ctypes.byref(Z), ctypes.byref(phi), None
    )
    if not _HAS_VALUES[status]:
        raise NoAnswerError(c.STATUS_NAMES[status], f"Tr={Tr}, Pr={Pr} by Lee-Kesler")
    return Z.value, phi.value, c.STATUS_NAMES[status]
