// Starts the page, and keeps what it shows in step with the settings.
import {
  addressText,
  change,
  chosen,
  chosenInput,
  goTo,
  readAddress,
  settings,
  SHARED_SETTINGS,
} from "./address.js";
import { calculator, INPUT_NAMES } from "./calculator.js";
import { modelBoxes, settingMenu, updateControls } from "./controls.js";
import { takeFiles } from "./data/intake.js";
import { myData } from "./data/my_data.js";
import { diagrams } from "./diagrams.js";
import { byId, copyButton, element } from "./elements.js";
import { lessonView } from "./lesson.js";
import { loadLibrary, version } from "./library.js";
import { InputError, UNIT_SETS } from "./units.js";

/**
 * @typedef {{defaults: () => object, hasModels: boolean, controls: () => Node[], sliders: () =>
 *   Node[], results: () => Node[]}} View
 */

/** @type {Record<string, View>} */
const VIEWS = { calculator, diagrams, lesson: lessonView, data: myData };
const SMALL_SCREEN = "(max-width: 36rem), (max-height: 30rem)";
const KNOWN_SETTINGS = [
  ...SHARED_SETTINGS,
  ...INPUT_NAMES,
  "view",
  "kind",
  "branch",
  "k12",
  "factors",
];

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
/** @type {{id: string, top: number, scrollY: number} | undefined} */
let heldFigure;
let drawnView = "";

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
  if (focused && byId(focused) && byId(focused) !== document.activeElement) {
    byId(focused).focus({ preventScroll: true });
  }
}

/**
 * Text above a figure grows and shrinks as a slider moves. The figure in view stays where it is.
 * @param {() => void} redraw
 */
function holdingFigureStill(redraw) {
  const covered = byId("pinned").getBoundingClientRect().bottom;
  const inView = [...document.querySelectorAll("figure svg")].find((figure) => {
    const { top, bottom } = figure.getBoundingClientRect();
    return (top + bottom) / 2 > covered && top < innerHeight;
  });
  // While a number is half typed the figure may be gone. The page then keeps its length and place.
  const isGone = () => heldFigure && !byId(heldFigure.id);
  if (!isGone() || heldFigure?.scrollY !== scrollY) {
    heldFigure = inView && { id: inView.id, top: inView.getBoundingClientRect().top, scrollY };
  }
  if (scrollY === 0 || drawnView !== namedView()) heldFigure = undefined;
  const { style, offsetHeight } = byId("results");
  style.minHeight = `${offsetHeight}px`;
  redraw();
  drawnView = namedView();
  if (isGone()) return;
  style.minHeight = "";
  if (heldFigure) {
    scrollBy(0, byId(heldFigure.id).getBoundingClientRect().top - heldFigure.top);
  }
}

function showResults() {
  isDrawingDue = false;
  const unknown = [...settings.keys()].filter((key) => !KNOWN_SETTINGS.includes(key));
  byId("ignored").textContent = unknown.length
    ? `The address holds settings that this page does not know: ${unknown.join(", ")}.`
    : "";
  holdingFigureStill(() => refill("results", () => VIEWS[chosenView()].results()));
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

const ownSettings = () => [...settings].filter(([key]) => !SHARED_SETTINGS.includes(key));
const namedView = () => settings.get("view") || "calculator";

function rememberView() {
  attachUnits();
  leftViews.set(namedView(), ownSettings());
}

/** @param {string} view */
function chooseView(view) {
  if (view === namedView()) return;
  rememberView();
  goTo(ownSettings().map(([key]) => key), {
    ...Object.fromEntries(leftViews.get(view) || []),
    view,
  });
}

function showControls() {
  for (const [key, text] of Object.entries(VIEWS[namedView()]?.defaults() || {})) {
    if (!settings.has(key)) settings.set(key, text);
  }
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
    ...(VIEWS[namedView()]?.hasModels ? [modelBoxes()] : []),
  ]);
  refill("controls", () => {
    const view = VIEWS[chosenView()];
    Object.keys(VIEWS).forEach((name) =>
      byId(`view-${name}`).setAttribute("aria-pressed", String(name === chosenView()))
    );
    return view.controls();
  });
  refill("sliders", () => VIEWS[chosenView()].sliders());
  followSettings();
}

/** A file may be dropped anywhere, in any view. Left alone, the browser would open it instead. */
function takeDroppedFiles() {
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    window.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("is-dragged-over", type === "dragover");
      if (type !== "drop") return;
      chooseView("data");
      takeFiles([...event.dataTransfer.files]);
    });
  }
}

async function start() {
  await loadLibrary(String(byId("library").textContent));
  byId("version").textContent = version();
  Object.keys(VIEWS).forEach((view) =>
    byId(`view-${view}`).addEventListener("click", () => chooseView(view))
  );
  byId("options").toggleAttribute("open", !matchMedia(SMALL_SCREEN).matches);
  const followAddress = () => {
    if (settings.size) rememberView();
    readAddress();
    showControls();
  };
  window.addEventListener("hashchange", followAddress);
  window.addEventListener("settingschange", followSettings);
  window.addEventListener("controlschange", showControls);
  takeDroppedFiles();
  followAddress();
}

start().catch((error) =>
  byId("problem").replaceChildren(
    element("span", {}, `This browser could not start ammix: ${error}`),
  )
);
