# The page for a browser, which `make web` builds with emscripten. It carries the library for the
# views that follow a slider, and the command and gnuplot for the user's own data.
set(web ${PROJECT_SOURCE_DIR}/web)

file(READ models/include/ammix/ammix.h header)
string(REGEX MATCHALL "AMMIX_API [^(;#]*ammix_[a-z_]*\\(" exported "${header}")
list(TRANSFORM exported REPLACE ".*(ammix_[a-z_]*)\\($" "_\\1")
list(JOIN exported "," exported)
add_executable(library $<TARGET_OBJECTS:ammix_objects>)
set_target_properties(library PROPERTIES SUFFIX .wasm LINKER_LANGUAGE C)
target_link_options(library PRIVATE
    --no-entry -sEXPORTED_FUNCTIONS=${exported},_malloc -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=1048576)

# Each run gets a new instance, with as much stack as Linux gives.
foreach(program ammix gnuplot)
    target_link_options(${program} PRIVATE
        -sMODULARIZE -sEXPORT_NAME=start_${program} -sENVIRONMENT=worker -sINVOKE_RUN=0 -sEXIT_RUNTIME
        -sDYNAMIC_EXECUTION=0 -sWASM_BIGINT -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8388608)
endforeach()
target_link_options(gnuplot PRIVATE -lproxyfs.js -sEXPORTED_RUNTIME_METHODS=FS,PROXYFS,callMain)
target_link_options(ammix PRIVATE
    --js-library=${web}/worker/for_linker.js -sEXPORTED_RUNTIME_METHODS=FS,ENV,callMain,ccall
    -sEXPORTED_FUNCTIONS=_main,_zip_open,_zip_source_file,_zip_file_add,_zip_close)
set_property(TARGET ammix APPEND PROPERTY LINK_DEPENDS ${web}/worker/for_linker.js)

# The stack comes first in memory, so that running out of it stops the run and spoils no number.
foreach(program library ammix gnuplot)
    target_link_options(${program} PRIVATE -Wl,--stack-first)
endforeach()

file(CONFIGURE OUTPUT runtime.txt CONTENT "==== emscripten ${EMSCRIPTEN_VERSION}, and its C library ====\n
Copyright the Emscripten authors, under the same MIT licence as musl, whose notice follows.\n\n")
set(notices ${AMMIX_SOURCES}/notices.txt runtime.txt ${EMSCRIPTEN_ROOT_PATH}/system/lib/libc/musl/COPYRIGHT)
file(GLOB_RECURSE page_sources CONFIGURE_DEPENDS ${web}/* reports/page/*.css examples/models/*.lua)
add_custom_command(OUTPUT ammix.html
    COMMAND python3 ${web}/assemble.py ${PROJECT_BINARY_DIR} ammix.html ${notices}
    DEPENDS library ammix gnuplot ${page_sources} VERBATIM)
add_custom_target(web DEPENDS ammix.html)
