# The page for a browser, with the library inside it as WebAssembly. Only `make web` builds it.
set(AMMIX_WASM_COMPILER clang CACHE STRING "A clang that has the wasm32-wasi target")
set(wasm_sources ${library_sources})
list(FILTER wasm_sources EXCLUDE REGEX "_avx(2|512)\\.c$")
file(GLOB_RECURSE wasm_headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/models/*.h)
file(GLOB page_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/web/* ${PROJECT_SOURCE_DIR}/reports/page/*.css)

# The stack comes first in memory, so that running out of it stops the page and spoils no number.
add_custom_command(OUTPUT ${generated}/ammix.wasm
    COMMAND ${AMMIX_WASM_COMPILER} --target=wasm32-wasi -mexec-model=reactor -std=c11 -O2
            -ffp-contract=off -fno-math-errno -fvisibility=hidden -D_XOPEN_SOURCE=700
            -DAMMIX_VERSION="${PROJECT_VERSION}" -Imodels -Imodels/include -I${generated} ${wasm_sources}
            -Wl,--export-dynamic,--export=malloc,--strip-all,--stack-first,-z,stack-size=1048576
            -o ${generated}/ammix.wasm
    DEPENDS ${wasm_sources} ${wasm_headers} ${generated}/johnson_refit_table.inc
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} VERBATIM)
add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/ammix.html
    COMMAND python3 ${PROJECT_SOURCE_DIR}/web/assemble.py ${generated}/ammix.wasm ${PROJECT_BINARY_DIR}/ammix.html
    DEPENDS ${generated}/ammix.wasm ${page_sources} VERBATIM)
add_custom_target(web DEPENDS ${PROJECT_BINARY_DIR}/ammix.html)
