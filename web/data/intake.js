// The ways in which measurements come in: dropped, chosen, pasted or fetched.
import { buttonFor, byId, element } from "../elements.js";
import { announce, clearNotices, during } from "./activity.js";
import { examples, replaceFormula } from "./editor.js";
import { AS_TYPED, keptField } from "./fields.js";
import { fetchPublished, isTakenAsPublished, publishedPart, tickingNewSets } from "./published.js";
import { addSource, filesRestored, FORMULA_FILE, freeName, PASTED_FILE, work } from "./work.js";

// Far beyond any table of measurements, and far below what would bring a tab down.
const LARGEST_FILE_MB = 100;
const EXAMPLE_DATA = "synthetic-vle.csv";
const PARAMETER_FILE_MARK = /^format[,;]\d/m;
const LONGEST_PREAMBLE = 4096;

/**
 * @param {File} file
 * @param {string[]} names those of the files that came with it
 */
async function takeFile(file, names) {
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
  // The command would take these for an option, an input, a folder, or the end of a file's name.
  const name = freeName(file.name.replace(/^[-.]|[/:=]/g, "_"), names);
  names.push(name);
  await addSource(name, bytes, !PARAMETER_FILE_MARK.test(start));
}

/** @param {File[]} files */
export function takeFiles(files) {
  clearNotices();
  return during("Reading", async (signal) => {
    await filesRestored;
    await tickingNewSets(async () => {
      /** @type {string[]} */
      const names = [];
      for (const file of files) if (!signal.aborted) await takeFile(file, names);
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
  field.addEventListener("input", () => {
    if (!field.value.trim()) work.sources = work.sources.filter(({ key }) => key);
    else if (work.sources.every(({ key }) => key)) {
      work.sources.push({ name: PASTED_FILE, key: "", isData: true, part: {}, maps: {} });
    }
  });
  return keptField(field);
}

/** @param {Node} cards */
export function measurementParts(cards) {
  const chooser = element("input", { id: "chooser", type: "file", multiple: "", hidden: "" });
  chooser.addEventListener("change", () => {
    takeFiles([...chooser.files || []]);
    chooser.value = "";
  });
  const example = () => takeFiles([new File([examples()[EXAMPLE_DATA]], EXAMPLE_DATA)]);
  const startFetching = async (/** @type {HTMLButtonElement} */ button) => {
    clearNotices();
    button.disabled = true;
    await during("Fetching", fetchPublished);
    button.disabled = false;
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
