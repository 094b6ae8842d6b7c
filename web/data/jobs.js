// The commands that the buttons run, from what is ticked and typed.
import { commonOptions, listedModels } from "../address.js";
import { InputError } from "../units.js";
import { optionsOf } from "./readings.js";
import { wordsOf } from "./words.js";
import { FORMULA_FILE, freeName, typed, work } from "./work.js";

/**
 * `words` is the command without its outputs, and `folder` where its report goes.
 * @typedef {{label: string, folder: string, words: () => string[], outputs: () => string[]}} Job
 */

export const parameterFile = () => freeName("fitted.csv");

function dataWords() {
  const sources = work.sources.filter(({ isData }) => isData);
  const names = [...sources.map(({ name }) => name), ...work.sets.map((set) => `published:${set}`)];
  const options = wordsOf(typed("options-of-all"));
  if (names.length === 0 && options.length === 0) {
    throw new InputError("Drop a file, paste cells or tick a published set first.");
  }
  return [
    ...options,
    ...(names.length ? ["--data", ...names] : []),
    ...sources.flatMap((source) => optionsOf(source, names.length > 1)),
    ...["in-range", "common"].filter((flag) => work.ticks[`flag-${flag}`]).map((flag) =>
      `--${flag}`
    ),
    ...wordsOf(commonOptions()),
  ];
}

function modelWords() {
  const models = [
    ...listedModels(),
    ...(work.ticks["uses-formula"] && typed("formula").trim() ? [FORMULA_FILE] : []),
    ...wordsOf(typed("more-models")).map((word) => word.replace(/^,|,$/g, "")).filter(Boolean),
  ];
  if (models.length === 0) throw new InputError("Tick at least one model.");
  return ["--models", models.join(",")];
}

const lookWords = () => (typed("against") ? ["--against", typed("against")] : []);

export const usualFittedModel = () => (typed("formula").trim() ? FORMULA_FILE : "peng-robinson");
export const fittedModel = () => typed("fitted-model") || usualFittedModel();

/** @type {Record<string, Job>} */
export const JOBS = {
  compare: {
    label: "Compare",
    folder: "comparison",
    words: () => ["compare", ...dataWords(), ...modelWords()],
    outputs: () => [...lookWords(), "-o", "comparison"],
  },
  survey: {
    label: "Rank the models",
    folder: "survey",
    words: () => ["report", "measured", ...dataWords(), ...modelWords()],
    outputs: () => ["-o", "survey"],
  },
  fit: {
    label: "Fit",
    folder: "fit",
    words: () => ["fit", fittedModel(), ...wordsOf(typed("options-of-fit")), ...dataWords()],
    outputs: () => [...lookWords(), "-o", parameterFile(), "--report", "fit"],
  },
};
