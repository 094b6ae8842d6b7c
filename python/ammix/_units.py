"""Inputs as SI numbers, whether they are bare or carry a unit of pint, astropy or unyt."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._library import PER_MASS, unit_of

Floats = NDArray[np.float64]


def _si_unit(code: int) -> str:
    """In a spelling that all three libraries read."""
    unit = unit_of(code)
    is_ratio = unit in ("mol/mol", "kg/kg", "-")
    return "" if is_ratio else re.sub(r"(\d)", r"**\1", unit).replace(" ", "*")


def _with_unit(value: Any) -> Any:
    """The quantity that `value` is or holds, or None if it is bare."""
    if hasattr(value, "to") and (hasattr(value, "units") or hasattr(value, "unit")):
        return value
    if hasattr(getattr(value, "dtype", None), "units"):  # a column of pint-pandas
        return getattr(value, "array", value).quantity
    if hasattr(value, "dims") and hasattr(value, "data"):  # xarray
        return _with_unit(value.data)
    return None


def holds_unit(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return any(holds_unit(item) for item in value if not isinstance(item, float | int))
    if _with_unit(value) is not None:
        return True
    return getattr(value, "dtype", None) == np.dtype(object) and holds_unit(value.tolist())


def in_unit(value: Any, unit: str) -> Floats:
    """Bare numbers stay as they are. A unit of another kind raises its library's error."""
    quantity = _with_unit(value)
    if quantity is not None:
        converted = quantity.to(unit or ("" if hasattr(quantity, "unit") else "dimensionless"))
        value = converted.magnitude if hasattr(converted, "magnitude") else converted.value
    elif holds_unit(value):
        return np.array([in_unit(item, unit) for item in value])
    # A masked entry is missing, whatever number lies under the mask.
    masked = np.ma.isMaskedArray(value)
    return np.asarray(np.ma.asarray(value, float).filled(np.nan) if masked else value, float)


def _factors_of(quantity: Any) -> list[tuple[str, Any]]:
    """The name of each factor of its unit, and one of that. No text of a whole unit is read,
    since pint lets the user choose how that is written."""
    if hasattr(quantity, "to_tuple"):  # pint
        names = [name for name, _ in quantity.to_tuple()[1]]
    elif hasattr(quantity, "unit"):  # astropy
        return [(base.name, 1.0 * base) for base in quantity.unit.bases]
    else:
        names = [atom.name for atom in quantity.units.expr.free_symbols]
    return [(name, type(quantity)(1.0, name)) for name in names]


def _has_dimension_of(one: Any, unit: str) -> bool:
    try:
        in_unit(one, unit)
    except Exception:  # each library has its own kinds
        return False
    return True


def _check_fraction(name: str, value: Any) -> None:
    """The libraries take g/kg and mmol/mol for plain numbers, though they say which fraction."""
    quantity = _with_unit(value)
    if quantity is None:
        for item in value if holds_unit(value) else ():
            _check_fraction(name, item)
        return
    own = "kg" if name in ("w", "Q_mass") else "mol"
    for factor, one in _factors_of(quantity):
        is_plain = _has_dimension_of(one, "") and "mol" not in factor  # unyt's mole is a number
        if not is_plain and not _has_dimension_of(one, own):
            raise ValueError(
                f"{name} cannot be in {factor}; x and Q are by moles, w and Q_mass by mass"
            )


def states_basis(fraction: Any) -> bool:
    """Whether it has a unit such as mmol/mol or g/kg."""
    quantity = _with_unit(fraction)
    return quantity is not None and len(_factors_of(quantity)) > 1


def as_input(name: str, code: int, value: Any) -> tuple[int, Floats]:
    """The numbers, and the quantity's code with the basis that their unit implies."""
    if not holds_unit(value):
        return code, in_unit(value, "")
    if not _si_unit(code):
        _check_fraction(name, value)
    for candidate in (code, code ^ PER_MASS):
        try:
            return candidate, in_unit(value, _si_unit(candidate))
        except Exception as error:  # each library has its own kinds
            cause = error
    unit = _si_unit(code) or "a fraction"
    raise ValueError(f"{name} has a unit that cannot be converted to {unit}") from cause
