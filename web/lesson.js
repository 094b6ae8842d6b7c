// The lesson on non-ideality: real fugacities beside the two simple rules.
import { chosenInput, chosenUnits, unitsOption } from "./address.js";
import { sliderFor } from "./controls.js";
import { commandsOf, element, statusSentence, tableOf } from "./elements.js";
import {
  COMPONENTS,
  errorMapFigure,
  fugacityFigure,
  fugacityOf,
  LESSON_RANGE,
  rootsFigure,
  slopesOf,
} from "./lesson_charts.js";
import { inputsOf, openModel, phaseName, REFERENCE, solve } from "./library.js";
import { assignments, fromSI, InputError, numberText, unitOf } from "./units.js";

const LESSON_OPENING =
  "A fugacity is the pressure with which a component tries to leave its phase. Raoult's law estimates it in a liquid, as the mole fraction " +
  "times the pure fluid's vapour pressure. The Lewis rule takes the mole fraction times the pure fluid's fugacity at the same T and p. " +
  "Both ignore that ammonia and water attract each other. In Peng-Robinson's cubic equation, a negative k12 strengthens that attraction.";

function lessonSliders() {
  return [
    sliderFor("Temperature", "T", LESSON_RANGE.T[0], LESSON_RANGE.T[1]),
    sliderFor("Pressure", "p", LESSON_RANGE.p[0], LESSON_RANGE.p[1], true),
    sliderFor("Ammonia", "x", 0, 1),
    sliderFor("Attraction", "k12", -0.4, 0),
  ];
}

/**
 * The rules are for one phase, so a split mixture shows its liquid.
 * @param {import("./lesson_charts.js").Lesson} lesson
 * @param {number} x
 * @param {boolean} isLiquid
 */
function fugacityRows(lesson, x, isLiquid) {
  const { T, p, units, truth, cubic } = lesson;
  const shown = (/** @type {number} */ f) => numberText(fromSI("p", f, units), 6);
  const rows = COMPONENTS.map((component) => {
    const real = fugacityOf(truth, component, T, p, lesson.x);
    const { lewis, raoult } = slopesOf(lesson, component);
    const share = component.pure ? x : 1 - x;
    const estimates = [
      fugacityOf(cubic, component, T, p, lesson.x),
      share * lewis,
      isLiquid ? share * raoult : NaN,
    ];
    return [
      component.name,
      shown(real),
      ...estimates.flatMap((f) => [shown(f), numberText(100 * (f / real - 1), 4)]),
    ];
  });
  return [[
    `fugacity [${unitOf("p", units)}]`,
    "IAPWS-2001",
    ...["Peng-Robinson", "Lewis rule", "Raoult's law"].flatMap((name) => [name, "error [%]"]),
  ], ...rows];
}

/**
 * @param {string} phase
 * @param {number} liquidX
 */
function phaseSentence(phase, liquidX) {
  if (phase === "two-phase") {
    return `The mixture splits into two phases with the same fugacities. The rules are applied to its liquid, where x is ${
      numberText(liquidX, 4)
    }.`;
  }
  return phase === "liquid"
    ? "The mixture is a liquid."
    : `The mixture is a ${
      phase === "vapour" ? phase : "supercritical fluid"
    }, so Raoult's law does not apply to it.`;
}

function lessonResults() {
  const [T, p, x, k12] = ["T", "p", "x", "k12"].map(chosenInput);
  if (Math.abs(k12.value) > 1) throw new InputError("k12 lies between -1 and 1.");
  const units = chosenUnits();
  const lesson = {
    T: T.value,
    p: p.value,
    x: x.value,
    units,
    truth: openModel(REFERENCE, "iapws"),
    cubic: openModel("peng-robinson", "iapws", k12.value),
  };
  const inputs = inputsOf({ T: T.value, p: p.value, x: x.value });
  const { status, values } = solve(lesson.truth, inputs, ["phase", "x_liq"]);
  const phase = phaseName(values.phase);
  if (!phase) throw new InputError(statusSentence("IAPWS-2001", status));
  const isSplit = phase === "two-phase";
  const at = assignments([T, p, x]);

  const columnsFor = (/** @type {number} */ model) =>
    phaseName(solve(model, inputs, ["phase"]).values.phase) === "two-phase"
      ? "f_h2o_liq,f_nh3_liq"
      : "f_h2o,f_nh3";
  return [
    element("p", {}, LESSON_OPENING),
    element(
      "p",
      { id: "statuses", class: status },
      `${phaseSentence(phase, values.x_liq)} ${
        status === "ok" ? "" : statusSentence("IAPWS-2001", status)
      }`,
    ),
    tableOf(
      "fugacities",
      fugacityRows(lesson, isSplit ? values.x_liq : x.value, isSplit || phase === "liquid"),
      1,
    ),
    element(
      "div",
      { class: "gallery" },
      ...COMPONENTS.map((component) => fugacityFigure(lesson, component)),
      rootsFigure(lesson),
      ...COMPONENTS.map((component) => errorMapFigure(lesson, component)),
    ),
    commandsOf([
      `ammix state ${at} --columns ${columnsFor(lesson.truth)}${unitsOption()}`,
      `ammix state ${at} --model peng-robinson:k12=${k12.value} --columns ${
        columnsFor(lesson.cubic)
      }${unitsOption()}`,
      `ammix lewis ${
        isSplit ? `${assignments([T, p])} x=${numberText(values.x_liq, 10)} --phase liquid` : at
      }${unitsOption()}`,
    ]),
  ];
}

export const lessonView = {
  defaults: () => ({ T: "350K", p: "4MPa", x: "0.5", k12: "-0.26" }),
  hasModels: false,
  controls: () => [],
  sliders: lessonSliders,
  results: lessonResults,
};
