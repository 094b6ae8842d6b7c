// Starts the page, and keeps what it shows in step with the settings.
import { addressText, change, chosen, chosenInput, readAddress, settings } from "./address.js";
import { calculator, INPUT_NAMES } from "./calculator.js";
import { settingMenu, updateControls } from "./controls.js";
import { diagrams } from "./diagrams.js";
import { byId, copyButton, element } from "./elements.js";
import { lessonView } from "./lesson.js";
import { loadLibrary, version } from "./library.js";
import { InputError, UNIT_SETS } from "./units.js";

/**
 * @type {Record<string, {defaults: () => object, controls: () => Node[], results: () => Node[]}>}
 */
const VIEWS = { calculator, diagrams, lesson: lessonView };
const SHARED_SETTINGS = ["units", "datum", "models"];
const KNOWN_SETTINGS = [...SHARED_SETTINGS, ...INPUT_NAMES, "view", "kind", "branch", "k12"];

/** @type {[string, string][]} */
const DATUM_CHOICES = [
  ["iapws", "as in IAPWS-2001"],
  ["ice", "both liquids at 0.01 C"],
  ["iir", "IIR"],
  ["ashrae", "ASHRAE"],
  ["native", "each model's own"],
];

/**
 * The settings that each view had when it was left.
 * @type {Map<string, [string, string][]>}
 */
const leftViews = new Map();
let isDrawingDue = false;

const chosenView = () => chosen("view", Object.keys(VIEWS));

/**
 * Fills a part of the page. What had the focus keeps it.
 * @param {string} id
 * @param {() => Node[]} parts
 */
function refill(id, parts) {
  const focused = document.activeElement ? document.activeElement.id : "";
  let problem = "";
  try {
    byId(id).replaceChildren(...parts());
  } catch (error) {
    byId(id).replaceChildren(); // old numbers must not stand beside new inputs
    if (!(error instanceof InputError)) throw error;
    problem = error.message;
  }
  byId("problem").textContent = problem;
  if (focused && byId(focused) && byId(focused) !== document.activeElement) byId(focused).focus();
}

function showResults() {
  isDrawingDue = false;
  const unknown = [...settings.keys()].filter((key) => !KNOWN_SETTINGS.includes(key));
  byId("ignored").textContent = unknown.length
    ? `The address holds settings that this page does not know: ${unknown.join(", ")}.`
    : "";
  refill("results", () => VIEWS[chosenView()].results());
  byId("results").setAttribute("aria-busy", "false");
}

/** At most one drawing a frame, however fast a slider moves. */
function followSettings() {
  updateControls();
  byId("results").setAttribute("aria-busy", "true");
  if (!isDrawingDue) requestAnimationFrame(showResults);
  isDrawingDue = true;
}

/** Gives each bare number its unit, so that it keeps its meaning under other units. */
function attachUnits() {
  for (const name of INPUT_NAMES.filter((key) => settings.get(key))) {
    try {
      settings.set(name, chosenInput(name).typed);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}

/** @param {string} units */
function chooseUnits(units) {
  attachUnits();
  change({ units });
  showControls();
}

/** @param {string} view */
function chooseView(view) {
  attachUnits();
  const own = [...settings].filter(([key]) => !SHARED_SETTINGS.includes(key));
  leftViews.set(settings.get("view") || "calculator", own);
  own.forEach(([key]) => settings.delete(key));
  change({ ...Object.fromEntries(leftViews.get(view) || []), view });
  showControls();
}

function showControls() {
  const unitChoices = Object.entries(UNIT_SETS).map((
    [set, { T, p, h }],
  ) => /** @type {[string, string]} */ ([set, `${T}, ${p}, ${h}`]));
  refill("common", () => [
    settingMenu("Units", "units", unitChoices, chooseUnits),
    settingMenu("Zero of h and s", "datum", DATUM_CHOICES),
    copyButton(
      "copy-link",
      "Copy a link to this view",
      () => location.href.split("#")[0] + addressText(),
    ),
  ]);
  refill("controls", () => {
    const view = VIEWS[chosenView()];
    Object.entries(view.defaults()).forEach(([key, text]) =>
      settings.has(key) || settings.set(key, text)
    );
    Object.keys(VIEWS).forEach((name) =>
      byId(`view-${name}`).setAttribute("aria-pressed", String(name === chosenView()))
    );
    return view.controls();
  });
  followSettings();
}

async function start() {
  await loadLibrary(String(byId("library").textContent));
  byId("version").textContent = version();
  Object.keys(VIEWS).forEach((view) =>
    byId(`view-${view}`).addEventListener("click", () => chooseView(view))
  );
  const followAddress = () => {
    readAddress();
    showControls();
  };
  window.addEventListener("hashchange", followAddress);
  window.addEventListener("settingschange", followSettings);
  window.addEventListener("controlschange", showControls);
  followAddress();
}

start().catch((error) =>
  byId("problem").replaceChildren(
    element("span", {}, `This browser could not start ammix: ${error}`),
  )
);
