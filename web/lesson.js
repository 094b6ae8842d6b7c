// The lesson on non-ideality: how far the simple laws are from the real fugacities, and why.
import { chosenInput, chosenUnits, unitsOption } from "./address.js";
import { sliderFor } from "./controls.js";
import {
  causeList,
  commandsOf,
  element,
  galleryOf,
  statusSentence,
  tableByColumns,
} from "./elements.js";
import { fugacityFigures, rootsFigure } from "./lesson_charts.js";
import {
  COMPONENTS,
  henryFactors,
  lewisFactors,
  percentOff,
  phaseAt,
  rootOf,
  shareOf,
} from "./lesson_factors.js";
import { LESSON_RANGE, mapFigures } from "./lesson_map.js";
import { raoultSection } from "./lesson_raoult.js";
import {
  CAUSE_WORDS,
  CUBIC_OPENING,
  errorText,
  factorText,
  henrySentence,
  LEWIS_OPENING,
  lewisSentence,
  phaseSentence,
} from "./lesson_words.js";
import {
  inputsOf,
  LIQUID_ROOT,
  openModel,
  phaseName,
  REFERENCE,
  solve,
  VAPOUR_ROOT,
} from "./library.js";
import { assignments, fromSI, InputError, numberText, unitOf } from "./units.js";

/** @typedef {import("./lesson_charts.js").Lesson} Lesson */
/** @typedef {import("./lesson_factors.js").Phase} Phase */

function lessonSliders() {
  return [
    sliderFor("Temperature", "T", LESSON_RANGE.T[0], LESSON_RANGE.T[1]),
    sliderFor("Pressure", "p", LESSON_RANGE.p[0], LESSON_RANGE.p[1], true),
    sliderFor("Ammonia", "x", 0, 1),
    sliderFor("Cubic", "k12", -0.4, 0),
  ];
}

/**
 * Each component in each phase.
 * @param {Lesson} lesson
 */
function casesOf({ phases, p, units }) {
  return phases.flatMap((mixture, place) =>
    COMPONENTS.map((component) => ({
      mixture,
      component,
      subject: component.name +
        (phases.length > 1 ? ` in the ${place ? "vapour" : "liquid"}` : ""),
      fugacityText: (/** @type {number} */ phi) =>
        numberText(fromSI("p", shareOf(component, mixture.x) * phi * p, units), 6),
    }))
  );
}

/**
 * @param {Lesson} lesson
 * @param {Phase | undefined} liquid
 */
function lewisParts(lesson, liquid) {
  const cases = casesOf(lesson).map((part) => ({
    ...part,
    rule: lewisFactors(part.mixture, part.component),
  }));
  const unit = unitOf("p", lesson.units);
  const labels = [
    "",
    `IAPWS-2001 [${unit}]`,
    `Lewis rule [${unit}]`,
    "error [%]",
    "phase factor",
    "mixing factor",
    "main cause",
  ];
  const columns = cases.map(({ subject, fugacityText, rule }) => [
    subject,
    fugacityText(rule.phi),
    fugacityText(rule.purePhi),
    errorText(rule.error),
    factorText(rule.phase),
    factorText(rule.mixing),
    CAUSE_WORDS[rule.cause] || "",
  ]);
  const henry = liquid ? [henryFactors(liquid)] : [];
  return [
    causeList(
      "lewis-causes",
      cases.map(({ rule, component, subject, mixture }) => ({
        cause: rule.cause,
        text: lewisSentence(rule, component, subject, mixture.phase),
      })),
    ),
    causeList("henry-causes", henry.map((law) => ({ cause: law.cause, text: henrySentence(law) }))),
    element("p", {}, LEWIS_OPENING),
    tableByColumns("lewis-factors", labels, columns),
  ];
}

/**
 * What the cubic makes of a phase that it is held to, if that is not its own stable state.
 * @param {Lesson} lesson
 * @param {Phase} mixture
 */
function cubicRemark({ cubic, T, p, phases }, mixture) {
  const flags = rootOf(mixture);
  const at = inputsOf({ T, p, x: mixture.x });
  const { status, values } = solve(cubic, at, ["x_second_liquid"], { flags });
  const held = flags === LIQUID_ROOT ? "liquid" : "gas";
  if (status === "no-solution") return `Peng-Robinson has no such ${held}, even a metastable one.`;
  if (isFinite(values.x_second_liquid)) {
    return statusSentence("Peng-Robinson", status, values.x_second_liquid);
  }
  if (status !== "metastable") {
    return status === "ok" ? "" : statusSentence("Peng-Robinson", status);
  }
  // Two models never agree on a phase boundary, so that a saturated phase is metastable says little.
  return phases.length > 1
    ? ""
    : `By Peng-Robinson this ${held} is only metastable, and the stable state is ${
      phaseName(solve(cubic, at, ["phase"]).values.phase)
    }.`;
}

/** @param {Lesson} lesson */
function cubicSection(lesson) {
  const { cubic, T, p, units, phases } = lesson;
  const columns = casesOf(lesson).map(({ mixture, component, subject, fugacityText }) => {
    const [real, estimate] = [mixture, phaseAt(cubic, T, p, mixture.x, rootOf(mixture))].map((
      { values },
    ) => values[`phi_${component.key}`]);
    return [
      subject,
      numberText(mixture.x, 6),
      fugacityText(real),
      fugacityText(estimate),
      errorText(percentOff(estimate / real)),
    ];
  });
  const labels = [
    "fugacity",
    "x",
    ...["IAPWS-2001", "Peng-Robinson"].map((model) => `${model} [${unitOf("p", units)}]`),
    "error [%]",
  ];
  const remarks = new Set(phases.map((mixture) => cubicRemark(lesson, mixture)));
  return [
    element("h2", {}, "A cubic equation, and what k12 does"),
    element("p", {}, CUBIC_OPENING),
    tableByColumns("fugacities", labels, columns),
    element("p", { id: "cubic-remarks" }, [...remarks].join(" ").trim()),
    galleryOf(rootsFigure(lesson)),
  ];
}

/**
 * @param {Lesson} lesson
 * @param {Phase | undefined} liquid
 */
function lessonCommands({ phases }, liquid) {
  const [T, p, x, k12] = ["T", "p", "x", "k12"].map(chosenInput);
  const at = assignments([T, p, x]);
  const compositionOf = (/** @type {Phase | undefined} */ phase) =>
    phase && phases.length > 1 ? `x=${numberText(phase.x, 12)}` : assignments([x]);
  const held = phases.map((phase) =>
    `${assignments([T, p])} ${compositionOf(phase)} --phase ${
      rootOf(phase) === LIQUID_ROOT ? "liquid" : "vapour"
    }`
  );
  return [
    ...(phases.length > 1 ? held : [at]).map((state) => `lewis ${state}`),
    ...(liquid ? [`lewis ${at} --law henry`, `lewis ${at} --law raoult`] : []),
    `lewis ${assignments([T])} Q=0 ${compositionOf(liquid)} --law raoult`,
    ...held.map((state) =>
      `sweep ${state} --model peng-robinson:k12=${k12.value} --columns f_h2o,f_nh3`
    ),
  ].map((line) => `ammix ${line}${unitsOption()}`);
}

function lessonResults() {
  const [T, p, x, k12] = ["T", "p", "x", "k12"].map((name) => chosenInput(name).value);
  if (Math.abs(k12) > 1) throw new InputError("k12 lies between -1 and 1.");
  const truth = openModel(REFERENCE, "iapws");
  const wanted = ["phase", "x_liq", "x_vap", "x_second_liquid"];
  const { status, values } = solve(truth, inputsOf({ T, p, x }), wanted);
  const phase = phaseName(values.phase);
  const warning = statusSentence("IAPWS-2001", status, values.x_second_liquid);
  if (!phase) throw new InputError(warning);
  const phases = phase === "two-phase"
    ? [
      phaseAt(truth, T, p, values.x_liq, LIQUID_ROOT),
      phaseAt(truth, T, p, values.x_vap, VAPOUR_ROOT),
    ]
    : [phaseAt(truth, T, p, x)];
  const liquid = phase === "two-phase" || phase === "liquid" ? phases[0] : undefined;
  const cubic = openModel("peng-robinson", "iapws", k12);
  const outside = COMPONENTS.find(({ pure }) =>
    phaseAt(truth, T, p, pure, 0).status === "extrapolated"
  );
  const pureRemark = outside
    ? `Pure ${outside.name} is outside the range of IAPWS-2001 here, so do not rely on the laws that start from it.`
    : "";
  const lesson = { T, p, x, units: chosenUnits(), truth, cubic, phases };
  return [
    galleryOf(...fugacityFigures(lesson)),
    element("h2", {}, "The Lewis rule and Henry's law"),
    element(
      "p",
      { id: "statuses", class: pureRemark ? "extrapolated" : status },
      `${phaseSentence(phase, [values.x_liq, values.x_vap])} ${
        status === "ok" ? pureRemark : warning
      }`,
    ),
    ...lewisParts(lesson, liquid),
    galleryOf(...mapFigures(lesson)),
    ...raoultSection(lesson, liquid),
    ...cubicSection(lesson),
    commandsOf(lessonCommands(lesson, liquid)),
  ];
}

export const lessonView = {
  defaults: () => ({ T: "350K", p: "4MPa", x: "0.5", k12: "-0.26" }),
  hasModels: false,
  controls: () => [],
  sliders: lessonSliders,
  results: lessonResults,
};
