// The lesson's prose. A sentence that names a cause is chosen from the factors alone.
import { NEGLIGIBLE_FACTOR, percentOff } from "./lesson_factors.js";
import { numberText } from "./units.js";

/** @typedef {import("./lesson_factors.js").Component} Component */

export const LEWIS_OPENING =
  "A fugacity is the pressure with which a component tries to leave its phase. The Lewis rule, or Lewis-Randall rule, " +
  "takes it as the mole fraction times the pure fluid's fugacity at the same T and p. Its value over the true one is " +
  "the product of two factors: one for the pure fluid being in another phase, and one for mixing within the same phase.";
export const RAOULT_OPENING =
  "Raoult's law takes the fugacity of a component in a liquid, and its partial pressure over that liquid, as the " +
  "mole fraction times the pure fluid's vapour pressure. Three factors lead from there to the true fugacity, " +
  "and dividing by a fourth gives the true partial pressure. Switch them on in turn.";
export const CUBIC_OPENING =
  "All of the above is by IAPWS-2001. Peng-Robinson's cubic equation is far simpler, and a negative k12 strengthens " +
  "its attraction between ammonia and water. In the table both models have the same T, p, composition and phase.";

/** @type {Record<string, string>} */
export const CAUSE_WORDS = {
  none: "neither",
  phase: "phase",
  mixing: "mixing",
  "no-such-phase": "no such pure phase",
};

// In percent. Below it an error may be mere rounding.
const LEAST_SHOWN_ERROR = 1e-3;
const HOLDS = `It holds: every factor is within ${100 * NEGLIGIBLE_FACTOR} % of 1.`;

/** @param {number} error */
export const errorText = (error) =>
  Math.abs(error) < LEAST_SHOWN_ERROR ? "0" : numberText(error, 4);
export const factorText = (/** @type {number} */ factor) => numberText(factor, 4);
const stateWord = (/** @type {string} */ phase) => (phase === "liquid" ? "liquid" : "gas");

/** @param {number} error */
function errorInWords(error) {
  const size = Math.abs(error);
  if (size < LEAST_SHOWN_ERROR) return `right to within ${LEAST_SHOWN_ERROR} %`;
  return `${size < 10 ? numberText(size, 2) : Math.round(size)} % too ${
    error > 0 ? "high" : "low"
  }`;
}

/**
 * @param {string} phase
 * @param {number[]} compositions of the liquid and the vapour, if there are two phases
 */
export function phaseSentence(phase, compositions) {
  const [liquid, vapour] = compositions.map((x) => numberText(x, 4));
  return phase === "two-phase"
    ? `The mixture splits into a liquid with x = ${liquid} and a vapour with x = ${vapour}, which have the same fugacities. Each is judged at its own composition.`
    : `The mixture is a ${
      phase === "supercritical" ? "supercritical fluid, which counts as a gas" : phase
    }.`;
}

/**
 * @param {ReturnType<typeof import("./lesson_factors.js").lewisFactors>} rule
 * @param {string} name
 * @param {string} mixturePhase
 */
function lewisReason({ cause, purePhase, phase, mixing }, name, mixturePhase) {
  const [pure, mixture] = [purePhase, mixturePhase].map(stateWord);
  if (cause === "none") return HOLDS;
  if (cause === "no-such-phase") {
    return `Pure ${name} is a ${pure} here, and does not exist as a ${mixture} even metastably. The rule has no pure ${mixture} to start from, so its error cannot be split.`;
  }
  const areOpposed = (phase - 1) * (mixing - 1) < 0 &&
    Math.min(Math.abs(phase - 1), Math.abs(mixing - 1)) >= NEGLIGIBLE_FACTOR;
  const opposition = areOpposed ? " The two factors pull opposite ways." : "";
  if (cause === "phase") {
    return `The main cause is the phase: pure ${name} is a ${pure} here, and the mixture is a ${mixture}. Against the metastable pure ${mixture} the rule is ${
      errorInWords(percentOff(mixing))
    }.${opposition}`;
  }
  return purePhase === "supercritical" && mixture === "liquid"
    ? `Pure ${name} is supercritical here and has only one state, so the whole step from that fluid to the liquid counts as mixing.`
    : `The main cause is mixing: the mixture holds ${name} ${
      mixing > 1 ? "more" : "less"
    } firmly than the pure ${mixture} does.${opposition}`;
}

/**
 * @param {ReturnType<typeof import("./lesson_factors.js").lewisFactors>} rule
 * @param {Component} component
 * @param {string} subject such as "water in the liquid"
 * @param {string} mixturePhase
 */
export function lewisSentence(rule, { name }, subject, mixturePhase) {
  return rule.cause
    ? `For ${subject} the Lewis rule is ${errorInWords(rule.error)}. ${
      lewisReason(rule, name, mixturePhase)
    }`
    : `Pure ${name} has no fluid state here, so the Lewis rule has no value.`;
}

/**
 * @param {string} law
 * @param {{cause: string, error: number}} result
 * @param {string} dissolved
 * @param {string} pure the fluid whose vapour pressure the law needs
 * @param {Record<string, string>} reasons
 */
function liquidSentence(law, { cause, error }, dissolved, pure, reasons) {
  if (cause === "no-vapour-pressure") {
    return `Pure ${pure} has no vapour pressure at this temperature, which ${law} needs.`;
  }
  const reason = {
    none: HOLDS,
    "no-such-phase":
      `Pure ${pure} does not exist as a liquid at this pressure even metastably, so the error cannot be split.`,
    ...reasons,
  }[cause];
  return `For the fugacity of ${dissolved} ${law} is ${errorInWords(error)}. ${reason}`;
}

/**
 * @param {{cause: string, error: number}} law
 * @param {Component} component
 */
export const raoultSentence = (law, { name }) =>
  liquidSentence("Raoult's law", law, name, name, {
    mixing: "The main cause is mixing: the liquid is not an ideal solution.",
    "phi-sat": `The main cause is the saturated vapour: that of pure ${name} is not an ideal gas.`,
    poynting: `The main cause is the pressure: it is far from the vapour pressure of pure ${name}.`,
  });

/** @param {ReturnType<typeof import("./lesson_factors.js").henryFactors>} law */
export function henrySentence(law) {
  const factors = isNaN(law.mixing + law.poynting)
    ? ""
    : ` The activity coefficient against a trace of ammonia is ${
      factorText(law.mixing)
    }, and the Poynting factor of that trace ${factorText(law.poynting)}.`;
  return liquidSentence("Henry's law", law, "ammonia", "water", {
    mixing: "The main cause is mixing: the solution is not dilute enough.",
    poynting:
      "The main cause is the pressure: it is far from the vapour pressure of water, at which the constant is taken.",
  }) + factors;
}
