// What an axis shows: words and a symbol for the reader, and a column's name for the CSV file.
import { unitOf, withUnit } from "./units.js";

/**
 * @typedef {{words: string, symbol: string, subscript?: string, unit: string, column: string,
 *   from?: number, to?: number, isLog?: boolean}} Axis
 */

/** @type {Record<string, {words: string, symbol: string, subscript?: string}>} */
const AXIS_NAMES = {
  T: { words: "Temperature", symbol: "T" },
  p: { words: "Pressure", symbol: "p" },
  h: { words: "Enthalpy", symbol: "h" },
  rho: { words: "Density", symbol: "ρ" },
  x: { words: "Mole fraction of ammonia", symbol: "x" },
  w: { words: "Mass fraction of ammonia", symbol: "w" },
  p_h2o: { words: "Partial pressure of water", symbol: "p", subscript: "H₂O" },
  p_nh3: { words: "Partial pressure of ammonia", symbol: "p", subscript: "NH₃" },
  f_h2o: { words: "Fugacity of water", symbol: "f", subscript: "H₂O" },
  f_nh3: { words: "Fugacity of ammonia", symbol: "f", subscript: "NH₃" },
};

const printedUnit = (/** @type {string} */ unit) =>
  unit.replace(/3$/, "³").replace(/^[CF]$/, "°$&");

/**
 * @param {string} name
 * @param {string} units
 * @returns {Axis}
 */
export function axisOf(name, units) {
  const unit = printedUnit(unitOf(name, units));
  return { ...AXIS_NAMES[name], unit, column: withUnit(name, units) };
}

/**
 * @param {string} name
 * @returns {Axis}
 */
export function compositionAxis(name) {
  const column = `${name}, ${AXIS_NAMES[name].words.toLowerCase()}`;
  return { ...AXIS_NAMES[name], unit: "", column, from: 0, to: 1 };
}

/**
 * @param {string} name
 * @param {string} unit
 * @returns {Axis}
 */
export function deviationAxis(name, unit) {
  const { words, symbol } = AXIS_NAMES[name];
  return {
    words: `${words} deviation`,
    symbol: unit === "%" ? `Δ${symbol}/${symbol}` : `Δ${symbol}`,
    unit: printedUnit(unit),
    column: `deviation of ${name} [${unit}]`,
  };
}
