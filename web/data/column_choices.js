// What a user can say that a column holds. Each choice is a heading as --map takes it.

const inUnits = (/** @type {string} */ name, /** @type {string} */ units) =>
  units.split(", ").map((unit) => /** @type {[string, string]} */ ([`${name} [${unit}]`, ""]));

/**
 * @param {string} byMoles
 * @param {string} byMass
 * @returns {[string, string][]}
 */
const compositions = (byMoles, byMass) => [
  [`${byMoles} [mol/mol]`, "ammonia, mole fraction"],
  [`${byMoles} [%]`, "ammonia, mole per cent"],
  [`${byMass} [kg/kg]`, "ammonia, mass fraction"],
  [`${byMass} [%]`, "ammonia, mass per cent"],
  [`${byMoles}_h2o [mol/mol]`, "water, mole fraction"],
  [`${byMass}_h2o [kg/kg]`, "water, mass fraction"],
];

/** @type {Record<string, [string, string][]>} */
export const COLUMN_CHOICES = {
  "No quantity": [["ignore", "leave it out"], ["source", "the name of the source"]],
  Temperature: inUnits("T", "K, C, F"),
  Pressure: inUnits("p", "Pa, kPa, MPa, mbar, bar, barg, atm, mmHg, psia, psig"),
  "Composition of the liquid, or of a single phase": compositions("x", "w"),
  "Composition of the vapour": compositions("y", "w_vap"),
  "Vapour fraction": [["Q", "by moles"], ["Q_mass", "by mass"]],
  "Density and volume": [
    ...inUnits("rho", "kg/m3, g/cm3, mol/m3, mol/dm3, lb/ft3"),
    ...inUnits("v", "m3/kg, cm3/g, cm3/mol"),
  ],
  "Heat capacity": [
    ...inUnits("cp", "kJ/(kg K), J/(kg K), J/(mol K)"),
    ...inUnits("cv", "kJ/(kg K), J/(mol K)"),
  ],
  "Enthalpy and entropy": [
    ...inUnits("h", "kJ/kg, J/mol, Btu/lb"),
    ...inUnits("h_excess", "kJ/kg, J/mol"),
    ...inUnits("s", "kJ/(kg K), J/(mol K)"),
  ],
  "Other properties": [
    ...inUnits("sound", "m/s"),
    ...inUnits("viscosity", "mPa s, Pa s"),
    ...inUnits("conductivity", "W/(m K), mW/(m K)"),
    ...inUnits("surface_tension", "mN/m"),
    ...inUnits("T_freeze", "K, C"),
  ],
  Uncertainty: [
    ...inUnits("u(T)", "K"),
    ...inUnits("u(p)", "%, kPa, bar"),
    ...inUnits("u(x)", "mol/mol"),
    ...inUnits("u(y)", "mol/mol"),
    ...inUnits("u(rho)", "%, kg/m3"),
    ...inUnits("u(cp)", "%"),
  ],
};
