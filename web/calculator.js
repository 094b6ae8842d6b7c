// One state by several models, each with its deviation from IAPWS-2001.
import {
  change,
  chosenDatum,
  chosenInput,
  chosenModels,
  chosenUnits,
  commonOptions,
  settings,
} from "./address.js";
import { menuOf, numberField } from "./controls.js";
import { buttonFor, commandsOf, copyButton, element, statusSentence, tableOf } from "./elements.js";
import {
  branchFlag,
  isInputSet,
  meaningOf,
  openModel,
  phaseName,
  REFERENCE,
  solve,
  titleOf,
} from "./library.js";
import {
  assignments,
  fromSI,
  InputError,
  isByMass,
  kindOf,
  numberText,
  unitOf,
  withUnit,
} from "./units.js";

export const INPUT_NAMES = ["T", "p", "x", "w", "Q", "Q_mass", "h", "s", "u", "rho", "sound"];
const OF_STATE = [
  "T",
  "p",
  "x",
  "w",
  "Q",
  "Q_mass",
  "rho",
  "h",
  "s",
  "u",
  "cv",
  "cp",
  "sound",
  "x_liq",
  "x_vap",
  "w_liq",
  "w_vap",
  "rho_liq",
  "rho_vap",
  "h_liq",
  "h_vap",
];
// They have a range of their own, and so a status of their own.
const OF_TRANSPORT = ["viscosity", "conductivity", "prandtl"];
const MOST_BRANCHES = 255;

const givenNames = () => [...settings.keys()].filter((key) => INPUT_NAMES.includes(key));

/**
 * Differences where the zero is arbitrary or the value a fraction, as in ammix compare.
 * @param {string} name
 */
const isRelative = (name) =>
  name === "prandtl" || name.startsWith("c") || !["T", "h", "s", "fraction"].includes(kindOf(name));

/**
 * In percent, or in the set's unit.
 * @param {string} name
 * @param {number} value
 * @param {number} reference
 * @param {string} units
 */
export function deviationOf(name, value, reference, units) {
  return isRelative(name)
    ? 100 * (value / reference - 1)
    : fromSI(name, value, units) - fromSI(name, reference, units);
}

/**
 * @param {number} place
 * @param {string} name
 */
function replaceInput(place, name) {
  const names = givenNames();
  const other = names.indexOf(name);
  if (other >= 0) names[other] = names[place];
  names[place] = name;
  const texts = names.map((key) => [key, settings.get(key) || ""]);
  givenNames().forEach((key) => settings.delete(key));
  change({ ...Object.fromEntries(texts), branch: null });
  window.dispatchEvent(new Event("controlschange"));
}

function calculatorControls() {
  const spare = INPUT_NAMES.filter((name) => !settings.has(name));
  spare.slice(0, Math.max(3 - givenNames().length, 0)).forEach((name) => settings.set(name, ""));
  const choices = INPUT_NAMES.map((
    name,
  ) => /** @type {[string, string]} */ ([name, `${name}: ${meaningOf(name)}`]));
  const rows = givenNames().map((name, place) => {
    const menu = menuOf(
      `given-${place}`,
      choices,
      name,
      (chosenName) => replaceInput(place, chosenName),
    );
    menu.setAttribute("aria-label", `Input ${place + 1}`);
    return element("div", { class: "given" }, menu, numberField(name));
  });
  const advice =
    "Choose three inputs. A number may carry a unit, as in 80C or 10bar. Q = 0 is the bubble point, and Q = 1 the dew point.";
  return [element("p", {}, advice), ...rows];
}

function chosenBranch() {
  const text = settings.get("branch") || "lower";
  const branch = text === "lower" ? 1 : text === "upper" ? 2 : Number(text);
  if (!(Number.isInteger(branch) && branch >= 1 && branch <= MOST_BRANCHES)) {
    throw new InputError(
      "The branch in the address must be an answer's number from 1, or lower or upper.",
    );
  }
  return branch;
}

/**
 * @param {string} model
 * @param {import("./library.js").Input[]} inputs
 */
function stateBy(model, inputs) {
  const handle = openModel(model, chosenDatum());
  const wishes = { perMass: isByMass(chosenUnits()), flags: branchFlag(chosenBranch()) };
  const state = solve(handle, inputs, [...OF_STATE, "phase", "answers", "x_second_liquid"], wishes);
  const transport = solve(handle, inputs, OF_TRANSPORT, wishes);
  return {
    model,
    status: state.status,
    isTransportSound: transport.status === state.status,
    values: { ...state.values, ...transport.values },
  };
}

/** @typedef {ReturnType<typeof stateBy>} State */

/**
 * @param {State[]} states
 * @param {State} reference
 * @param {boolean} isForCopy
 */
function resultRows(states, reference, isForCopy) {
  const units = chosenUnits();
  const perModel = (/** @type {(state: State) => string[]} */ cells) =>
    states.flatMap((state) => cells(state).slice(0, state.model === REFERENCE ? 1 : 2));
  const rows = [...OF_STATE, ...OF_TRANSPORT].filter((name) =>
    states.some((state) => isFinite(state.values[name]))
  ).map((name) => {
    const deviationUnit = isRelative(name) ? "%" : unitOf(name, units);
    const cells = perModel((state) => {
      // Below this it is the rounding of an input that came back.
      const deviation = Number(
        deviationOf(name, state.values[name], reference.values[name], units).toFixed(10),
      );
      const value = fromSI(name, state.values[name], units);
      return isForCopy ? [numberText(value, 10), numberText(deviation, 10)] : [
        numberText(value, 6),
        isFinite(deviation)
          ? `${numberText(deviation, 3)}${deviationUnit === "%" ? " %" : ""}`
          : "",
      ];
    });
    return [
      withUnit(name, units),
      ...cells,
      isForCopy ? deviationUnit : meaningOf(name) +
        (/_liq$/.test(name) ? " of the liquid" : /_vap$/.test(name) ? " of the vapour" : ""),
    ];
  });
  return [
    [
      "quantity",
      ...perModel((state) => [titleOf(state.model), "deviation"]),
      isForCopy ? "unit of the deviation" : "meaning",
    ],
    ["status", ...perModel((state) => [state.status, ""]), ""],
    ["phase", ...perModel((state) => [phaseName(state.values.phase), ""]), ""],
    ...rows,
  ];
}

/** @param {State} state */
function remarksOn(state) {
  const { answers, viscosity, x } = state.values;
  return [
    state.status === "no-solution" && chosenBranch() > 1
      ? `${titleOf(state.model)}: these inputs have no answer number ${chosenBranch()}.`
      : statusSentence(titleOf(state.model), state.status, state.values.x_second_liquid),
    answers > 1
      ? `These inputs have ${answers} answers, and this is number ${chosenBranch()}.`
      : "",
    isFinite(viscosity) && !state.isTransportSound
      ? "Its transport properties are out of their range."
      : isFinite(viscosity) && x > 0 && x < 1
      ? "Its transport properties are estimates."
      : "",
  ].filter(Boolean).join(" ");
}

/**
 * The models on which there is nothing more to remark share a line.
 * @param {State[]} states
 */
function statusList(states) {
  const plain = states.filter((state) =>
    remarksOn(state) === statusSentence(titleOf(state.model), "ok")
  );
  const titles = plain.map((state) => titleOf(state.model)).join(", ");
  return element(
    "ul",
    { id: "statuses" },
    ...(plain.length ? [element("li", { class: "ok" }, statusSentence(titles, "ok"))] : []),
    ...states.filter((state) => !plain.includes(state)).map((state) =>
      element("li", { class: state.status }, remarksOn(state))
    ),
  );
}

function calculatorResults() {
  const names = givenNames();
  if (names.length !== 3 || !isInputSet(names)) {
    throw new InputError(
      `(${
        names.join(", ")
      }) do not fix a state. Give x or w with (T, p), (p, h), (p, s), (T, rho), (rho, u), (p, rho), (T, h), (T, s), (h, s), (T, Q) or (p, Q), or else (T, p) with Q, rho, h or sound, or else Q with one of T, p and x and one of rho, h, s and u.`,
    );
  }
  const inputs = names.map(chosenInput);
  const states = chosenModels().map((model) => stateBy(model, inputs));
  const reference = states.find((state) => state.model === REFERENCE) || stateBy(REFERENCE, inputs);
  const branch = chosenBranch();
  const next = states.some((state) => state.values.answers > branch) ? String(branch + 1) : null;
  const line = `${assignments(inputs)}${commonOptions()}${branch > 1 ? ` --branch ${branch}` : ""}`;
  return [
    statusList(states),
    ...(next || branch > 1
      ? [
        buttonFor("next-answer", next ? "Show the next answer" : "Show the first answer", () =>
          change({ branch: next })),
      ]
      : []),
    tableOf("states", resultRows(states, reference, false), 1),
    element(
      "p",
      { class: "caption" },
      "A deviation is the model less IAPWS-2001, in the row's unit or in percent. An empty cell is a value that the model or this state lacks.",
    ),
    copyButton(
      "copy-table",
      "Copy for a spreadsheet",
      () => resultRows(states, reference, true).map((row) => `${row.join("\t")}\n`).join(""),
    ),
    commandsOf(
      states.map((state) =>
        `ammix state ${line}${state.model === REFERENCE ? "" : ` --model ${state.model}`}`
      ),
    ),
  ];
}

export const calculator = {
  defaults: () => (givenNames().length ? {} : { T: "80C", p: "5bar", w: "0.4" }),
  hasModels: true,
  controls: calculatorControls,
  sliders: () => [],
  results: calculatorResults,
};
