// The settings of the view. They live in the address, so that a link reproduces it.
import { DATUMS, familiesOf, modelNames } from "./library.js";
import { InputError, parseInput, UNIT_SETS } from "./units.js";

// Safari refuses more than three changes of the address a second.
const ADDRESS_DELAY_MS = 350;
const USUAL_MODELS = "iapws2001,patek-klomfar,peng-robinson";

export const SHARED_SETTINGS = ["units", "datum", "models"];

/** @type {Map<string, string>} */
export const settings = new Map();
let addressTimer = 0;

export function readAddress() {
  clearTimeout(addressTimer);
  settings.clear();
  new URLSearchParams(location.hash.slice(1).replace(/\+/g, "%2B")).forEach((value, key) =>
    settings.set(key, value)
  );
}

export function addressText() {
  const encoded = (/** @type {string} */ text) =>
    encodeURIComponent(text).replace(/%2C/g, ",").replace(/%2F/g, "/");
  return `#${[...settings].map((pair) => pair.map(encoded).join("=")).join("&")}`;
}

/**
 * Changes settings, or with null removes them, and has the page follow.
 * @param {Record<string, string | null>} changes
 */
export function change(changes) {
  for (const [key, value] of Object.entries(changes)) {
    if (value === null) settings.delete(key);
    else settings.set(key, value);
  }
  clearTimeout(addressTimer);
  addressTimer = window.setTimeout(
    () => history.replaceState(null, "", addressText()),
    ADDRESS_DELAY_MS,
  );
  window.dispatchEvent(new Event("settingschange"));
}

/**
 * Like `change`, but with new controls, and the back button undoes it.
 * @param {string[]} dropped
 * @param {Record<string, string>} changes
 */
export function goTo(dropped, changes) {
  history.replaceState(null, "", addressText());
  dropped.forEach((key) => settings.delete(key));
  change(changes);
  window.dispatchEvent(new Event("controlschange"));
  history.pushState(null, "", addressText());
}

/**
 * The first choice is the default.
 * @param {string} key
 * @param {string[]} choices
 */
export function chosen(key, choices) {
  const value = settings.get(key) || choices[0];
  if (!choices.includes(value)) {
    throw new InputError(
      `"${value}" is no choice for ${key}. The choices are ${choices.join(", ")}.`,
    );
  }
  return value;
}

export const chosenUnits = () => chosen("units", Object.keys(UNIT_SETS));
export const chosenDatum = () => chosen("datum", DATUMS);
export const chosenInput = (/** @type {string} */ name) =>
  parseInput(name, settings.get(name) || "", chosenUnits());

export function listedModels() {
  const listed = settings.has("models") ? String(settings.get("models")) : USUAL_MODELS;
  const expanded = listed.split(",").filter(Boolean).flatMap((name) => {
    const members = familiesOf(modelNames()).filter(({ family }) => ["all", family].includes(name))
      .flatMap((part) => part.members);
    return members.length ? members : [name];
  });
  return [...new Set(expanded)];
}

export function chosenModels() {
  const unknown = listedModels().find((name) => !modelNames().includes(name));
  if (unknown || listedModels().length === 0) {
    throw new InputError(unknown ? `There is no model "${unknown}".` : "Tick at least one model.");
  }
  return listedModels();
}

export const unitsOption = () => (chosenUnits() === "molar" ? "" : ` --units ${chosenUnits()}`);

/** The command's options for the units and the datum, where they are not its defaults. */
export function commonOptions() {
  return unitsOption() + (chosenDatum() === "iapws" ? "" : ` --datum ${chosenDatum()}`);
}
