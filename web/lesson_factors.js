// The error of each simple law as a product of factors, and the cause that rules. The definitions
// are those of `ammix lewis`, in docs/teaching.md. Errors come from fugacity coefficients and
// K-values, which keep their limits where a component is absent.
import {
  ASSUME_STABLE,
  inputsOf,
  LIQUID_ROOT,
  phaseName,
  SINGLE_ROOT,
  solve,
  VAPOUR_ROOT,
} from "./library.js";

/** @typedef {{name: string, key: string, pure: number}} Component */
/**
 * One phase of a mixture, by one model.
 * @typedef {{model: number, T: number, p: number, x: number, phase: string, status: string, values:
 *   Record<string, number>}} Phase
 */

/** @type {Component[]} */
export const COMPONENTS = [
  { name: "water", key: "h2o", pure: 0 },
  { name: "ammonia", key: "nh3", pure: 1 },
];
// A factor within this of 1 is no cause: tables of phi and gamma are read no better.
export const NEGLIGIBLE_FACTOR = 0.01;

export const shareOf = (/** @type {Component} */ { pure }, /** @type {number} */ x) =>
  pure ? x : 1 - x;
export const percentOff = (/** @type {number} */ ratio) => 100 * (ratio - 1);

/** @param {Record<string, number>} factors by their causes */
function rulingCause(factors) {
  const values = Object.values(factors);
  if (values.some(isNaN)) return "no-such-phase";
  if (values.every((value) => Math.abs(value - 1) < NEGLIGIBLE_FACTOR)) return "none";
  const sizes = values.map((value) => Math.abs(Math.log(value)));
  return Object.keys(factors)[sizes.indexOf(Math.max(...sizes))];
}

/**
 * @param {number} model
 * @param {number} T
 * @param {number} p
 * @param {number} x
 * @param {number} [flags]
 * @returns {Phase}
 */
export function phaseAt(model, T, p, x, flags = SINGLE_ROOT) {
  const wanted = ["phase", "phi_h2o", "phi_nh3"];
  const { status, values } = solve(model, inputsOf({ T, p, x }), wanted, { flags });
  return { model, T, p, x, phase: phaseName(values.phase), status, values };
}

/**
 * A supercritical mixture cannot be condensed, so it counts as a gas.
 * @param {Phase} mixture
 */
export const rootOf = ({ phase }) => (phase === "liquid" ? LIQUID_ROOT : VAPOUR_ROOT);

/**
 * @param {Phase} mixture
 * @param {Component} component
 */
export function lewisFactors(mixture, { key, pure }) {
  const { model, T, p } = mixture;
  const stable = phaseAt(model, T, p, pure, 0);
  const same = stable.phase === mixture.phase
    ? stable
    : phaseAt(model, T, p, pure, rootOf(mixture));
  const [phi, purePhi, samePhi] = [mixture, stable, same].map(({ values }) => values[`phi_${key}`]);
  // Two searches for one root differ in the last digits, which are no factor.
  const phase = same.phase && same.phase === stable.phase ? 1 : purePhi / samePhi;
  const mixing = samePhi / phi;
  return {
    phi,
    purePhi,
    samePhi,
    purePhase: stable.phase,
    phase,
    mixing,
    error: percentOff(purePhi / phi),
    cause: isNaN(purePhi + phi) ? "" : rulingCause({ phase, mixing }),
  };
}

export const vapourPressure = (
  /** @type {number} */ model,
  /** @type {number} */ T,
  /** @type {Component} */ { pure },
) => solve(model, inputsOf({ T, Q: 0, x: pure }), ["p"]).values.p;

/**
 * Of a liquid at {T, p, x}, or at its bubble point {T, Q, x}, where there is also a vapour.
 * `real` is what the vapour pressure stands in for: the fugacity over the mole fraction, or at a
 * bubble point the partial pressure over it.
 * @param {number} model
 * @param {Record<string, number>} at
 * @param {Component} component
 */
export function raoultFactors(model, at, component) {
  const { key } = component;
  const isBoiling = "Q" in at;
  const side = isBoiling ? "_liq" : "";
  const wanted = [
    `gamma_${key}${side}`,
    `phi_sat_${key}`,
    `poynting_${key}`,
    `phi_${key}_vap`,
    isBoiling ? `K_${key}` : `phi_${key}`,
    "p",
  ];
  const flags = isBoiling ? 0 : LIQUID_ROOT | ASSUME_STABLE;
  const { values } = solve(model, inputsOf(at), wanted, { flags });
  const [gamma, phi_sat, poynting, phi_vap, coefficient, p] = wanted.map((name) => values[name]);
  const pSat = vapourPressure(model, at.T, component);
  return {
    isBoiling,
    p,
    pSat,
    real: coefficient * p,
    /** @type {Record<string, number>} */
    factors: { gamma, phi_sat, poynting, phi_vap: isBoiling ? phi_vap : NaN },
    error: percentOff(pSat / (coefficient * p)),
    cause: isNaN(pSat)
      ? "no-vapour-pressure"
      : rulingCause({ mixing: gamma, "phi-sat": phi_sat, poynting }),
  };
}

/**
 * What replaces the vapour pressure in Raoult's law, once the named factors are switched on.
 * @param {ReturnType<typeof raoultFactors>} law
 * @param {string[]} names
 */
export function correctedPressure({ pSat, factors, isBoiling }, names) {
  const onVapour = isBoiling && names.includes("phi_vap") ? factors.phi_vap : 1;
  return names.filter((name) => name !== "phi_vap")
    .reduce((product, name) => product * factors[name], pSat / onVapour);
}

export const henryConstant = (/** @type {number} */ model, /** @type {number} */ T) =>
  solve(model, inputsOf({ T, Q: 0, x: 0 }), ["henry_nh3"]).values.henry_nh3;

/** @param {Phase} liquid */
export function henryFactors({ model, T, p, values }) {
  const constant = henryConstant(model, T);
  const ofTrace = phaseAt(model, T, p, 0, LIQUID_ROOT).values.phi_nh3;
  const factors = { mixing: values.phi_nh3 / ofTrace, poynting: (ofTrace * p) / constant };
  return {
    ...factors,
    constant,
    error: percentOff(constant / (values.phi_nh3 * p)),
    cause: isNaN(constant) ? "no-vapour-pressure" : rulingCause(factors),
  };
}
