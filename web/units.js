// The command's sets of units, and numbers as people type and read them.

/**
 * @typedef {{kind: string, factor: number, offset?: number, perMass?: boolean, typed?: string}}
 *   Unit
 */
/** @typedef {import("./library.js").Input & {typed: string}} TypedInput */

const POUND = 0.45359237;
const FOOT = 0.3048;
const POUND_FORCE = POUND * 9.80665;
const BTU_PER_POUND = 2326;

/** @type {Record<string, Unit>} */
const UNITS = {
  K: { kind: "T", factor: 1 },
  C: { kind: "T", factor: 1, offset: 273.15 },
  F: { kind: "T", factor: 1 / 1.8, offset: 459.67 / 1.8 },
  Pa: { kind: "p", factor: 1 },
  kPa: { kind: "p", factor: 1e3 },
  MPa: { kind: "p", factor: 1e6 },
  bar: { kind: "p", factor: 1e5 },
  atm: { kind: "p", factor: 101325 },
  psia: { kind: "p", factor: (144 * POUND_FORCE) / FOOT ** 2 },
  "mol/m3": { kind: "rho", factor: 1 },
  "mol/dm3": { kind: "rho", factor: 1e3 },
  "kg/m3": { kind: "rho", factor: 1, perMass: true },
  "lb/ft3": { kind: "rho", factor: POUND / FOOT ** 3, perMass: true },
  "J/mol": { kind: "h", factor: 1 },
  "kJ/mol": { kind: "h", factor: 1e3 },
  "J/kg": { kind: "h", factor: 1, perMass: true },
  "kJ/kg": { kind: "h", factor: 1e3, perMass: true },
  "Btu/lb": { kind: "h", factor: BTU_PER_POUND, perMass: true },
  "J/(mol K)": { kind: "s", factor: 1, typed: "J/mol/K" },
  "kJ/(kg K)": { kind: "s", factor: 1e3, perMass: true, typed: "kJ/kg/K" },
  "Btu/(lb R)": { kind: "s", factor: 1.8 * BTU_PER_POUND, perMass: true, typed: "Btu/lb/R" },
  "m/s": { kind: "sound", factor: 1 },
  "ft/s": { kind: "sound", factor: FOOT },
  "Pa s": { kind: "viscosity", factor: 1 },
  "uPa s": { kind: "viscosity", factor: 1e-6 },
  "lb/(ft h)": { kind: "viscosity", factor: POUND / FOOT / 3600 },
  "W/(m K)": { kind: "conductivity", factor: 1 },
  "Btu/(h ft R)": { kind: "conductivity", factor: (1.8 * BTU_PER_POUND * POUND) / FOOT / 3600 },
  "N/m": { kind: "surface_tension", factor: 1 },
  "mN/m": { kind: "surface_tension", factor: 1e-3 },
  "lbf/ft": { kind: "surface_tension", factor: POUND_FORCE / FOOT },
  "": { kind: "fraction", factor: 1 },
  "%": { kind: "fraction", factor: 0.01 },
};

const MOLAR = {
  T: "K",
  p: "MPa",
  rho: "mol/dm3",
  h: "J/mol",
  s: "J/(mol K)",
  sound: "m/s",
  viscosity: "uPa s",
  conductivity: "W/(m K)",
  surface_tension: "mN/m",
  fraction: "",
};

/** @type {Record<string, Record<string, string>>} */
export const UNIT_SETS = {
  molar: MOLAR,
  mass: { ...MOLAR, T: "C", p: "bar", rho: "kg/m3", h: "kJ/kg", s: "kJ/(kg K)" },
  si: { ...MOLAR, p: "Pa", rho: "mol/m3", viscosity: "Pa s", surface_tension: "N/m" },
  us: {
    T: "F",
    p: "psia",
    rho: "lb/ft3",
    h: "Btu/lb",
    s: "Btu/(lb R)",
    sound: "ft/s",
    viscosity: "lb/(ft h)",
    conductivity: "Btu/(h ft R)",
    surface_tension: "lbf/ft",
    fraction: "",
  },
  textbook: { ...MOLAR, p: "bar" },
};

/** @param {string} name */
export function kindOf(name) {
  const base = name.replace(/_(liq|vap)$/, "");
  /** @type {Record<string, string>} */
  const alike = { u: "h", cp: "s", cv: "s", f_nh3: "p", f_h2o: "p", p_nh3: "p", p_h2o: "p" };
  return base in MOLAR ? base : alike[base] || "fraction";
}

export const unitOf = (/** @type {string} */ name, /** @type {string} */ set) =>
  UNIT_SETS[set][kindOf(name)];
export const isByMass = (/** @type {string} */ set) => Boolean(UNITS[UNIT_SETS[set].h].perMass);

/**
 * @param {string} name
 * @param {string} set
 */
export function withUnit(name, set) {
  return unitOf(name, set) ? `${name} [${unitOf(name, set)}]` : name;
}

/**
 * @param {string} name
 * @param {number} value
 * @param {string} set
 */
export function fromSI(name, value, set) {
  const unit = UNITS[unitOf(name, set)];
  return (value - (unit.offset || 0)) / unit.factor;
}

/**
 * Empty for no value.
 * @param {number} value
 * @param {number} digits
 */
export function numberText(value, digits) {
  if (!isFinite(value)) return "";
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/**
 * As on the command line, from a number in the set's unit.
 * @param {string} name
 * @param {number} number
 * @param {string} set
 */
export function typedText(name, number, set) {
  return numberText(number, 5) + (UNITS[unitOf(name, set)].typed || unitOf(name, set));
}

/**
 * As on the command line, such as "T=80C p=5bar".
 * @param {TypedInput[]} inputs
 */
export function assignments(inputs) {
  return inputs.map((input) => `${input.name}=${input.typed}`).join(" ");
}

/** A mistake in what the user typed. */
export class InputError extends Error {}

const NUMBER_AND_UNIT = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)\s*(.*)$/i;
// 1,013 is a little over one to some readers, and a little over a thousand to others.
const COMMA_IN_DOUBT = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/**
 * What is left of a unit without its case and its punctuation.
 * @param {string} unit
 */
const lettersOf = (unit) =>
  unit.normalize("NFKC").toLowerCase().replace(/^deg(rees?)?|[\s°()/*·^]/g, "")
    .replace(/^psi$/, "psia");

/** @param {string} text */
function partsOfInput(text) {
  const [, number = "", unit = ""] = NUMBER_AND_UNIT.exec(text.trim().replace(/−/g, "-")) || [];
  return { number, unit };
}

export const isBareNumber = (/** @type {string} */ text) =>
  partsOfInput(text).number !== "" && partsOfInput(text).unit === "";

/**
 * A bare number is in the set's unit. A field takes one value, so a comma is a decimal mark.
 * @param {string} name
 * @param {string} text
 * @param {string} set
 * @returns {TypedInput}
 */
export function parseInput(name, text, set) {
  const parts = partsOfInput(text);
  const number = parts.number.replace(",", ".");
  if (COMMA_IN_DOUBT.test(parts.number)) {
    throw new InputError(
      `${name} is "${text}", which can be read in two ways. Write ${number} or ${
        number.replace(".", "")
      }.`,
    );
  }
  const fitting = Object.keys(UNITS).filter((key) => key && UNITS[key].kind === kindOf(name));
  // Written just so, it is a millipascal.
  const found = parts.unit === "mPa"
    ? undefined
    : parts.unit
    ? fitting.find((key) => lettersOf(key) === lettersOf(parts.unit))
    : unitOf(name, set);
  if (!number || found === undefined || !isFinite(Number(number))) {
    throw new InputError(
      `${name} is "${text}", which is not a number with perhaps a unit (${fitting.join(", ")}).`,
    );
  }
  const unit = UNITS[found];
  const value = Number(number) * unit.factor + (unit.offset || 0);
  return { name, value, perMass: unit.perMass, typed: number + (unit.typed || found) };
}
