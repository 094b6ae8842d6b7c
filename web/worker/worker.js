// Runs the command and gnuplot, away from the page. It follows emscripten's loaders in one script.
// The first message brings the programs. Each later one is a task, with all the files that it sees.

/** @typedef {import("../data/runner.js").Task} Task */
/** @typedef {import("../data/runner.js").Files} Files */
/** @typedef {Record<string, any>} Program one instance of it, as emscripten makes them */

const WORK = "/work";
const ARCHIVE = "/tmp/archive.zip";
const NO_SUCH_PROGRAM = -1;
const LINE_FEED = 10;
const ZIP_CREATE = 1;

/** @type {Record<string, WebAssembly.Module>} */
const compiled = {};
const tell = (/** @type {object} */ news) => /** @type {any} */ (self).postMessage(news);

/** A taker of bytes, which tells each line. The command tags its own lines with their kind. */
function lineTeller() {
  /** @type {number[]} */
  const bytes = [];
  return (/** @type {number} */ byte) => {
    if (byte !== LINE_FEED) return void bytes.push(byte);
    const line = new TextDecoder().decode(Uint8Array.from(bytes.splice(0)));
    const [, kind = "warning", text = line] = /^(note|warning|error|progress): (.*)$/s.exec(line) ||
      [];
    if (text.trim()) tell({ message: { kind, text } });
  };
}

/**
 * A new instance, so that no run sees what an earlier one left in memory.
 * @param {string} name
 * @param {Program} settings
 */
function started(name, settings) {
  /** @type {Program} */
  const program = {
    stdin: () => null,
    stderr: lineTeller(),
    printErr: (/** @type {string} */ text) => tell({ message: { kind: "warning", text } }),
    // At once, because the command waits for gnuplot.
    instantiateWasm(/** @type {WebAssembly.Imports} */ imports, /** @type {Function} */ receive) {
      const instance = new WebAssembly.Instance(compiled[name], imports);
      receive(instance);
      return instance.exports;
    },
    ...settings,
  };
  /** @type {any} */ (self)[`start_${name}`](program).catch(() => {}); // callMain throws the same
  return program;
}

/**
 * @param {Program} command
 * @param {string[]} words
 * @param {string} printed
 */
function runGnuplot(command, [name, ...words], printed) {
  if (name !== "gnuplot") return NO_SUCH_PROGRAM;
  /** @type {number[]} */
  const output = [];
  tell({
    message: { kind: "progress", text: `drawing ${words[words.length - 1].split("/").pop()}` },
  });
  const gnuplot = started(name, { stdout: (/** @type {number} */ byte) => output.push(byte) });
  gnuplot.FS.mkdir(WORK);
  for (const root of [WORK, "/tmp"]) {
    gnuplot.FS.mount(gnuplot.PROXYFS, { root, fs: command.FS }, root);
  }
  gnuplot.FS.chdir(WORK);
  const code = gnuplot.callMain(words);
  command.FS.writeFile(printed, Uint8Array.from(output));
  return code;
}

/**
 * @param {any} disk
 * @param {string} folder empty, or ending in a slash
 * @returns {string[]}
 */
function pathsIn(disk, folder) {
  return disk.readdir(`./${folder}`).filter((/** @type {string} */ name) => !/^\.\.?$/.test(name))
    .flatMap((/** @type {string} */ name) =>
      disk.isDir(disk.stat(folder + name).mode) ? pathsIn(disk, `${folder}${name}/`) : folder + name
    );
}

/**
 * With libzip, which the command has for workbooks.
 * @param {Program} command
 * @param {string[]} paths
 */
function zipped(command, paths) {
  const call = (/** @type {string} */ name, /** @type {(string | number | bigint)[]} */ ...given) =>
    command.ccall(name, "number", given.map((value) => typeof value), given);
  const archive = call("zip_open", ARCHIVE, ZIP_CREATE, 0);
  const isPacked = archive &&
    paths.every((path) =>
      call("zip_file_add", archive, path, call("zip_source_file", archive, path, 0n, 0n), 0) >= 0
    );
  if (!isPacked || call("zip_close", archive) !== 0) {
    throw new Error("the zip could not be written");
  }
  return command.FS.readFile(ARCHIVE);
}

/** @param {Task} task */
function perform({ words, files, environment, zipName }) {
  /** @type {number[]} */
  const output = [];
  const command = started("ammix", {
    stdout: (/** @type {number} */ byte) => output.push(byte),
    preRun: [(/** @type {Program} */ { ENV }) => Object.assign(ENV, environment)],
    runProgram: (/** @type {string[]} */ line, /** @type {string} */ printed) =>
      runGnuplot(command, line, printed),
  });
  const disk = command.FS;
  for (const [path, bytes] of files) {
    disk.mkdirTree(`${WORK}/${path.slice(0, path.lastIndexOf("/") + 1)}`);
    disk.writeFile(`${WORK}/${path}`, bytes);
  }
  disk.mkdirTree(WORK);
  disk.chdir(WORK);
  if (zipName) {
    return { code: 0, written: new Map([[zipName, zipped(command, [...files.keys()])]]) };
  }
  const code = command.callMain(words);
  const paths = pathsIn(disk, "").filter((path) => !files.has(path));
  const printed = new TextDecoder().decode(Uint8Array.from(output));
  return { code, printed, written: new Map(paths.map((path) => [path, disk.readFile(path)])) };
}

self.addEventListener("message", ({ data }) => {
  try {
    if (data.task) return tell({ end: perform(data.task) });
    for (const name of Object.keys(data)) compiled[name] = new WebAssembly.Module(data[name]);
  } catch (error) {
    tell({ failure: String(/** @type {Error} */ (error).message || error) });
  }
});
