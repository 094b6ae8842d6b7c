// The view in which the user's own measurements meet the models.
import { change } from "../address.js";
import { menuOf, modelBoxes } from "../controls.js";
import { buttonFor, byId, commandsOf, element } from "../elements.js";
import { familiesOf, modelNames, REFERENCE, titleOf } from "../library.js";
import { InputError } from "../units.js";
import { during, progressBar } from "./activity.js";
import { checkFormula, examples, formulaPart, replaceFormula } from "./editor.js";
import { AS_TYPED, keptField, keptTick, lineField, renew } from "./fields.js";
import { JOBS } from "./jobs.js";
import {
  fetchPublished,
  isTakenAsPublished,
  listPublished,
  publishedPart,
  showSets,
  tickingNewSets,
} from "./published.js";
import { readingOf, updateReading } from "./readings.js";
import { markOutdated, outcomePart, runJob } from "./results.js";
import { computer } from "./runner.js";
import { sourceCard } from "./source_cards.js";
import { commandLine } from "./words.js";
import {
  addSource,
  announce,
  forgetWork,
  FORMULA_FILE,
  PASTED_FILE,
  restoreFiles,
  restoreTyping,
  typed,
  work,
  workChanged,
} from "./work.js";

const TYPING_PAUSE_MS = 300;
// Far beyond any table of measurements, and far below what would bring a tab down.
const LARGEST_FILE_MB = 100;
const EXAMPLE_DATA = "synthetic-vle.csv";
const FITTED_FAMILIES = ["cubic", "association"];
const PARAMETER_FILE_MARK = /^format[,;]\d/m;
const LONGEST_PREAMBLE = 4096;

const cards = element("div", { id: "files" });
const notices = element("div", { id: "notices", class: "messages", role: "status" });
const comingCommands = element("div");
/** @type {{before: Node[], after: Node[], restored: Promise<void>} | undefined} */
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
  const state = work.sources.flatMap((source) => [JSON.stringify(source), readingOf(source)]);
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
  comingCommands.replaceChildren(...(lines.length ? [commandsOf(lines)] : []));
}

function followWork() {
  showCards();
  showCommands();
  markOutdated();
  endPause();
  during("Reading", async () => {
    const hasPaused = await new Promise((resolve) => {
      endPause = () => resolve(false);
      setTimeout(() => resolve(true), TYPING_PAUSE_MS);
    });
    await dataParts?.restored;
    if (!hasPaused) return;
    const readings = work.sources.filter(({ isData }) => isData).map((source) =>
      updateReading(source).then(showCards, (error) => {
        if (!(error instanceof InputError)) throw error; // an option is half typed
      })
    );
    await Promise.all([...readings, checkFormula()]);
  });
}

/** @param {File} file */
async function takeFile(file) {
  if (file.size > LARGEST_FILE_MB * 2 ** 20) {
    return announce(`${file.name} is larger than ${LARGEST_FILE_MB} MB. Use the command for it.`);
  }
  const bytes = await file.arrayBuffer().then((content) => new Uint8Array(content), () => null);
  if (!bytes) return announce(`${file.name} cannot be read. If it is a folder, drop its files.`);
  if (/\.lua$/i.test(file.name)) {
    replaceFormula(new TextDecoder().decode(bytes).replace(/\r\n?/g, "\n"));
    return announce(`${file.name} is now in the editor, as ${FORMULA_FILE}.`);
  }
  if (await isTakenAsPublished(bytes)) {
    byId("published")?.toggleAttribute("open", true);
    return announce(
      "Published files were recognised. Their sets are under Published measurements.",
    );
  }
  const start = new TextDecoder().decode(bytes.slice(0, LONGEST_PREAMBLE));
  await addSource(file.name, bytes, !PARAMETER_FILE_MARK.test(start));
}

/** @param {File[]} files */
export function takeFiles(files) {
  notices.replaceChildren();
  return during("Reading", async (signal) => {
    await dataParts?.restored;
    await tickingNewSets(async () => {
      for (const file of files) if (!signal.aborted) await takeFile(file);
    });
  });
}

function pastingField() {
  const field = element("textarea", {
    id: "pasted",
    rows: 3,
    wrap: "off",
    placeholder: "Or paste cells from a spreadsheet here, with their headings.",
    "aria-label": "Pasted cells",
    ...AS_TYPED,
  });
  // Before the text is kept, so that the two texts can be compared.
  field.addEventListener("input", () => {
    const source = work.sources.find(({ key }) => !key);
    const [earlier, now] = [typed("pasted"), field.value].map((text) => text.split("\n", 1)[0]);
    if (!field.value.trim()) work.sources = work.sources.filter(({ key }) => key);
    else if (!source) {
      work.sources.push({ name: PASTED_FILE, key: "", isData: true, part: {}, maps: {} });
    } else if (earlier !== now) source.maps = {}; // they were for other columns
  });
  return keptField(field);
}

function measurementParts() {
  const chooser = element("input", { id: "chooser", type: "file", multiple: "", hidden: "" });
  chooser.addEventListener("change", () => {
    takeFiles([...chooser.files || []]);
    chooser.value = "";
  });
  const example = () => takeFiles([new File([examples()[EXAMPLE_DATA]], EXAMPLE_DATA)]);
  const startFetching = async () => {
    notices.replaceChildren();
    byId("fetch").toggleAttribute("disabled", true);
    await during("Fetching", fetchPublished);
    document.getElementById("fetch")?.toggleAttribute("disabled", false);
  };
  return [
    element("h2", {}, "Measurements"),
    element(
      "div",
      { id: "drop-zone", class: "row" },
      element("span", {}, "Drop CSV files, workbooks or ThermoML files on this page."),
      buttonFor("choose", "Choose files", () => chooser.click()),
      buttonFor("example", "Try made-up data", example),
      chooser,
    ),
    pastingField(),
    cards,
    publishedPart(startFetching),
    element("h2", {}, "Models"),
  ];
}

/** @param {string} name */
function jobButton(name) {
  const button = buttonFor(name, JOBS[name].label, async () => {
    notices.replaceChildren();
    await dataParts?.restored;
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
      "div",
      { class: "row" },
      jobButton("compare"),
      jobButton("survey"),
      element(
        "span",
        {},
        jobButton("fit"),
        element("label", {}, " the model ", menu("fitted-model", [["", FORMULA_FILE], ...fitted])),
      ),
      forgettingPart(),
    ),
  ];
}

function builtParts() {
  window.addEventListener("announcement", (event) => {
    const text = /** @type {CustomEvent} */ (event).detail;
    if (notices.textContent?.includes(text)) return;
    const line = element("p", { class: "warning" }, text);
    line.append(buttonFor("", "Dismiss", () => line.remove()));
    notices.append(line);
  });
  restoreTyping();
  const parts = { before: measurementParts(), after: jobParts(), restored: restoreFiles() };
  window.addEventListener("workchange", followWork);
  window.addEventListener("workchange", showSets);
  during("Starting", async () => {
    await parts.restored;
    workChanged();
    computer.prepare();
    await listPublished();
  });
  return parts;
}

export const myData = {
  defaults: () => ({}),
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
      element("div", { id: "status-bar" }, notices, progressBar),
    ];
  },
};
