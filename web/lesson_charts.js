// The lesson's figures of the fugacities against x, and of the cubic's roots.
import { axisOf, compositionAxis } from "./axes.js";
import { COLOURS, DASHED, DOTTED, evenly, figureOf, INK } from "./chart.js";
import {
  COMPONENTS,
  henryConstant,
  lewisFactors,
  phaseAt,
  rootOf,
  shareOf,
  vapourPressure,
} from "./lesson_factors.js";
import { LESSON_RANGE } from "./lesson_map.js";
import { ASSUME_STABLE, inputsOf, LIQUID_ROOT, SINGLE_ROOT, solve } from "./library.js";
import { fromSI, isByMass, numberText } from "./units.js";

/**
 * `phases` is the one phase of the stable state, or its liquid and its vapour.
 * @typedef {{T: number, p: number, x: number, units: string, truth: number, cubic: number, phases:
 *   import("./lesson_factors.js").Phase[]}} Lesson
 */
/** @typedef {import("./lesson_factors.js").Component} Component */

const ANY_ROOT = { flags: SINGLE_ROOT | ASSUME_STABLE };
// A line that climbs this many times higher than the Lewis rule's would flatten the curves.
const FAR_ABOVE = 3;

/**
 * Of both components in the stable state, where two phases share one value.
 * @param {Lesson} lesson
 * @param {number} model
 * @param {number} x
 */
function fugacitiesAt({ T, p }, model, x) {
  const { values } = solve(model, inputsOf({ T, p, x }), [
    "f_h2o",
    "f_nh3",
    "f_h2o_liq",
    "f_nh3_liq",
  ]);
  const side = isNaN(values.f_h2o) ? "_liq" : "";
  return { x, f: COMPONENTS.map(({ key }) => values[`f_${key}${side}`]) };
}

/**
 * What each law multiplies by the mole fraction, the Lewis rule first. A law that does not apply has
 * NaN, and a remark that says why.
 * @param {Lesson} lesson
 * @param {Component} component
 */
function straightLines({ T, p, truth, phases }, component) {
  const rules = phases.map((mixture) => lewisFactors(mixture, component));
  const henry = {
    name: "Henry's law",
    colour: COLOURS[4],
    dash: "10 3 2 3",
    slope: phaseAt(truth, T, p, 0, 0).phase === "liquid" ? henryConstant(truth, T) : NaN,
    remark: "Pure water is no liquid here, so Henry's law has no line.",
  };
  return [
    {
      name: "Lewis-Randall",
      colour: COLOURS[1],
      dash: DASHED,
      slope: p * rules[0].purePhi,
      remark: "",
    },
    ...(component.pure ? [henry] : []),
    ...rules.map((rule, i) => ({
      name: `Lewis-Randall, metastable ${rootOf(phases[i]) === LIQUID_ROOT ? "liquid" : "gas"}`,
      colour: COLOURS[6],
      dash: "4 3",
      slope: rule.phase === 1 ? NaN : p * rule.samePhi,
      remark: "",
    })),
    {
      name: "Raoult's law",
      colour: COLOURS[2],
      dash: DOTTED,
      slope: vapourPressure(truth, T, component),
      remark: `Pure ${component.name} has no vapour pressure here, so Raoult's law has no line.`,
    },
  ];
}

/**
 * @param {Lesson} lesson
 * @param {Component} component
 * @param {ReturnType<typeof fugacitiesAt>[][]} curves by IAPWS-2001 and by the cubic
 */
function fugacityFigure(lesson, component, [real, estimated]) {
  const { units } = lesson;
  const pointsOf = (/** @type {typeof real} */ curve) =>
    curve.map(({ x, f }) => ({ x, y: fromSI("p", f[component.pure], units) }));
  const laws = straightLines(lesson, component);
  const lines = [
    { name: "IAPWS-2001", colour: INK, points: pointsOf(real) },
    { name: "Peng-Robinson", colour: COLOURS[3], points: pointsOf(estimated) },
    ...laws.filter(({ slope }) => isFinite(slope)).map((law) => ({
      ...law,
      points: [0, 1].map((x) => ({ x, y: fromSI("p", shareOf(component, x) * law.slope, units) })),
    })),
  ];
  const lewis = laws[0].slope;
  const isCut = laws.some(({ slope }) => slope > FAR_ABOVE * lewis);
  return figureOf({
    id: `fugacity-${component.key}`,
    caption: [
      `The fugacity of ${component.name} at this T and p. A model's curve is level where that model has two phases.`,
      ...laws.filter(({ slope }) => isNaN(slope)).map(({ remark }) => remark),
    ].filter(Boolean).join(" "),
    x: compositionAxis("x"),
    y: {
      ...axisOf(`f_${component.key}`, units),
      from: 0,
      to: isCut ? fromSI("p", (FAR_ABOVE / 2) * lewis, units) : undefined,
    },
    series: [...lines, {
      name: "this mixture",
      colour: INK,
      hasMarks: true,
      points: pointsOf([fugacitiesAt(lesson, lesson.truth, lesson.x)]),
    }],
    keys: lines,
  });
}

/** @param {Lesson} lesson */
export function fugacityFigures(lesson) {
  const curves = [lesson.truth, lesson.cubic].map((model) =>
    evenly(0, 1, 81).map((x) => fugacitiesAt(lesson, model, x))
  );
  return COMPONENTS.map((component) => fugacityFigure(lesson, component, curves));
}

/** @param {Lesson} lesson */
export function rootsFigure({ T, p, x, units, cubic }) {
  const beyondTheLiquid = 2 * Math.max(p, LESSON_RANGE.p[1]);
  const rootAt = (/** @type {number} */ pressure) =>
    Math.log(solve(cubic, inputsOf({ T, p: pressure, x }), ["rho"], ANY_ROOT).values.rho);
  const stateAt = (/** @type {number} */ ln) =>
    solve(cubic, inputsOf({ T, rho: Math.exp(ln), x }), ["p", "rho"], {
      ...ANY_ROOT,
      perMass: isByMass(units),
    }).values;
  const pointOf = (/** @type {Record<string, number>} */ state) => ({
    x: fromSI("rho", state.rho, units),
    y: fromSI("p", state.p, units),
  });
  const [thinnest, densest] = [
    rootAt(Math.min(p / 10, LESSON_RANGE.p[0])),
    rootAt(beyondTheLiquid),
  ];
  const places = evenly(1, 0, 241).map((part) => densest + (thinnest - densest) * part ** 2);
  const states = places.map(stateAt);
  const isAbove = states.map((state) => state.p > p);
  const roots = places.slice(1).flatMap((end, i) => {
    let [low, high] = [places[i], end];
    for (let halving = 0; halving < 45 && isAbove[i] !== isAbove[i + 1]; halving++) {
      const middle = (low + high) / 2;
      [low, high] = stateAt(middle).p > p === isAbove[i] ? [middle, high] : [low, middle];
    }
    return isAbove[i] === isAbove[i + 1] ? [] : [pointOf(stateAt(low))];
  });
  const curve = states.map(pointOf);
  const level = fromSI("p", p, units);
  const peak = curve.find((point, i) => i + 1 < curve.length && curve[i + 1].y < point.y);
  const top = 1.3 * Math.max(level * 1.5, peak ? peak.y : 0);
  const lines = [
    { name: "Peng-Robinson", colour: COLOURS[3], points: curve },
    {
      name: "this pressure",
      colour: "#777777",
      dash: DASHED,
      points: [curve[0], curve[curve.length - 1]].map((point) => ({ x: point.x, y: level })),
    },
  ];
  return figureOf({
    id: "roots",
    caption: `The cubic's isotherm at this x. It meets this pressure at ρ = ${
      roots.map((root) => numberText(root.x, 5)).join(", ")
    } ${axisOf("rho", units).unit}.${roots.length > 1 ? " The middle root is never stable." : ""}`,
    x: { ...axisOf("rho", units), isLog: true },
    y: { ...axisOf("p", units), from: -top / 4, to: top },
    series: [...lines, {
      name: "roots",
      colour: COLOURS[6],
      hasMarks: true,
      hasLine: false,
      points: roots,
    }],
    keys: lines,
  });
}
