// The lesson's part on Raoult's law, whose four factors the student switches on in turn.
import { change, settings } from "./address.js";
import { axisOf, compositionAxis } from "./axes.js";
import { COLOURS, DASHED, DOTTED, evenly, figureOf, INK } from "./chart.js";
import { causeList, element, galleryOf, tableByColumns } from "./elements.js";
import {
  COMPONENTS,
  correctedPressure,
  percentOff,
  raoultFactors,
  shareOf,
} from "./lesson_factors.js";
import { errorText, factorText, RAOULT_OPENING, raoultSentence } from "./lesson_words.js";
import { fromSI, InputError, numberText, unitOf } from "./units.js";

/** @typedef {import("./lesson_charts.js").Lesson} Lesson */
/** @typedef {import("./lesson_factors.js").Component} Component */

const FACTORS = [
  { name: "gamma", sign: "×", words: "activity coefficient γ" },
  { name: "phi_sat", sign: "×", words: "φ of the saturated pure vapour" },
  { name: "poynting", sign: "×", words: "Poynting factor" },
  { name: "phi_vap", sign: "÷", words: "φ in the mixed vapour" },
];
const BUBBLE_POINTS = 41;

function chosenFactors() {
  const names = FACTORS.map(({ name }) => name);
  const listed = (settings.get("factors") || "").split(",").filter(Boolean);
  const unknown = listed.find((name) => !names.includes(name));
  if (unknown) {
    throw new InputError(`"${unknown}" is no factor. The factors are ${names.join(", ")}.`);
  }
  return names.filter((name) => listed.includes(name));
}

function factorSwitches() {
  const boxes = FACTORS.map(({ name }) =>
    element("input", { id: `factor-${name}`, type: "checkbox", value: name })
  );
  boxes.forEach((box) => (box.checked = chosenFactors().includes(box.value)));
  const group = element(
    "fieldset",
    {},
    element("legend", {}, "Factors"),
    ...FACTORS.map(({ sign, words }, i) => element("label", {}, boxes[i], ` ${sign} ${words}`)),
  );
  group.addEventListener(
    "change",
    () =>
      change({
        factors: boxes.filter((box) => box.checked).map((box) => box.value).join(",") || null,
      }),
  );
  return group;
}

/**
 * They depend on T alone, and are kept while the other sliders move.
 * @type {{T: number, points: {x: number, laws: ReturnType<typeof raoultFactors>[]}[]}}
 */
let bubbleCurve = { T: NaN, points: [] };

/**
 * @param {Lesson} lesson
 * @param {number} x
 */
const bubblePoint = ({ T, truth }, x) => ({
  x,
  laws: COMPONENTS.map((component) => raoultFactors(truth, { T, Q: 0, x }, component)),
});

/**
 * @param {Lesson} lesson
 * @param {Component} component
 * @param {ReturnType<typeof bubblePoint>} marked
 */
function partialPressureFigure({ units }, component, marked) {
  const { name, key, pure } = component;
  const pointsOf = (
    /** @type {(law: ReturnType<typeof raoultFactors>) => number} */ slope,
    points = bubbleCurve.points,
  ) =>
    points.map(({ x, laws }) => ({
      x,
      y: fromSI("p", shareOf(component, x) * slope(laws[pure]), units),
    }));
  const names = chosenFactors();
  const lines = [
    { name: "IAPWS-2001", colour: INK, points: pointsOf((law) => law.real) },
    { name: "Raoult's law", colour: COLOURS[2], dash: DOTTED, points: pointsOf((law) => law.pSat) },
    {
      name: "with the factors that are on",
      colour: COLOURS[6],
      dash: DASHED,
      points: pointsOf((law) => (names.length ? correctedPressure(law, names) : NaN)),
    },
  ];
  const lacksLiquid = bubbleCurve.points.some(({ laws }) =>
    isFinite(laws[pure].real + laws[pure].pSat) && isNaN(correctedPressure(laws[pure], names))
  );
  return figureOf({
    id: `raoult-${key}`,
    caption: `The partial pressure of ${name} over liquids that boil at this T.${
      isNaN(marked.laws[pure].pSat)
        ? ` Pure ${name} has no vapour pressure here, so Raoult's law has no line.`
        : lacksLiquid
        ? ` The dashed curve is missing where pure ${name} cannot be a liquid.`
        : ""
    }`,
    x: compositionAxis("x"),
    y: { ...axisOf(`p_${key}`, units), from: 0 },
    series: [...lines, {
      name: "this liquid",
      colour: INK,
      hasMarks: true,
      points: pointsOf((law) => law.real, [marked]),
    }],
    keys: lines.filter(({ points }) => points.filter(({ y }) => isFinite(y)).length > 1),
  });
}

/**
 * @param {ReturnType<typeof raoultFactors>} law
 * @param {Component} component
 * @param {number} x
 * @param {string} units
 */
function raoultColumn(law, component, x, units) {
  const shown = (/** @type {number} */ slope) =>
    numberText(fromSI("p", shareOf(component, x) * slope, units), 5);
  const corrected = correctedPressure(law, chosenFactors());
  return [
    `${law.isBoiling ? "partial pressure" : "fugacity"} of ${component.name}`,
    shown(law.pSat),
    ...FACTORS.map(({ name }) => factorText(law.factors[name])),
    shown(corrected),
    shown(law.real),
    errorText(percentOff(corrected / law.real)),
  ];
}

/**
 * @param {Lesson} lesson
 * @param {import("./lesson_factors.js").Phase | undefined} liquid
 */
export function raoultSection(lesson, liquid) {
  const { T, p, truth, units } = lesson;
  const x = liquid ? liquid.x : lesson.x;
  if (bubbleCurve.T !== T) {
    bubbleCurve = { T, points: evenly(0, 1, BUBBLE_POINTS).map((at) => bubblePoint(lesson, at)) };
  }
  const boiling = bubblePoint(lesson, x);
  const bubblePressure = fromSI("p", boiling.laws[0].p, units);
  const here = liquid ? COMPONENTS.map((part) => raoultFactors(truth, { T, p, x }, part)) : [];
  const columns = [here, isNaN(bubblePressure) ? [] : boiling.laws].flatMap((laws) =>
    laws.map((law, i) => raoultColumn(law, COMPONENTS[i], x, units))
  );
  const unit = unitOf("p", units);
  const labels = [
    "",
    `Raoult's law [${unit}]`,
    ...FACTORS.map(({ name, sign, words }) =>
      `${sign} ${words}${chosenFactors().includes(name) ? "" : " (off)"}`
    ),
    `with those that are on [${unit}]`,
    `IAPWS-2001 [${unit}]`,
    "error that is left [%]",
  ];
  const where = isNaN(bubblePressure)
    ? "No liquid of this composition boils at this temperature."
    : `The partial pressures are those over a liquid with x = ${
      numberText(x, 4)
    } at its bubble point, which is at ${numberText(bubblePressure, 5)} ${unit}.`;
  const canBoil = bubbleCurve.points.some(({ laws }) => isFinite(laws[0].p));
  const sentences = liquid
    ? here.map((law, i) => ({ cause: law.cause, text: raoultSentence(law, COMPONENTS[i]) }))
    : [{ cause: "no-liquid", text: "There is no liquid here, so Raoult's law does not apply." }];
  return [
    element("h2", {}, "Raoult's law"),
    element("p", {}, RAOULT_OPENING),
    causeList("raoult-causes", sentences),
    ...(canBoil
      ? [
        factorSwitches(),
        galleryOf(...COMPONENTS.map((part) => partialPressureFigure(lesson, part, boiling))),
      ]
      : []),
    ...(columns.length ? [tableByColumns("raoult-factors", labels, columns)] : []),
    element("p", { class: "caption" }, where),
  ];
}
