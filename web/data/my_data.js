// The view in which the user's own measurements meet the models.
import { change, settings, SHARED_SETTINGS } from "../address.js";
import { menuOf, modelBoxes } from "../controls.js";
import { buttonFor, commandsOf, element } from "../elements.js";
import { familiesOf, modelNames, REFERENCE, titleOf } from "../library.js";
import { InputError } from "../units.js";
import { announce, clearNotices, during, statusBar } from "./activity.js";
import { checkFormula, formulaPart } from "./editor.js";
import { keptField, keptTick, lineField, renew } from "./fields.js";
import { measurementParts } from "./intake.js";
import { JOBS, usualFittedModel } from "./jobs.js";
import { listPublished, showSets } from "./published.js";
import { forgetRemovedFiles, readingOf, updateReading } from "./readings.js";
import { markOutdated, outcomePart, runJob } from "./results.js";
import { computer } from "./runner.js";
import { sourceCard } from "./source_cards.js";
import { commandLine } from "./words.js";
import {
  dropLostFiles,
  earlierSettings,
  filesRestored,
  forgetWork,
  keepSettings,
  publishedFiles,
  restoreFiles,
  restoreTyping,
  work,
  workChanged,
} from "./work.js";

const TYPING_PAUSE_MS = 300;
const FITTED_FAMILIES = ["cubic", "association"];

const cards = element("div", { id: "files" });
const comingCommands = element("div");
/** @type {{before: Node[], after: Node[]} | undefined} */
let dataParts;
let endPause = () => {};
/** @type {unknown[]} */
let shownCards = [];

/** @param {unknown} error */
function announceInputError(error) {
  if (!(error instanceof InputError)) throw error;
  announce(error.message);
}

/** Only when they differ, since a field in a card may hold half a word. */
function showCards() {
  const state = work.sources.flatMap((
    source,
  ) => [source, JSON.stringify(source), readingOf(source)]);
  if (state.length === shownCards.length && state.every((part, i) => part === shownCards[i])) {
    return;
  }
  shownCards = state;
  renew(cards, work.sources.map(sourceCard));
}

function showCommands() {
  const lines = Object.values(JOBS).flatMap((job) => {
    try {
      return [commandLine([...job.words(), ...job.outputs()])];
    } catch (error) {
      if (!(error instanceof InputError)) throw error; // its button says why
      return [];
    }
  });
  if (lines.length && work.sets.length) lines.unshift(commandLine(["data", "get", ...work.sets]));
  comingCommands.replaceChildren(...(lines.length ? [commandsOf(lines)] : []));
}

function followWork() {
  forgetRemovedFiles();
  keepSettings(
    Object.fromEntries([...settings].filter(([key]) => SHARED_SETTINGS.includes(key))),
  );
  showCards();
  showCommands();
  markOutdated();
  endPause();
  during("Reading", async () => {
    const hasPaused = await new Promise((resolve) => {
      endPause = () => resolve(false);
      setTimeout(() => resolve(true), TYPING_PAUSE_MS);
    });
    await filesRestored;
    if (!hasPaused) return;
    const readings = work.sources.filter(({ isData }) => isData).map((source) =>
      updateReading(source).then(showCards, (error) => {
        if (!(error instanceof InputError)) throw error; // an option is half typed
      })
    );
    await Promise.all([...readings, checkFormula()]);
  });
}

/** @param {string} name */
function jobButton(name) {
  const button = buttonFor(name, JOBS[name].label, async () => {
    clearNotices();
    await filesRestored;
    await runJob(JOBS[name]).catch(announceInputError);
    const isBelowView = outcomePart.getBoundingClientRect().top > innerHeight / 2;
    const isButtonInView = button.isConnected && button.getBoundingClientRect().top < innerHeight;
    if (isBelowView && isButtonInView) button.scrollIntoView();
  });
  button.classList.add("run");
  return button;
}

/** It asks again, with a button in another place than a double click would hit. */
function forgettingPart() {
  const confirming = buttonFor("forget-for-good", "Yes, for good", async () => {
    confirming.hidden = true;
    outcomePart.replaceChildren();
    await during("Forgetting", () => forgetWork().then(listPublished));
  });
  confirming.hidden = true;
  const asking = buttonFor(
    "forget",
    "Forget all my input",
    () => confirming.toggleAttribute("hidden"),
  );
  return element("span", { id: "forgetting" }, confirming, " ", asking);
}

function jobParts() {
  const menu = (/** @type {string} */ id, /** @type {[string, string][]} */ choices) =>
    keptField(menuOf(id, choices, "", () => {}));
  const fitted = familiesOf(modelNames()).filter(({ family }) => FITTED_FAMILIES.includes(family))
    .flatMap(({ members }) => members).concat(REFERENCE)
    .map((name) => /** @type {[string, string]} */ ([name, titleOf(name)]));
  const axes = ["T", "p", "x", "w", "T,p,x"].map((
    name,
  ) => /** @type {[string, string]} */ ([name, name.replace(/,/g, ", ")]));
  const fittedMenu = menu("fitted-model", [["", ""], ...fitted]);
  window.addEventListener("workchange", () => {
    fittedMenu.options[0].textContent = usualFittedModel();
  });
  return [
    formulaPart(),
    lineField("more-models", "Further models", "peng-robinson:k12=0"),
    element("h2", {}, "Compare and fit"),
    element(
      "div",
      { class: "row" },
      element("label", {}, "Plot against ", menu("against", [["", "what suits"], ...axes])),
      keptTick("flag-in-range", "only within each model's range"),
      keptTick("flag-common", "only points that every model answers"),
    ),
    lineField("options-of-all", "Further options", `p=1bar --where "T<400K" --by T`),
    lineField("options-of-fit", "Options of the fit", "--vary a12,a21 --folds T --robust"),
    element(
      "p",
      { class: "caption" },
      "Where a message names an option or an input such as p=VALUE, type it here. --help lists them.",
    ),
    element(
      "div",
      { class: "row" },
      jobButton("compare"),
      jobButton("survey"),
      element(
        "span",
        {},
        jobButton("fit"),
        element("label", {}, " the model ", fittedMenu),
      ),
      forgettingPart(),
    ),
  ];
}

function builtParts() {
  restoreTyping();
  const restored = restoreFiles().then(dropLostFiles);
  const parts = { before: measurementParts(cards), after: jobParts() };
  window.addEventListener("workchange", followWork);
  window.addEventListener("workchange", showSets);
  // A tab that was asleep has missed the news of the others.
  for (const type of ["storage", "focus", "pageshow"]) {
    window.addEventListener(type, followOtherTab);
  }
  during("Starting", async () => {
    await restored;
    workChanged();
    computer.prepare();
    await listPublished();
  });
  return parts;
}

async function followOtherTab() {
  if (!dataParts || !restoreTyping()) return;
  const published = publishedFiles().size;
  const restored = restoreFiles();
  window.dispatchEvent(new Event("workchange"));
  await restored;
  if (publishedFiles().size !== published) await during("Reading", listPublished);
}

export const myData = {
  defaults: earlierSettings,
  hasModels: false, // they stand in their place among the steps
  controls() {
    dataParts = dataParts || builtParts();
    const boxes = modelBoxes();
    boxes.append(buttonFor("all-models", "Tick all", () => change({ models: "all" })));
    const steps = [...dataParts.before, boxes, ...dataParts.after];
    return [element("div", { id: "my-data" }, ...steps)];
  },
  sliders: () => [],
  results() {
    followWork();
    return [
      outcomePart,
      comingCommands,
      statusBar,
    ];
  },
};
