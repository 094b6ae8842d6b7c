"""A Kalina cycle on geothermal heat, in TESPy. It needs `pip install tespy`."""

from typing import Any

from ammix.tespy import equilibrium, mixture, state_of, vapour_fraction
from tespy import components as parts
from tespy.connections import Connection
from tespy.networks import Network


def kalina(
    w: float = 0.8, high_p: float = 30e5, hot_T: float = 393.15, model: str = "iapws2001"
) -> Any:
    """The solved network, in SI. The lean solution preheats the feed."""
    closer, pump = parts.CycleCloser("closer"), parts.Pump("pump", eta_s=0.75)
    recuperator = parts.HeatExchanger("recuperator", pr1=1, pr2=1, ttd_l=5)
    evaporator = parts.SimpleHeatExchanger("evaporator", pr=1)
    separator = parts.Separator("separator", num_out=2)
    turbine, valve = parts.Turbine("turbine", eta_s=0.85), parts.Valve("valve")
    mixer = parts.Merge("mixer", num_in=2)
    condenser = parts.SimpleHeatExchanger("condenser", pr=1)

    basic = Connection(closer, "out1", pump, "in1", label="basic solution")
    feed = Connection(evaporator, "out1", separator, "in1", label="separator feed")
    lean = Connection(separator, "out1", recuperator, "in1", label="lean solution")
    rich = Connection(separator, "out2", turbine, "in1", label="rich vapour")
    network = Network(iterinfo=False)
    network.add_conns(
        basic,
        Connection(pump, "out1", recuperator, "in2", label="pump out"),
        Connection(recuperator, "out2", evaporator, "in1", label="preheated"),
        feed,
        lean,
        rich,
        Connection(turbine, "out1", mixer, "in1", label="turbine out"),
        Connection(recuperator, "out1", valve, "in1", label="cooled lean"),
        Connection(valve, "out1", mixer, "in2", label="valve out"),
        Connection(mixer, "out1", condenser, "in1", label="mixed"),
        Connection(condenser, "out1", closer, "in1", label="condensed"),
    )
    basic.set_attr(m=1, T=298.15, p0=8e5, **mixture(w, model))
    feed.set_attr(p=high_p, T=hot_T)
    lean.set_attr(fluid_balance=True, fluid0={"NH3": 0.5, "H2O": 0.5}, m0=0.3)
    rich.set_attr(fluid0={"NH3": 0.95, "H2O": 0.05}, m0=0.7)
    network.add_ude(vapour_fraction(basic, 0), *equilibrium(feed, lean, rich))
    network.solve("design")
    network.assert_convergence()
    return network


if __name__ == "__main__":
    cycle = kalina()
    print(f"{'':<16}{'m/(kg/s)':>9}{'T/K':>8}{'p/bar':>7}{'w':>7}  phase")
    for stream in cycle.conns["object"]:
        at = state_of(stream)
        place = f"{at.T:8.2f}{at.p / 1e5:7.2f}{at.w:7.3f}"
        print(f"{stream.label:<16}{stream.m.val:9.3f}{place}  {at.phase}")
    power = -cycle.get_comp("turbine").P.val - cycle.get_comp("pump").P.val
    print(
        f"{power / 1e3:.1f} kW at an efficiency of {power / cycle.get_comp('evaporator').Q.val:.3f}"
    )
