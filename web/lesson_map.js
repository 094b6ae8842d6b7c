// The maps of why the Lewis rule fails, over T and p. They are drawn at once on a coarse lattice.
// Between the steps of a slider, its cells are then halved wherever their corners differ.
import { change } from "./address.js";
import { axisOf } from "./axes.js";
import { DASHED, evenly, figureOf, INK, repaint } from "./chart.js";
import { byId } from "./elements.js";
import { COMPONENTS, lewisFactors, phaseAt, vapourPressure } from "./lesson_factors.js";
import { fromSI, numberText, typedText, withUnit } from "./units.js";

export const LESSON_RANGE = { T: [280, 700], p: [1e4, 3e7] };
// The finest cell is about a pixel of the figure.
const STEPS = 256;
const COARSEST = 16;
const SLICE_MS = 8;
// Longer than the time between two steps of a slider that is being dragged.
const PAUSE_MS = 80;
const LARGE_ERROR = 10;

// Okabe and Ito's hues. Each cause has one, and a large error is darker.
const PATCHES = [
  { cause: "none", name: "holds", colour: "#FFF8E7" },
  { cause: "two-phase", name: "two phases", colour: "#BBBBBB" },
  { cause: "no-such-phase", name: "no such pure phase", colour: "#B8508F" },
  { cause: "mixing", isLarge: false, name: `mixing, within ${LARGE_ERROR} %`, colour: "#A9D8F5" },
  { cause: "mixing", isLarge: true, name: `mixing, over ${LARGE_ERROR} %`, colour: "#2F8CC8" },
  { cause: "phase", isLarge: false, name: `phase, within ${LARGE_ERROR} %`, colour: "#FAD58A" },
  { cause: "phase", isLarge: true, name: `phase, over ${LARGE_ERROR} %`, colour: "#E68A00" },
];

const temperatureAt = (/** @type {number} */ i) =>
  LESSON_RANGE.T[0] + ((LESSON_RANGE.T[1] - LESSON_RANGE.T[0]) * i) / STEPS;
const pressureAt = (/** @type {number} */ j) =>
  LESSON_RANGE.p[0] * (LESSON_RANGE.p[1] / LESSON_RANGE.p[0]) ** (j / STEPS);
const placeOf = (/** @type {number} */ i, /** @type {number} */ j) => i * (STEPS + 1) + j;

/**
 * Its `kind` holds the phase too, so that a thin band of two phases is not stepped over.
 * @param {number} model
 * @param {number} T
 * @param {number} p
 * @param {number} x
 */
function sampleAt(model, T, p, x) {
  const mixture = phaseAt(model, T, p, x);
  const isSplit = !["ok", "extrapolated"].includes(mixture.status);
  const rules = COMPONENTS.map((component) =>
    isSplit
      ? { cause: "two-phase", error: NaN, phase: NaN, mixing: NaN }
      : lewisFactors(mixture, component)
  );
  const patches = rules.map(({ cause, error }) =>
    PATCHES.findIndex((patch) =>
      patch.cause === cause && patch.isLarge !== (Math.abs(error) <= LARGE_ERROR)
    )
  );
  return { T, p, rules, patches, kind: `${patches} ${isSplit || mixture.phase}` };
}

/** @typedef {ReturnType<typeof sampleAt>} Sample */

class CauseMap {
  /**
   * @param {number} model
   * @param {number} x
   */
  constructor(model, x) {
    this.model = model;
    this.x = x;
    /** @type {Map<number, Sample>} the points of the lattice that were computed */
    this.computed = new Map();
    /** @type {Sample[]} each point's own sample, or that of the uniform cell about it */
    this.shown = new Array(placeOf(STEPS + 1, 0));
    this.step = COARSEST;
    for (let i = 0; i <= STEPS; i += COARSEST) {
      for (let j = 0; j <= STEPS; j += COARSEST) this.compute(i, j);
    }
    this.outlines = this.traced();
    this.work = this.refinement();
  }

  /**
   * @param {number} i
   * @param {number} j
   */
  compute(i, j) {
    const sample = this.computed.get(placeOf(i, j)) ||
      sampleAt(this.model, temperatureAt(i), pressureAt(j), this.x);
    this.computed.set(placeOf(i, j), sample);
    return (this.shown[placeOf(i, j)] = sample);
  }

  /**
   * Returns the neighbours into which a boundary goes on, which their corners need not show.
   * @param {number} i
   * @param {number} j
   */
  halve(i, j) {
    const half = this.step / 2;
    const kindAt = (/** @type {number} */ across, /** @type {number} */ up) =>
      this.compute(i + half * (1 + across), j + half * (1 + up)).kind;
    kindAt(0, 0);
    return [[-1, 0], [1, 0], [0, -1], [0, 1]].filter(([across, up]) =>
      new Set([-1, 0, 1].map((along) => kindAt(across || along, up || along))).size > 1
    ).map(([across, up]) => [i + across * this.step, j + up * this.step]);
  }

  /** Gives the new points their cell's sample, and returns the cells whose corners differ. */
  inherit() {
    const { step, shown } = this;
    const mixed = [];
    for (let i = 0; i <= STEPS; i += step) {
      for (let j = 0; j <= STEPS; j += step) {
        const [place, right] = [placeOf(i, j), placeOf(step, 0)];
        const differs = (/** @type {number} */ by) => shown[place + by].kind !== shown[place].kind;
        if (i < STEPS) shown[place + right / 2] = shown[place];
        if (j < STEPS) shown[place + step / 2] = shown[place];
        if (i === STEPS || j === STEPS) continue;
        shown[place + (right + step) / 2] = shown[place];
        if (differs(step) || differs(right) || differs(right + step)) mixed.push([i, j]);
      }
    }
    return mixed;
  }

  *refinement() {
    while (this.step > 1) {
      const due = this.inherit();
      const done = new Set();
      for (const [i, j] of due) {
        if (Math.min(i, j) < 0 || Math.max(i, j) >= STEPS || done.has(placeOf(i, j))) continue;
        done.add(placeOf(i, j));
        due.push(...this.halve(i, j));
        yield;
      }
      this.step /= 2;
      this.outlines = this.traced();
    }
  }

  /** For each component, each colour's path in the unit square, with runs of p joined. */
  traced() {
    const { step, shown } = this;
    return COMPONENTS.map(({ pure }) => {
      const paths = PATCHES.map(() => "");
      for (let i = 0; i <= STEPS; i += step) {
        const patchAt = (/** @type {number} */ j) => shown[placeOf(i, j)].patches[pure];
        for (let j = 0, start = 0; j <= STEPS; j += step) {
          if (j < STEPS && patchAt(j + step) === patchAt(j)) continue;
          const [left, low, high] = [i, start, j + step].map((edge) => (edge - step / 2) / STEPS);
          if (patchAt(j) >= 0) {
            paths[patchAt(j)] += `M${left} ${low}h${step / STEPS}V${high}H${left}Z`;
          }
          start = j + step;
        }
      }
      return Object.fromEntries(PATCHES.map(({ colour }, place) => [colour, paths[place]]));
    });
  }
}

/** @type {CauseMap} It depends on x alone, and is kept while the other sliders move. */
let causeMap;
let refiningTimer = 0;

/** @param {number} milliseconds */
function refineFor(milliseconds) {
  clearTimeout(refiningTimer);
  if (!byId("map-h2o")) return;
  const [end, before] = [performance.now() + milliseconds, causeMap.step];
  while (performance.now() < end && !causeMap.work.next().done);
  if (causeMap.step < before) {
    COMPONENTS.forEach(({ key, pure }) =>
      repaint(`map-${key}`, causeMap.outlines[pure], causeMap.step > 1)
    );
  }
  if (causeMap.step > 1) refiningTimer = window.setTimeout(() => refineFor(SLICE_MS));
}

/**
 * The points that were computed, which lie thickest along the boundaries.
 * @param {import("./lesson_factors.js").Component} component
 * @param {string} units
 */
function mapRows({ key, pure }, units) {
  const headings = [
    `error_${key} [%]`,
    `phase_factor_${key}`,
    `mixing_factor_${key}`,
    `cause_${key}`,
  ];
  const rows = [...causeMap.computed].sort(([a], [b]) => a - b).map(([, { T, p, rules }]) => {
    const { error, phase, mixing, cause } = rules[pure];
    const numbers = [fromSI("T", T, units), fromSI("p", p, units), error, phase, mixing];
    return [...numbers.map((value) => numberText(value, 10)), cause];
  });
  return [[withUnit("T", units), withUnit("p", units), ...headings], ...rows];
}

/**
 * @param {import("./lesson_charts.js").Lesson} lesson
 * @param {import("./lesson_factors.js").Component} component
 */
function mapFigure(lesson, component) {
  const { units, truth } = lesson;
  const { name, key, pure } = component;
  const pointAt = (/** @type {number} */ T, /** @type {number} */ p) => ({
    x: fromSI("T", T, units),
    y: fromSI("p", p, units),
  });
  const [low, high] = [0, STEPS].map((end) => pointAt(temperatureAt(end), pressureAt(end)));
  const boiling = {
    name: `pure ${name} boils`,
    colour: "#000",
    dash: DASHED,
    points: evenly(LESSON_RANGE.T[0], LESSON_RANGE.T[1], 85).map((T) =>
      pointAt(T, vapourPressure(truth, T, component))
    ),
  };
  return figureOf({
    id: `map-${key}`,
    caption:
      `Why the Lewis rule fails for ${name} at this x, and whether by more than ${LARGE_ERROR} %. The liquid lies above the grey band, and the vapour below it. The dot is this state; click to move it.`,
    x: { ...axisOf("T", units), from: low.x, to: high.x },
    y: { ...axisOf("p", units), from: low.y, to: high.y, isLog: true },
    patches: causeMap.outlines[pure],
    isUnfinished: causeMap.step > 1,
    finish: () => refineFor(Infinity),
    rows: () => mapRows(component, units),
    series: [boiling, {
      name: "this state",
      colour: "#000",
      hasMarks: true,
      points: [pointAt(lesson.T, lesson.p)],
    }],
    keys: [...PATCHES.map((patch) => ({ ...patch, isPatch: true })), { ...boiling, colour: INK }],
    pick: (across, upward) =>
      change({ T: typedText("T", across, units), p: typedText("p", upward, units) }),
  });
}

/** @param {import("./lesson_charts.js").Lesson} lesson */
export function mapFigures(lesson) {
  if (causeMap?.x !== lesson.x) causeMap = new CauseMap(lesson.truth, lesson.x);
  clearTimeout(refiningTimer);
  refiningTimer = window.setTimeout(() => refineFor(SLICE_MS), PAUSE_MS);
  return COMPONENTS.map((component) => mapFigure(lesson, component));
}
