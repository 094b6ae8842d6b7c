"""CoolProp's PropsSI and PhaseSI, for ammonia, water and their mixtures.

>>> from ammix.coolprop import PropsSI
>>> round(PropsSI("T", "P", 1e6, "Q", 0, "Ammonia[0.4]&Water[0.6]"), 1)
356.3

The fractions are by moles. A model's name may stand for the backend, as in "nist2018::Water".
"""

import ctypes
import functools
import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._errors import NoAnswerError
from ._library import code_of, library
from ._model import Model, as_model
from ._results import State
from ._state import critical, state

__all__ = ["PhaseSI", "Props1SI", "PropsSI"]

_AMMONIA = ("ammonia", "nh3", "r717")
_WATER = ("water", "h2o", "r718")
_BACKENDS = {
    "": "iapws2001",
    "HEOS": "iapws2001",
    "REFPROP": "iapws2001",
    "AMMIX": "iapws2001",
    "PR": "peng-robinson",
    "SRK": "srk",
}

# In the order of CoolProp's numbers for them.
_PHASES = (
    "liquid",
    "supercritical",
    "supercritical_gas",
    "supercritical_liquid",
    "critical_point",
    "gas",
    "twophase",
)
_IMPOSED = {
    "liquid": "liquid",
    "gas": "vapour",
    "supercritical_liquid": "single",
    "supercritical_gas": "single",
    "supercritical": "single",
    "twophase": None,
    "not_imposed": None,
}

# Ours, and CoolProp's before "mass" or "molar".
_SPECIFIC = {
    "rho": "D",
    "h": "H",
    "s": "S",
    "u": "U",
    "g": "G",
    "a": "Helmholtz",
    "cp": "Cp",
    "cv": "Cv",
    "cp_ideal": "Cp0",
}
_OF_ANY_BASIS = {
    "T": "T",
    "p": "P",
    "Q": "Q",
    "Q_mass": "Qmass",
    "Z": "Z",
    "sound": "A speed_of_sound",
    "viscosity": "V viscosity",
    "conductivity": "L conductivity",
    "surface_tension": "I surface_tension",
    "prandtl": "Prandtl",
    "expansivity": "isobaric_expansion_coefficient",
    "kappa_T": "isothermal_compressibility",
    "isentropic_exponent": "isentropic_expansion_coefficient",
    "virial_B": "Bvirial",
    "virial_C": "Cvirial",
    "phase": "Phase",
}
_CONSTANTS = {
    "M": "M molar_mass molarmass molemass",
    "R": "gas_constant",
    "Tc": "Tcrit T_critical",
    "pc": "Pcrit pcrit p_critical",
    "rhoc": "rhomolar_critical",
    "rhoc_mass": "rhocrit rhomass_critical",
    "T_freeze": "Ttriple T_triple Tmin T_min T_freeze",
    "p_freeze": "ptriple p_triple pmin P_min",
    "Tmax": "Tmax T_max",
    "pmax": "pmax P_max",
    "acentric": "acentric",
}


def _by_alias(names: dict[Any, str]) -> dict[str, Any]:
    """CoolProp also takes each name in capitals."""
    return {
        form: key
        for key, text in names.items()
        for word in text.split()
        for form in (word, word.upper())
    }


# Each is our name, and whether it is per kilogram.
_QUANTITIES: dict[str, tuple[str, bool]] = _by_alias(
    {(name, False): text for name, text in _OF_ANY_BASIS.items()}
    | {(name, False): f"{text}molar" for name, text in _SPECIFIC.items()}
    | {
        (name, True): f"{text}mass {text if len(text) == 1 else ''}"
        for name, text in _SPECIFIC.items()
    }
    | {
        (f"{name}_ideal", is_mass): f"{name.upper()}{basis}_idealgas"
        for name in "hsu"
        for basis, is_mass in (("mass", True), ("molar", False))
    }
) | {"C": ("cp", True), "O": ("cv", True)}
_CONSTANT_NAMES: dict[str, str] = _by_alias(_CONSTANTS)


@dataclass(frozen=True)
class Fluid:
    model: Model
    x: float

    @property
    def molar_mass(self) -> float:
        return float(library.ammix_molar_mass(self.x))

    @functools.cached_property
    def critical(self) -> State:
        """A model with no critical point borrows that of IAPWS-2001."""
        return critical(x=self.x, model=self.model if self.model.has("virial_B") else "iapws2001")

    def state(self, **inputs: Any) -> State:
        return state(x=self.x, model=self.model, **inputs)

    def per_mole(self, name: str, is_mass: bool) -> float:
        """What one of CoolProp's units is in ours."""
        return 1 if not is_mass else 1 / self.molar_mass if name == "rho" else self.molar_mass

    def _highest(self, name: str) -> float:
        low, high = ctypes.c_double(), ctypes.c_double()
        handle = self.model._handle or as_model("iapws2001", None)._handle
        library.ammix_model_range(
            handle,
            code_of(name),
            ctypes.byref(low),
            ctypes.byref(high),
        )
        return high.value

    def constant(self, name: str) -> float:
        def freezing() -> float:
            return float(state(T=300, p=1e7, x=self.x).T_freeze)

        def gas_constant() -> float:
            gas = self.state(T=600, p=1e3)
            return float(gas.p / (gas.Z * gas.rho * gas.T))

        ways: dict[str, Callable[[], float]] = {
            "M": lambda: self.molar_mass,
            "R": gas_constant,
            "Tc": lambda: self.critical.T,
            "pc": lambda: self.critical.p,
            "rhoc": lambda: self.critical.rho,
            "rhoc_mass": lambda: self.critical.rho * self.molar_mass,
            "T_freeze": freezing,
            "p_freeze": lambda: self.state(T=freezing(), Q=0).p,
            "Tmax": lambda: self._highest("T"),
            "pmax": lambda: self._highest("p"),
            "acentric": lambda: (
                -1 - math.log10(self.state(T=0.7 * self.critical.T, Q=0).p / self.critical.p)
            ),
        }
        return ways[name]()


def ammonia_fraction(names: str) -> float:
    """Of a name such as Ammonia[0.4]&Water[0.6], on whichever basis that is."""
    fractions: dict[bool, float] = {}
    parts = names.split("&")
    for part in parts:
        found = re.fullmatch(r"\s*(\w+)\s*(?:\[([-+.\deE ]+)\])?\s*", part)
        name = found[1].lower() if found else ""
        if (
            not found
            or name not in _AMMONIA + _WATER
            or (name in _AMMONIA) in fractions
            or (len(parts) > 1 and not found[2])
        ):
            raise ValueError(
                f"{names!r} is not Ammonia, Water or a mixture such as Ammonia[0.4]&Water[0.6]"
            )
        fractions[name in _AMMONIA] = float(found[2] or 1)
    if not (abs(sum(fractions.values()) - 1) < 1e-6 and min(fractions.values()) >= 0):
        raise ValueError(f"the fractions of {names!r} must lie from 0 to 1, and add up to 1")
    return fractions.get(True, 0) / sum(fractions.values())


def model_of_backend(backend: str | None) -> Model:
    return as_model(_BACKENDS.get(backend or "", backend or ""), None)


_fluid_of = functools.lru_cache(maxsize=256)(Fluid)


def _fluid(text: str) -> Fluid:
    backend, _, names = text.rpartition("::")
    return _fluid_of(model_of_backend(backend), ammonia_fraction(names))


def _quantity(name: str) -> tuple[str, bool]:
    if name not in _QUANTITIES:
        raise ValueError(f"{name!r} is not among CoolProp's names that ammix answers")
    return _QUANTITIES[name]


# The pairs that ammix lacks: the input that is held, the one that is met, and what is varied for
# it, with that one's first value.
_BY_ITERATION = {
    frozenset(("p", "u")): ("p", "u", "h"),
    frozenset(("rho", "h")): ("rho", "h", "T"),
    frozenset(("rho", "s")): ("rho", "s", "T"),
    frozenset(("T", "u")): ("T", "u", "rho"),
}
_BRACKETS = {"T": (196.0, 2000.0), "rho": (1e-9, 8e4)}
_BISECTIONS = 64
# In J/mol, or J/(mol K) for s.
_GREATEST_MISS = 1e-4


def _by_bisection(fluid: Fluid, inputs: dict[str, Any]) -> State:
    """Each target rises with what is varied, except that u falls with the density."""
    held, met, varied = _BY_ITERATION[frozenset(inputs)]
    fixed, target = np.broadcast_arrays(np.atleast_1d(inputs[held]), inputs[met])
    # p v lies between 0 and this many J/mol.
    low, high = (
        (target, target + 1e5)
        if varied == "h"
        else (np.full(target.shape, end) for end in _BRACKETS[varied])
    )
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2 if varied == "h" else np.sqrt(low * high)
        found = fluid.state(**{held: fixed, varied: middle}, properties=[met])
        # Where there is no state, it is too hot or too dense, or else frozen.
        excess = np.nan_to_num(getattr(found, met) - target, nan=-1 if varied == "rho" else 1)
        is_beyond = excess < 0 if varied == "rho" else excess > 0
        low, high = np.where(is_beyond, low, middle), np.where(is_beyond, middle, high)
    middle = np.where(abs(getattr(found, met) - target) < _GREATEST_MISS, middle, np.nan)
    if np.ndim(inputs[held]) == np.ndim(inputs[met]) == 0:
        if np.isnan(middle).all():
            raise NoAnswerError("no-solution", str(inputs))
        fixed, middle = fixed.item(), middle.item()
    return fluid.state(**{held: fixed, varied: middle})


def _solved(fluid: Fluid, pairs: tuple[tuple[str, Any], ...]) -> State:
    inputs, phase = {}, None
    for text, value in pairs:
        key, has_phase, imposed = text.partition("|")
        name, is_mass = _quantity(key)
        if has_phase and imposed.removeprefix("phase_") not in _IMPOSED:
            raise ValueError(f"{imposed!r} is no phase; choose from {', '.join(_IMPOSED)}")
        phase = _IMPOSED[imposed.removeprefix("phase_")] if has_phase else phase
        numbers = float(value) if np.ndim(value) == 0 else np.asarray(value, float)
        inputs[name] = numbers * fluid.per_mole(name, is_mass)
    if frozenset(inputs) in _BY_ITERATION:
        return _by_bisection(fluid, inputs)
    heeds_phase = inputs.keys() in ({"T", "p"}, {"T", "rho"})  # as in CoolProp
    return fluid.state(**inputs, phase=phase if heeds_phase else None)


def _phase_number(fluid: Fluid, found: State) -> Any:
    is_hot, is_high = fluid.critical.T < found.T, found.p > fluid.critical.p
    phase = np.asarray(found.phase)
    tests = {
        "twophase": phase == "two-phase",
        "supercritical": is_hot & is_high,
        "supercritical_gas": is_hot,
        "supercritical_liquid": is_high,
        "liquid": phase == "liquid",
        "gas": phase == "vapour",
    }
    return np.select(
        [np.asarray(test) for test in tests.values()],
        [float(_PHASES.index(name)) for name in tests],
        np.nan,
    )


def _derivative(fluid: Fluid, found: State, names: tuple[str, ...]) -> Any:
    (of, of_mass), (by, by_mass) = map(_quantity, names[:2])
    if names[2] != "sigma":
        value = getattr(found, f"d{of}_d{by}_{_quantity(names[2])[0]}", None)
    elif fluid.x in (0, 1) and {of, by} == {"T", "p"}:
        boiling = fluid.state(T=np.where(np.isnan(found.Q), np.nan, found.T), Q=0.5)
        value = getattr(boiling, f"d{of}_d{by}_h")
    else:
        raise ValueError("along saturation, only a pure fluid's d(P)/d(T) and d(T)/d(P) are given")
    if value is None:
        raise ValueError(
            "a derivative takes three different ones of T, P, D, H, S, U, G and Helmholtz"
        )
    return value * fluid.per_mole(by, by_mass) / fluid.per_mole(of, of_mass)


def _output(fluid: Fluid, found: State, text: str) -> Any:
    if text in _CONSTANT_NAMES:
        return np.full(np.shape(found.T), fluid.constant(_CONSTANT_NAMES[text]))
    if derivative := re.fullmatch(r"d\((\w+)\)/d\((\w+)\)\|(\w+)", text):
        return _derivative(fluid, found, derivative.groups())
    name, is_mass = _quantity(text)
    if name == "phase":
        return _phase_number(fluid, found)
    if name in ("Q", "Q_mass"):
        is_one_phase = (np.asarray(found.phase) != "two-phase") & found.has_values
        return np.where(is_one_phase, -1.0, getattr(found, name))
    value = getattr(found, name)
    if name == "s_ideal":  # CoolProp's ideal gas has the same density, and ours the same pressure
        value = value + fluid.constant("R") * np.log(found.Z)
    return value / fluid.per_mole(name, is_mass)


def Props1SI(first: str, second: str) -> float:
    """A constant of a fluid, such as Tcrit. The two may come in either order."""
    output, fluid = (first, second) if first in _CONSTANT_NAMES else (second, first)
    if output not in _CONSTANT_NAMES:
        raise ValueError(f"neither {first!r} nor {second!r} is a constant that ammix answers")
    return _fluid(fluid).constant(_CONSTANT_NAMES[output])


def PropsSI(output: Any, *arguments: Any) -> Any:
    """PropsSI(output, name, value, name, value, fluid), or PropsSI(constant, fluid).

    A single value that does not exist raises ValueError. In an array it is inf, unless all are.
    """
    if len(arguments) == 1:
        return Props1SI(output, *arguments)
    first, first_value, second, second_value, text = arguments
    is_single = isinstance(output, str) and np.ndim(first_value) == np.ndim(second_value) == 0
    if is_single and output in _CONSTANT_NAMES:
        return Props1SI(output, text)
    fluid = _fluid(text)
    found = _solved(fluid, ((first, first_value), (second, second_value)))
    if isinstance(output, str):
        values = np.asarray(_output(fluid, found, output), float)
    else:
        values = np.stack([_output(fluid, found, name) for name in output], axis=-1)
        values = np.atleast_1d(values.squeeze())
    if values.size and np.isnan(values).all():
        reason = " in two phases" if np.all(found.phase == "two-phase") else ""
        place = f"{first}={first_value}, {second}={second_value}"
        raise ValueError(f"{output} of {text} has no value{reason} at {place}")
    return float(values) if is_single else np.where(np.isnan(values), np.inf, values)


def PhaseSI(first: str, first_value: Any, second: str, second_value: Any, fluid: str) -> Any:
    """Such as "liquid", "gas" or "twophase". With no state it is "unknown: " and the reason."""
    try:
        numbers = PropsSI("Phase", first, first_value, second, second_value, fluid)
    except ValueError as error:
        return f"unknown: {error}"
    names = np.array([*_PHASES, "unknown"])[np.nan_to_num(numbers, posinf=len(_PHASES)).astype(int)]
    return names if np.ndim(numbers) else str(names)
