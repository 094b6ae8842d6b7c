"""A solved state, or an array of them."""

import warnings
from collections.abc import Iterable, Sequence
from typing import Any, Literal

import numpy as np

from . import _library as c
from ._batch import Codes, CriticalPoints, Curve, States
from ._errors import NoAnswerError
from ._quantities import Quantities
from ._units import Floats

Basis = Literal["molar", "mass"]

_MAIN = ("T", "p", "x", "w", "Q", "rho", "h", "s", "cp", "x_liq", "x_vap", "phase", "status")
_HAS_VALUES = np.array(c.HAS_VALUES)


def codes_of(names: Sequence[str], basis: Basis) -> Codes:
    if basis not in ("molar", "mass"):
        raise ValueError(f"basis is 'molar' or 'mass', not {basis!r}")
    codes = [c.code_of(name) for name in names]
    if c.NO_QUANTITY in codes:
        unknown = names[codes.index(c.NO_QUANTITY)]
        raise ValueError(f"{unknown!r} is not a quantity; ammix models --quantities lists them")
    return np.array([code | (c.PER_MASS if basis == "mass" else 0) for code in codes], np.intc)


def warn_of_range(name: str, count: int) -> None:
    message = f"{name} is extrapolated at {count} point(s); see status"
    warnings.warn(message, RuntimeWarning, stacklevel=5)


def warn_of_two_liquids(state: "State", stacklevel: int) -> None:
    """For a state that is metastable somewhere, although no root was asked for."""
    if count := np.count_nonzero(~np.isnan(state.x_second_liquid)):
        message = (
            f"{count} point(s) are metastable because the liquid would split in two; the values "
            "are those of one liquid, and x_second_liquid gives the other"
        )
        warnings.warn(message, RuntimeWarning, stacklevel=stacklevel + 1)


def _short_text(values: Any) -> str:
    if np.ndim(values) == 0:
        return values if isinstance(values, str) else f"{values:.6g}"
    items = np.ravel(values).tolist()
    shown = items if len(items) <= 5 else [*items[:3], "...", items[-1]]
    return f"[{', '.join(map(_short_text, shown))}]"


class State(Quantities):
    """Each quantity is an attribute: state.h, state.x_vap, state.dh_dT_p.

    It is a float for scalar inputs and else an array, with NaN where there is no value. One that
    was not computed at first costs one more pass. An array is the caller's own copy.
    """

    def __init__(
        self,
        batch: States | CriticalPoints | Curve,
        shape: tuple[int, ...],
        basis: Basis,
        names: Sequence[str],
        what: str,
        index: Any = None,
    ) -> None:
        self._batch, self._shape, self._basis, self._what = batch, shape, basis, what
        self._index = index
        self._known: dict[str, Floats] = {}
        self._statuses = self._compute(names)

    def _compute(self, names: Sequence[str]) -> Codes:
        results = np.empty((*self._shape, len(names)))
        statuses = np.empty(self._shape, np.intc)
        self._batch.solve(codes_of(names, self._basis), results, statuses)
        if not self._shape and not _HAS_VALUES[statuses]:
            raise NoAnswerError(c.STATUS_NAMES[int(statuses)], self._what)
        self._known.update((name, results[..., i]) for i, name in enumerate(names))
        return statuses

    def _column(self, name: str) -> Floats:
        if name not in self._known:
            statuses = self._compute([name])
            # A transport property or a reference state has a range of its own.
            is_worse = (statuses > self._statuses) & _HAS_VALUES[statuses]
            if is_worse.any():
                self._statuses = np.where(is_worse, statuses, self._statuses)
                warn_of_range(name, is_worse.sum())
        return self._known[name]

    def _mind_two_liquids(self) -> "State":
        if (self._statuses == c.METASTABLE).any():
            warn_of_two_liquids(self, 3)
        return self

    def _shaped(self, values: Any) -> Any:
        return values if self._shape else values.item()

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or c.code_of(name) == c.NO_QUANTITY:
            raise AttributeError(f"{name!r} is not a quantity; see ammix models --quantities")
        return self._value(name)

    def _value(self, name: str) -> Any:
        return self._shaped(self._column(name).copy())

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *Quantities.__annotations__})

    def __setattr__(self, name: str, value: Any) -> None:
        if not name.startswith("_") and c.code_of(name) != c.NO_QUANTITY:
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

    def to_dict(self, names: Iterable[str] = _MAIN) -> dict[str, Any]:
        """The main quantities with the phase and the status, or else those named."""
        names = [names] if isinstance(names, str) else list(names)
        # The status comes last, since a transport property can change it.
        found = {name: getattr(self, name) for name in sorted(names, key="status".__eq__)}
        return {name: found[name] for name in names}

    def to_pandas(self, names: Iterable[str] = _MAIN) -> Any:
        """The same as a DataFrame with a row for each point, and the index of the inputs."""
        import pandas

        columns = {name: np.ravel(values) for name, values in self.to_dict(names).items()}
        return pandas.DataFrame(columns, index=self._index)

    def _description(self) -> str:
        return self._what

    def __repr__(self) -> str:
        lines = [f"State {self._description()}"]
        for name, values in self.to_dict().items():
            is_number = name not in ("phase", "status")
            if is_number and np.isnan(values).all():
                continue
            unit = c.unit_of(int(codes_of([name], self._basis)[0])) if is_number else ""
            lines.append(f"  {name:<7}{_short_text(values)} {unit}".rstrip())
        if np.any(self.status == "metastable") and not np.isnan(self.x_second_liquid).all():
            second = _short_text(self.x_second_liquid)
            lines.append(f"  The liquid would split in two: x_second_liquid is {second}.")
        return "\n".join(lines)
