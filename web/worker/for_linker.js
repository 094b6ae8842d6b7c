// Emscripten's linker adds this function to the command, for tables/system/browser_programs.c.
// @ts-nocheck because the names are emscripten's own
mergeInto(LibraryManager.library, {
  run_in_worker: function (list, printed) {
    const words = [];
    for (let at = list >> 2; HEAPU32[at]; at++) words.push(UTF8ToString(HEAPU32[at]));
    return Module["runProgram"](words, UTF8ToString(printed));
  },
});
