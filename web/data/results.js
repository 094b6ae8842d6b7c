// Runs a job, and shows what came of it for as long as the inputs are the same.
import { buttonFor, element, saveFile } from "../elements.js";
import { InputError } from "../units.js";
import { announce, during } from "./activity.js";
import { markFormula } from "./editor.js";
import { messageList } from "./fields.js";
import { fittedModel, JOBS, parameterFile } from "./jobs.js";
import { correct } from "./readings.js";
import { ANY_BYTES, reportOf } from "./report.js";
import { computer, NOT_FINISHED, reader } from "./runner.js";
import { sourceNamedIn } from "./source_cards.js";
import { addSource, FORMULA_FILE, ownFiles, publishedFiles, typed, work } from "./work.js";

/** @typedef {import("./jobs.js").Job} Job */
/** @typedef {import("./runner.js").Files} Files */
/** @typedef {import("./runner.js").Task} Task */

export const outcomePart = element("div", { id: "outcome", tabindex: -1 });
const outdatedNotice = element(
  "p",
  { id: "outdated", class: "warning", role: "status" },
  "The inputs have changed. What follows is from before that, so run it again.",
);
/** @type {{job: Job, inputs: string} | undefined} */
let shownRun;
let startedRuns = 0;

/** All that a job's result depends on. */
function inputsOfJob(/** @type {Job} */ job) {
  try {
    const words = job.words();
    const formula = words.some((word) => word.includes(FORMULA_FILE)) && typed("formula");
    const contents = work.sources.filter(({ name }) => words.some((word) => word.includes(name)))
      .map(({ key }) => key || typed("pasted"));
    return JSON.stringify([words, typed("against"), formula, contents]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return "";
  }
}

export function markOutdated() {
  const isOutdated = Boolean(shownRun && shownRun.inputs !== inputsOfJob(shownRun.job));
  outcomePart.classList.toggle("outdated", isOutdated);
  outdatedNotice.hidden = !isOutdated;
}

/**
 * @param {string} id
 * @param {string} label
 * @param {string} name of the file that the task writes
 * @param {Partial<Task>} task
 */
function laterFile(id, label, name, task) {
  return buttonFor(id, label, () =>
    during(`Writing ${name}`, async () => {
      const { written, messages } = await reader.run(task);
      const bytes = written.get(name);
      if (bytes) saveFile(name, ANY_BYTES, bytes);
      else announce(`${name} was not written: ${messages.pop()?.text}`);
    }));
}

/**
 * @param {string} model
 * @param {string} name
 * @param {Uint8Array} bytes
 */
function parameterButtons(model, name, bytes) {
  return [
    buttonFor("save-parameters", "Save the parameter file", () => saveFile(name, ANY_BYTES, bytes)),
    buttonFor("keep-fit", "Add the fitted model to the models", async (button) => {
      button.disabled = true;
      work.texts["more-models"] = `${typed("more-models")} ${model}:params=${name}`.trim();
      await addSource(name, bytes, false);
    }),
  ];
}

/** @param {Job} job */
export async function runJob(job) {
  const [question, outputs] = [job.words(), job.outputs()];
  const [words, inputs, formula] = [[...question, ...outputs], inputsOfJob(job), typed("formula")];
  const fit = job === JOBS.fit && { model: fittedModel(), name: parameterFile() };
  const used = [...ownFiles()].filter(([name]) => words.some((word) => word.includes(name)));
  const files = new Map([...ownFiles(), ...publishedFiles()]);
  const own = ++startedRuns;
  if (computer.waiting.length) computer.stop("Another run has taken its place.");
  outcomePart.classList.add("is-replaced");
  const { code, written, messages, printed } = await during(
    job.label,
    (_, show) => computer.run({ words, files }, ({ text }) => show(text)),
  );
  if (own !== startedRuns) return;
  outcomePart.classList.remove("is-replaced");
  if (code === NOT_FINISHED) return announce(`${job.label}: ${messages.pop()?.text}`);
  if (words.some((word) => word.includes(FORMULA_FILE))) markFormula(formula, messages);

  const hasReport = written.has(`${job.folder}/index.html`);
  const [zipName, workbook] = [`ammix-${job.folder}.zip`, `${job.folder}.xlsx`];
  const parameters = fit && written.get(fit.name);
  const saves = [
    ...(fit && parameters ? parameterButtons(fit.model, fit.name, parameters) : []),
    laterFile("save-zip", "Save the whole report as a zip", zipName, {
      zipName,
      files: new Map([...used, ...written]),
    }),
    ...(job !== JOBS.compare ? [] : [
      laterFile("save-workbook", "Save the tables as a workbook", workbook, {
        words: [...question, "-o", workbook],
        files,
      }),
    ]),
  ];
  const takerFor = (/** @type {string} */ text) => {
    const source = sourceNamedIn(text);
    return source && correct.bind(null, source);
  };
  outcomePart.replaceChildren(
    outdatedNotice,
    messageList("messages", messages, takerFor),
    ...(!hasReport && printed ? [element("pre", { id: "printed" }, printed)] : []),
    ...(hasReport
      ? [element("div", { class: "row" }, ...saves), reportOf(written, job.folder)]
      : []),
  );
  shownRun = { job, inputs };
  markOutdated();
}
