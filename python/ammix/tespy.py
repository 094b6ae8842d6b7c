"""Ammonia + water in TESPy.

A stream of fixed composition is one fluid, such as "Ammonia[0.4]&Water[0.6]|mass", whose engine is
AmmixWrapper. Where streams separate or mix, `mixture` makes the composition a variable.
"""

import functools
import math
from collections.abc import Callable
from typing import Any

from tespy.tools import UserDefinedEquation
from tespy.tools.fluid_properties import functions, mixtures
from tespy.tools.fluid_properties.wrappers import FluidPropertyWrapper, wrapper_registry

from ._library import library
from ._model import Model, ModelLike, as_model
from ._results import State
from ._state import state
from .coolprop import Fluid, ammonia_fraction, model_of_backend

__all__ = ["AmmixWrapper", "equilibrium", "mixture", "state_of", "vapour_fraction"]

MIXING_RULE = "ammix"

# TESPy keeps its trial states within these, and starts from halfway.
_LOWEST_P = 1e3
_ABOVE_FREEZING = 0.01


def _value(found: State, name: str) -> float:
    """TESPy takes a ValueError to mean that there is no such state."""
    value = float(getattr(found, name))
    if math.isnan(value):
        raise ValueError(f"{name} has no value at {found._description()}")
    return value


@wrapper_registry
class AmmixWrapper(FluidPropertyWrapper):  # type: ignore[misc]
    """All is in SI and by mass, the vapour fraction too.

    The model is the back end, as in "nist2018::Water", or the keyword `model`.
    """

    def __init__(
        self, fluid: str, back_end: str | None = None, model: ModelLike | None = None
    ) -> None:
        super().__init__(fluid, back_end)
        names, _, basis = fluid.partition("|")
        if basis not in ("mass", "molar") and (basis or "&" in names):
            raise ValueError(
                f"{fluid!r} must end in |mass or |molar, which says what its fractions are"
            )
        self.mixture_type = basis or None
        self.model: Model = model_of_backend(back_end) if model is None else as_model(model, None)
        x = ammonia_fraction(names)
        if basis == "mass":
            moles = x / library.ammix_molar_mass(1)
            x = moles / (moles + (1 - x) / library.ammix_molar_mass(0))
        self.x = x
        constant = Fluid(self.model, x).constant
        self._molar_mass, self._T_crit, self._p_crit = constant("M"), constant("Tc"), constant("pc")
        self._T_min, self._T_max = constant("T_freeze") + _ABOVE_FREEZING, constant("Tmax")
        self._p_min, self._p_max = _LOWEST_P, constant("pmax")

    def _state(self, **inputs: Any) -> State:
        return state(model=self.model, basis="mass", x=self.x, **inputs)

    def _get(self, name: str, **inputs: float) -> float:
        return _value(self._state(**inputs), name)

    def _is_below_T_critical(self, T: float) -> bool:
        return self._T_crit > T

    def get_T_max(self, p: float) -> float:
        return self._T_max

    def isentropic(self, p_1: float, h_1: float, p_2: float) -> float:
        return self.h_ps(p_2, self.s_ph(p_1, h_1))

    def T_ph(self, p: float, h: float) -> float:
        return self._get("T", p=p, h=h)

    def T_ps(self, p: float, s: float) -> float:
        return self._get("T", p=p, s=s)

    def h_pT(self, p: float, T: float) -> float:
        return self._get("h", p=p, T=T)

    def h_ps(self, p: float, s: float) -> float:
        return self._get("h", p=p, s=s)

    def h_pQ(self, p: float, Q: float) -> float:
        return self._get("h", p=p, Q_mass=Q)

    def h_QT(self, Q: float, T: float) -> float:
        return self._get("h", Q_mass=Q, T=T)

    def s_ph(self, p: float, h: float) -> float:
        return self._get("s", p=p, h=h)

    def s_pT(self, p: float, T: float) -> float:
        return self._get("s", p=p, T=T)

    def s_QT(self, Q: float, T: float) -> float:
        return self._get("s", Q_mass=Q, T=T)

    def d_ph(self, p: float, h: float) -> float:
        return self._get("rho", p=p, h=h)

    def d_pT(self, p: float, T: float) -> float:
        return self._get("rho", p=p, T=T)

    def d_QT(self, Q: float, T: float) -> float:
        return self._get("rho", Q_mass=Q, T=T)

    def viscosity_ph(self, p: float, h: float) -> float:
        return self._get("viscosity", p=p, h=h)

    def viscosity_pT(self, p: float, T: float) -> float:
        return self._get("viscosity", p=p, T=T)

    def viscosity_pQ(self, p: float, Q: float) -> float:
        return self._get("viscosity", p=p, Q_mass=Q)

    def conductivity_ph(self, p: float, h: float) -> float:
        return self._get("conductivity", p=p, h=h)

    def conductivity_pT(self, p: float, T: float) -> float:
        return self._get("conductivity", p=p, T=T)

    def T_bubble(self, p: float) -> float:
        return self._get("T", p=p, Q_mass=0)

    def T_dew(self, p: float) -> float:
        return self._get("T", p=p, Q_mass=1)

    def p_sat_TQ(self, T: float, Q: float) -> float:
        return self._get("p", T=T, Q_mass=Q)

    def p_bubble(self, T: float) -> float:
        return self.p_sat_TQ(T, 0)

    def p_dew(self, T: float) -> float:
        return self.p_sat_TQ(T, 1)

    # As in TESPy's own wrapper for CoolProp.
    T_sat = T_bubble

    def p_sat(self, T: float) -> float:
        return self.p_sat_TQ(T, 0.5)

    def Q_ph(self, p: float, h: float) -> float:
        found = self._state(p=p, h=h)
        return {"liquid": 0.0, "vapour": 1.0, "supercritical": -1.0}.get(found.phase, found.Q_mass)

    def phase_ph(self, p: float, h: float) -> str:
        return {"liquid": "l", "vapour": "g", "two-phase": "tp", "supercritical": "sc"}[
            self._state(p=p, h=h).phase
        ]


def _mixed_state(fluid_data: dict[str, Any], **inputs: Any) -> State:
    """TESPy varies one fraction at a time, so they need not add up to 1."""
    parts = [(max(part["mass_fraction"], 0), part["wrapper"]) for part in fluid_data.values()]
    parts = [(mass, wrapper) for mass, wrapper in parts if mass > 0]
    if not all(isinstance(wrapper, AmmixWrapper) for _, wrapper in parts):
        raise TypeError(
            f"with the mixing rule {MIXING_RULE!r}, each fluid's engine must be AmmixWrapper"
        )
    moles = [(mass / wrapper._molar_mass, wrapper.x) for mass, wrapper in parts]
    x = sum(n * own for n, own in moles) / sum(n for n, _ in moles)
    return state(model=parts[0][1].model, basis="mass", x=float(x), **inputs)


def state_of(connection: Any) -> State:
    """A connection's state, by mass, for what TESPy does not report of a mixture."""
    return _mixed_state(connection.fluid_data, p=connection.p.val_SI, h=connection.h.val_SI)


def mixture(w: float | None = None, model: ModelLike | None = None) -> dict[str, Any]:
    """The keywords for set_attr of one connection, from which TESPy passes them on.

    The fluids are "NH3" and "H2O". `w` fixes ammonia's mass fraction there.
    """
    if w is not None and not 0 <= w <= 1:
        raise ValueError(f"w is a mass fraction from 0 to 1, and not {w}")
    keywords: dict[str, Any] = {
        "fluid_engines": {"NH3": AmmixWrapper, "H2O": AmmixWrapper},
        "mixing_rule": MIXING_RULE,
    }
    if model is not None:
        keywords["fluid_wrapper_kwargs"] = {"NH3": {"model": model}, "H2O": {"model": model}}
    return keywords if w is None else keywords | {"fluid": {"NH3": w, "H2O": 1 - w}}


def _equation(label: str, residual: Callable[[], float], *connections: Any) -> Any:
    def dependents(ude: Any) -> dict[str, Any]:
        return {
            "scalars": [[variable for c in connections for variable in (c.p, c.h)]],
            "vectors": [{c.fluid: c.fluid.is_var for c in connections}],
        }

    return UserDefinedEquation(label, lambda ude: residual(), dependents, conns=list(connections))


def vapour_fraction(connection: Any, Q_mass: float) -> Any:
    """An equation for add_ude, in place of the x that TESPy takes only for one fluid."""

    def residual() -> float:
        wanted = _mixed_state(connection.fluid_data, p=connection.p.val_SI, Q_mass=Q_mass)
        return float(connection.h.val_SI - wanted.h)

    return _equation(f"vapour fraction of {connection.label}", residual, connection)


def equilibrium(feed: Any, liquid: Any, vapour: Any) -> list[Any]:
    """Equations for add_ude that make a Separator's two outlets the phases of its feed."""

    def residual(outlet: Any, name: str) -> float:
        found = state_of(feed)
        if found.phase != "two-phase":  # on the way to the solution
            found = _mixed_state(
                feed.fluid_data, p=feed.p.val_SI, Q_mass=float(found.phase != "liquid")
            )
        return float(outlet.fluid_data["NH3"]["mass_fraction"] - getattr(found, name))

    return [
        _equation(
            f"{name} at {outlet.label}", functools.partial(residual, outlet, name), feed, outlet
        )
        for outlet, name in ((liquid, "w_liq"), (vapour, "w_vap"))
    ]


class _Rule:
    def __init__(self, name: str) -> None:
        self.name = name

    def __call__(self, p: float, T: float, fluid_data: dict[str, Any], **_: Any) -> float:
        return _value(_mixed_state(fluid_data, p=p, T=T), self.name)


_by_newton = functions.inverse_temperature_mixture


def _temperature(
    p: float, target_value: float, fluid_data: dict[str, Any], T0: Any, f: Any
) -> float:
    """TESPy inverts a mixing rule by Newton's method, and keeps the last step if that fails, as it
    does at the corners where boiling begins and ends. Our own rule gets a flash instead."""
    if isinstance(f, _Rule):
        return _value(_mixed_state(fluid_data, p=p, **{f.name: target_value}), "T")
    return float(_by_newton(p=p, target_value=target_value, fluid_data=fluid_data, T0=T0, f=f))


if hasattr(mixtures, "MIXING_RULES"):  # earlier versions have only the wrapper
    mixtures.MIXING_RULES.register(
        MIXING_RULE,
        h_pT=_Rule("h"),
        s_pT=_Rule("s"),
        v_pT=_Rule("v"),
        viscosity_pT=_Rule("viscosity"),
    )
    functions.inverse_temperature_mixture = _temperature
