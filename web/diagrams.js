// The phase diagrams, the models' deviations along them, and the state at a chosen point.
import {
  change,
  chosen,
  chosenDatum,
  chosenInput,
  chosenModels,
  chosenUnits,
  commonOptions,
  goTo,
  settings,
} from "./address.js";
import { deviationOf } from "./calculator.js";
import { axisOf, compositionAxis, deviationAxis } from "./axes.js";
import { COLOURS, DASHED, evenly, figureOf } from "./chart.js";
import { numberField, settingMenu, sliderFor } from "./controls.js";
import { commandsOf, element, galleryOf, statusSentence, tableOf } from "./elements.js";
import {
  familiesOf,
  modelHas,
  modelNames,
  openModel,
  phaseName,
  REFERENCE,
  solve,
  titleOf,
  trace,
} from "./library.js";
import { assignments, fromSI, isByMass, numberText, typedText, unitOf, withUnit } from "./units.js";

/** @type {Record<string, {title: string, held: string, up: string}>} */
const KINDS = {
  txy: { title: "T-x-y", held: "p", up: "T" },
  pxy: { title: "p-x-y", held: "T", up: "p" },
  hx: { title: "h-x", held: "p", up: "h" },
};
const SIDES = [
  { Q: 0, suffix: "_liq", name: "bubble", dash: "" },
  { Q: 1, suffix: "_vap", name: "dew", dash: DASHED },
];
const TRACED_POINTS = 91;
const COMPARED_POINTS = 51;
// More curves than this, lying close together, cannot be followed by their colours.
const MOST_MODELS_IN_FIGURE = 7;
const STATE_COLOUR = "#C1121F";

const chosenKind = () => chosen("kind", Object.keys(KINDS));
const colourOf = (/** @type {string} */ model) =>
  COLOURS[modelNames().indexOf(model) % COLOURS.length];

/** That of a point in the address, or else that of the units. */
function compositionName() {
  return ["x", "w"].find((name) => settings.has(name)) || (isByMass(chosenUnits()) ? "w" : "x");
}

/** @param {string} kind */
function chooseKind(kind) {
  const keepsHeld = KINDS[kind].held === (KINDS[settings.get("kind") || "txy"] || KINDS.txy).held;
  const kept = keepsHeld ? KINDS[kind].held : "";
  goTo(["T", "p", "h", "x", "w"].filter((name) => name !== kept), { kind });
}

function diagramControls() {
  const { up } = KINDS[chosenKind()];
  const point = [compositionName(), up].map((name) =>
    element("label", {}, `${name} `, numberField(name))
  );
  return [
    settingMenu(
      "Diagram",
      "kind",
      Object.entries(KINDS).map(([kind, { title }]) => [kind, title]),
      chooseKind,
    ),
    element("p", { class: "point" }, "Click in the diagram to see a state, or type it: ", ...point),
  ];
}

const diagramSliders = () => [
  KINDS[chosenKind()].held === "p"
    ? sliderFor("Pressure", "p", 1e4, 22e6, true)
    : sliderFor("Temperature", "T", 240, 640),
];

function currentDiagram() {
  const { title, held, up } = KINDS[chosenKind()];
  const units = chosenUnits();
  return {
    title,
    held: chosenInput(held),
    up,
    units,
    z: compositionName(),
    perMass: isByMass(units),
  };
}

/** @typedef {ReturnType<typeof currentDiagram>} Diagram */

/**
 * The bubble or dew points at even steps of composition.
 * @param {Diagram} diagram
 * @param {string} model
 * @param {number} Q
 */
function saturatedStates({ held, up, z, perMass }, model, Q) {
  const handle = openModel(model, chosenDatum());
  return evenly(0, 1, COMPARED_POINTS).map((value) => ({
    at: value,
    ...solve(handle, [held, { name: "Q", value: Q }, { name: z, value }], [up], { perMass }),
  }));
}

/**
 * @param {Diagram} diagram
 * @param {string} model
 * @returns {import("./chart.js").Series[]}
 */
function boundariesOf(diagram, model) {
  const { held, up, z, units, perMass } = diagram;
  const handle = openModel(model, chosenDatum());
  const ofSide = (
    /** @type {string} */ name,
    /** @type {string} */ suffix,
  ) => (name === "T" || name === "p" ? name : name + suffix);
  const ties = trace(
    handle,
    held,
    TRACED_POINTS,
    SIDES.flatMap(({ suffix }) => [z + suffix, ofSide(up, suffix)]),
    perMass,
  );
  return SIDES.map(({ Q, suffix, name, dash }) => {
    // A fitted correlation has a dew function of its own, which its tie lines need not meet.
    const points = Q === 1 && !modelHas(handle, "phi_h2o")
      ? saturatedStates(diagram, model, Q).map(({ at, status, values }) => ({
        x: at,
        y: values[up],
        status,
      }))
      : ties.map(({ status, values }) => ({
        x: values[z + suffix],
        y: values[ofSide(up, suffix)],
        status,
      }));
    return {
      name: `${model} ${name}`,
      colour: colourOf(model),
      dash,
      points: points.map(({ x, y, status }) => ({
        x,
        y: fromSI(up, y, units),
        isFaint: status !== "ok",
      })),
    };
  });
}

/**
 * @param {string[]} models
 * @returns {import("./chart.js").Key[]}
 */
function keysOf(models) {
  return [
    ...models.map((model) => ({ name: titleOf(model), colour: colourOf(model) })),
    ...SIDES.map(({ name, dash }) => ({ name, dash, colour: "#777777" })),
  ];
}

/**
 * @param {Diagram} diagram
 * @param {Part} part
 */
function deviationFigure(diagram, { suffix, heading, members }) {
  const models = members.filter((model) => model !== REFERENCE);
  if (models.length === 0) return [];
  const { up, units, z } = diagram;
  const series = SIDES.flatMap(({ Q, name, dash }) => {
    const reference = saturatedStates(diagram, REFERENCE, Q);
    return models.map((model) => ({
      name: `${model} ${name}`,
      colour: colourOf(model),
      dash,
      points: saturatedStates(diagram, model, Q).map(({ at, status, values }, i) => ({
        x: at,
        y: deviationOf(up, values[up], reference[i].values[up], units),
        isFaint: status !== "ok",
      })),
    }));
  });
  const zero = { name: REFERENCE, colour: "#AAAAAA", points: [0, 1].map((x) => ({ x, y: 0 })) };
  const y = deviationAxis(up, up === "p" ? "%" : unitOf(up, units));
  return [figureOf({
    id: `deviation${suffix}`,
    caption: `${heading}Each model less IAPWS-2001, at the same composition.`,
    x: compositionAxis(z),
    y,
    series: [zero, ...series],
    keys: keysOf(models),
  })];
}

/**
 * The state at the chosen point: its marks on the diagram, its table and its command.
 * @param {Diagram} diagram
 * @param {string} model
 */
function chosenPoint({ held, up, z, units, perMass }, model) {
  if (!settings.get(z) || !settings.get(up)) return { series: [], parts: [], commands: [] };
  const inputs = [held, chosenInput(up), chosenInput(z)];
  const shown = [
    "T",
    "p",
    z,
    z === "x" ? "Q" : "Q_mass",
    "rho",
    "h",
    "s",
    `${z}_liq`,
    `${z}_vap`,
    "h_liq",
    "h_vap",
  ];
  const { status, values } = solve(openModel(model, chosenDatum()), inputs, [
    ...shown,
    "phase",
    "x_second_liquid",
  ], {
    perMass,
  });
  const pointAt = (/** @type {string} */ suffix) => ({
    x: values[z + suffix],
    y: fromSI(up, values[up === "h" ? up + suffix : up], units),
  });
  const present = shown.filter((name) => isFinite(values[name]));
  const rows = [["phase", ...present.map((name) => withUnit(name, units))], [
    phaseName(values.phase),
    ...present.map((name) => numberText(fromSI(name, values[name], units), 6)),
  ]];
  return {
    series: [{
      name: "state and tie line",
      colour: STATE_COLOUR,
      hasMarks: true,
      points: ["_liq", "", "_vap"].map(pointAt),
    }],
    parts: [
      element(
        "p",
        { id: "statuses", class: status },
        statusSentence(titleOf(model), status, values.x_second_liquid),
      ),
      ...(present.length ? [tableOf("point", rows, 1)] : []),
    ],
    commands: [
      `ammix state ${assignments(inputs)} --model ${model}${commonOptions()}`,
    ],
  };
}

/**
 * The models of each figure: all in one, or a family in each, beside IAPWS-2001 if that is drawn.
 * @param {string[]} models
 */
function partsOf(models) {
  if (models.length <= MOST_MODELS_IN_FIGURE) return [{ suffix: "", heading: "", members: models }];
  return familiesOf(models.filter((model) => model !== REFERENCE)).map((part, place) => ({
    suffix: place ? `-${part.family}` : "",
    heading: `${part.title} models. `,
    members: models.filter((model) => model === REFERENCE || part.members.includes(model)),
  }));
}

/** @typedef {ReturnType<typeof partsOf>[0]} Part */

function diagramResults() {
  const diagram = currentDiagram();
  const { title, held, up, z, units } = diagram;
  const models = chosenModels();
  const boundaries = models.map((model) => boundariesOf(diagram, model));
  const drawn = models.filter((_, i) =>
    boundaries[i].some((series) => series.points.some((point) => isFinite(point.y)))
  );
  const absent = models.filter((model) => !drawn.includes(model)).map(titleOf);
  const others = drawn.filter((model) => model !== REFERENCE);
  const point = chosenPoint(diagram, drawn[0] || models[0]);
  const condition = assignments([held]);
  const galleries = partsOf(drawn).map((part) => {
    const figure = figureOf({
      id: `diagram${part.suffix}`,
      caption:
        `${part.heading}The ${title} diagram at ${condition}. A curve is faint outside its model's range, and where it is metastable.${
          absent.length && !part.suffix ? ` There is no such curve for ${absent.join(", ")}.` : ""
        }`,
      x: compositionAxis(z),
      y: axisOf(up, units),
      series: [
        ...boundaries.filter((_, i) => part.members.includes(models[i])).flat().reverse(),
        ...(drawn.length === 0 || part.members.includes(drawn[0]) ? point.series : []),
      ],
      keys: keysOf(part.members),
      pick: (across, upward) =>
        change({ [z]: across.toFixed(3), [up]: typedText(up, upward, units) }),
    });
    return galleryOf(figure, ...deviationFigure(diagram, part));
  });
  const ofDeviation =
    `ammix plot deviation ${condition} Q=0,1 ${z}=0..1:${COMPARED_POINTS} --property ${up} --models ${
      others.join(",")
    }${commonOptions()} -o deviation.svg`;
  return [
    ...galleries,
    ...point.parts,
    commandsOf([
      `ammix plot ${chosenKind()} ${condition} --models ${
        (drawn.length ? drawn : models).join(",")
      }${commonOptions()} -o diagram.svg`,
      ...(others.length ? [ofDeviation] : []),
      ...point.commands,
    ]),
  ];
}

export const diagrams = {
  defaults: () => (settings.get("kind") === "pxy" ? { T: "350K" } : { p: "1MPa" }),
  hasModels: true,
  controls: diagramControls,
  sliders: diagramSliders,
  results: diagramResults,
};
