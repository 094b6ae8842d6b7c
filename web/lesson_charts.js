// The lesson's figures: fugacities against x, the cubic's roots, and the map of the Lewis rule's error.
import { change } from "./address.js";
import { axisOf, compositionAxis } from "./axes.js";
import { COLOURS, DASHED, evenly, figureOf } from "./chart.js";
import { ASSUME_STABLE, inputsOf, SINGLE_ROOT, solve } from "./library.js";
import { fromSI, isByMass, numberText, typedText, withUnit } from "./units.js";

/**
 * @typedef {{T: number, p: number, x: number, units: string, truth: number, cubic: number}} Lesson
 */
/** @typedef {{name: string, key: string, pure: number}} Component */

/** @type {Component[]} */
export const COMPONENTS = [
  { name: "water", key: "h2o", pure: 0 },
  { name: "ammonia", key: "nh3", pure: 1 },
];
export const LESSON_RANGE = { T: [280, 700], p: [1e4, 3e7] };
const ANY_ROOT = { flags: SINGLE_ROOT | ASSUME_STABLE };
const MAP_CELLS = 28;
const TWO_PHASE_COLOUR = "#BBBBBB";

// The upper end of each class of the error, in percent.
const ERROR_CLASSES = [
  { below: -30, name: "below −30 %", colour: "#2166AC" },
  { below: -5, name: "−30 to −5 %", colour: "#92C5DE" },
  { below: 5, name: "within 5 %", colour: "#FFF8E7" },
  { below: 30, name: "5 to 30 %", colour: "#F4A582" },
  { below: Infinity, name: "above 30 %", colour: "#B2182B" },
];

/**
 * In the stable state, where two phases share one value.
 * @param {number} model
 * @param {Component} component
 * @param {number} T
 * @param {number} p
 * @param {number} x
 */
export function fugacityOf(model, { key }, T, p, x) {
  const { values } = solve(model, inputsOf({ T, p, x }), [`f_${key}`, `f_${key}_liq`]);
  return isNaN(values[`f_${key}`]) ? values[`f_${key}_liq`] : values[`f_${key}`];
}

/**
 * What each rule multiplies by the mole fraction.
 * @param {Lesson} lesson
 * @param {Component} component
 */
export function slopesOf({ T, p, truth }, component) {
  return {
    lewis: fugacityOf(truth, component, T, p, component.pure),
    raoult: solve(truth, inputsOf({ T, Q: 0, x: component.pure }), ["p"]).values.p,
  };
}

/**
 * @param {Lesson} lesson
 * @param {Component} component
 */
export function fugacityFigure(lesson, component) {
  const { T, p, units, truth, cubic } = lesson;
  const slopes = slopesOf(lesson, component);
  const share = (/** @type {number} */ x) => (component.pure ? x : 1 - x);
  const real = (/** @type {number} */ x) => fugacityOf(truth, component, T, p, x);
  const pointsOf = (/** @type {number[]} */ places, /** @type {(x: number) => number} */ f) =>
    places.map((x) => ({ x, y: fromSI("p", f(x), units) }));
  const places = evenly(0, 1, 81);
  const models = [
    { name: "IAPWS-2001", colour: COLOURS[0], points: pointsOf(places, real) },
    {
      name: "Peng-Robinson",
      colour: COLOURS[3],
      points: pointsOf(places, (x) => fugacityOf(cubic, component, T, p, x)),
    },
    {
      name: "Lewis rule",
      colour: COLOURS[1],
      dash: DASHED,
      points: pointsOf([0, 1], (x) => share(x) * slopes.lewis),
    },
  ];
  const raoult = isNaN(slopes.raoult) ? [] : [{
    name: "Raoult's law",
    colour: COLOURS[2],
    dash: "2 3",
    points: pointsOf([0, 1], (x) => share(x) * slopes.raoult),
  }];
  // Over a thin gas Raoult's line would flatten all the others.
  const isFarAbove = slopes.raoult > 3 * slopes.lewis;
  return figureOf({
    id: `fugacity-${component.key}`,
    caption:
      `The fugacity of ${component.name} at this T and p. It is level where two phases coexist.${
        raoult.length
          ? ""
          : ` Pure ${component.name} has no vapour pressure here, so Raoult's law has no line.`
      }`,
    x: compositionAxis("x"),
    y: {
      ...axisOf(`f_${component.key}`, units),
      from: 0,
      to: isFarAbove ? fromSI("p", 1.5 * slopes.lewis, units) : undefined,
    },
    series: [...models, ...raoult, {
      name: "this mixture",
      colour: COLOURS[0],
      hasMarks: true,
      points: pointsOf([lesson.x], real),
    }],
    keys: [...models, ...raoult],
  });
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
  const pointAt = (/** @type {number} */ ln) => ({
    x: fromSI("rho", stateAt(ln).rho, units),
    y: fromSI("p", stateAt(ln).p, units),
  });
  const [thinnest, densest] = [
    rootAt(Math.min(p / 10, LESSON_RANGE.p[0])),
    rootAt(beyondTheLiquid),
  ];
  const places = evenly(1, 0, 241).map((part) => densest + (thinnest - densest) * part ** 2);
  const isAbove = places.map((ln) => stateAt(ln).p > p);
  const roots = places.slice(1).flatMap((end, i) => {
    let [low, high] = [places[i], end];
    for (let halving = 0; halving < 45 && isAbove[i] !== isAbove[i + 1]; halving++) {
      const middle = (low + high) / 2;
      [low, high] = stateAt(middle).p > p === isAbove[i] ? [middle, high] : [low, middle];
    }
    return isAbove[i] === isAbove[i + 1] ? [] : [pointAt(low)];
  });
  const curve = places.map(pointAt);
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
    caption: `The cubic's isotherm at this x. It meets this pressure at ${
      withUnit("rho", units)
    } = ${roots.map((root) => numberText(root.x, 5)).join(", ")}.${
      roots.length > 1 ? " The middle root is never stable." : ""
    }`,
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

/**
 * As ammix lewis: for the one phase of this composition.
 * @param {number} truth
 * @param {number} T
 * @param {number} p
 * @param {number} x
 */
function lewisErrors(truth, T, p, x) {
  const { status, values } = solve(truth, inputsOf({ T, p, x }), ["phi_h2o", "phi_nh3"], {
    flags: SINGLE_ROOT,
  });
  const errors = COMPONENTS.map(({ key, pure }) =>
    100 *
    (solve(truth, inputsOf({ T, p, x: pure }), [`phi_${key}`]).values[`phi_${key}`] /
        values[`phi_${key}`] - 1)
  );
  return { status, errors };
}

/**
 * It depends on x alone, and is kept while the other sliders move.
 * @type {{x: number, cells: {T: number[], p: number[], status: string, errors: number[]}[]}}
 */
let errorMap = { x: NaN, cells: [] };

/** @param {Lesson} lesson */
function mapCells({ x, truth }) {
  if (errorMap.x !== x) {
    const Ts = evenly(LESSON_RANGE.T[0], LESSON_RANGE.T[1], 2 * MAP_CELLS + 1);
    const ps = evenly(Math.log(LESSON_RANGE.p[0]), Math.log(LESSON_RANGE.p[1]), 2 * MAP_CELLS + 1)
      .map(Math.exp);
    const spans = (/** @type {number[]} */ edges) =>
      evenly(0, 2 * MAP_CELLS - 2, MAP_CELLS).map((i) => edges.slice(i, i + 3));
    errorMap = {
      x,
      cells: spans(Ts).flatMap((T) =>
        spans(ps).map((p) => ({ T, p, ...lewisErrors(truth, T[1], p[1], x) }))
      ),
    };
  }
  return errorMap.cells;
}

/**
 * @param {Lesson} lesson
 * @param {Component} component
 */
export function errorMapFigure(lesson, { name, key, pure }) {
  const { units } = lesson;
  const [T, p] = ["T", "p"].map((quantity) => (/** @type {number} */ value) =>
    fromSI(quantity, value, units)
  );
  const cells = mapCells(lesson).map((cell) => ({
    ...cell,
    error: cell.status === "ok" || cell.status === "extrapolated" ? cell.errors[pure] : NaN,
  }));
  const colourFor = (/** @type {number} */ error) =>
    (ERROR_CLASSES.find(({ below }) => error < below) || { colour: TWO_PHASE_COLOUR }).colour;
  return figureOf({
    id: `map-${key}`,
    caption:
      `The error of the Lewis rule for ${name}, at this x. The dot is this state; click to move it.`,
    x: { ...axisOf("T", units), from: T(LESSON_RANGE.T[0]), to: T(LESSON_RANGE.T[1]) },
    y: {
      ...axisOf("p", units),
      from: p(LESSON_RANGE.p[0]),
      to: p(LESSON_RANGE.p[1]),
      isLog: true,
    },
    cells: cells.map((cell) => ({
      x: [T(cell.T[0]), T(cell.T[2])],
      y: [p(cell.p[0]), p(cell.p[2])],
      colour: colourFor(cell.error),
    })),
    rows: () => [
      [withUnit("T", units), withUnit("p", units), `error_${key} [%]`],
      ...cells.map((cell) =>
        [T(cell.T[1]), p(cell.p[1]), cell.error].map((value) => numberText(value, 10))
      ),
    ],
    series: [{
      name: "this state",
      colour: COLOURS[0],
      hasMarks: true,
      points: [{ x: T(lesson.T), y: p(lesson.p) }],
    }],
    keys: [...ERROR_CLASSES, { name: "two phases", colour: TWO_PHASE_COLOUR }].map((patch) => ({
      ...patch,
      isPatch: true,
    })),
    pick: (across, upward) =>
      change({ T: typedText("T", across, units), p: typedText("p", upward, units) }),
  });
}
