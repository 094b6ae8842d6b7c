# The ammix command. It sees the library only through its public header.
set(AMMIX_SOURCES "" CACHE PATH "Build the command's libraries and gnuplot from the sources in this folder")
if(AMMIX_SOURCES)
    add_subdirectory(packaging/libraries)
else()
    find_package(GSL)
    find_library(CSV_LIBRARY csv)
    find_path(CSV_INCLUDE_DIR csv.h)
    find_package(Lua 5.4 EXACT)
    find_package(EXPAT)
    find_library(ZIP_LIBRARY zip)
    find_path(ZIP_INCLUDE_DIR zip.h)
    find_library(XLSXWRITER_LIBRARY xlsxwriter)
    find_path(XLSXWRITER_INCLUDE_DIR xlsxwriter.h)
    if(NOT GSL_FOUND OR NOT CSV_LIBRARY OR NOT CSV_INCLUDE_DIR OR NOT LUA_FOUND OR NOT EXPAT_FOUND
       OR NOT ZIP_LIBRARY OR NOT ZIP_INCLUDE_DIR OR NOT XLSXWRITER_LIBRARY OR NOT XLSXWRITER_INCLUDE_DIR)
        string(CONCAT needs "The ammix command needs GSL, libcsv, Lua 5.4, expat, libzip and libxlsxwriter. On Debian: "
               "apt-get install libgsl-dev libcsv-dev liblua5.4-dev libexpat1-dev libzip-dev libxlsxwriter-dev.")
        if(SKBUILD)
            message(WARNING "Only the Python package is installed. ${needs}")
            if(UNIX) # pip hides a build's output unless it fails
                execute_process(COMMAND ${CMAKE_COMMAND} -E echo "Only the Python package is installed. ${needs}"
                                OUTPUT_FILE /dev/tty RESULT_VARIABLE has_no_terminal)
            endif()
            return()
        endif()
        message(FATAL_ERROR "${needs} For the library alone, configure with -DAMMIX_BUILD_PROGRAM=OFF.")
    endif()
    add_library(foreign_libraries INTERFACE)
    target_include_directories(foreign_libraries SYSTEM INTERFACE
        ${CSV_INCLUDE_DIR} ${LUA_INCLUDE_DIR} ${ZIP_INCLUDE_DIR} ${XLSXWRITER_INCLUDE_DIR})
    target_link_libraries(foreign_libraries INTERFACE
        GSL::gsl ${CSV_LIBRARY} ${LUA_LIBRARIES} EXPAT::EXPAT ${ZIP_LIBRARY} ${XLSXWRITER_LIBRARY})
endif()
if(NOT EMSCRIPTEN) # a page from a disk may share no memory between threads
    find_package(Threads REQUIRED)
    find_package(OpenMP COMPONENTS C)
    target_link_libraries(foreign_libraries INTERFACE Threads::Threads)
endif()
if(NOT WIN32 AND NOT EMSCRIPTEN)
    find_package(Iconv REQUIRED)
    target_link_libraries(foreign_libraries INTERFACE Iconv::Iconv)
endif()

file(GLOB embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
    bench/*.txt plots/*/*.txt reports/*/*.txt reports/*/*.html reports/*/*.css validation/*/*.txt
    examples/models/raoult.lua examples/models/margules.lua examples/models/nrtl.lua
    data/iapws-g4-01-tables.csv data/published-checks.csv data/published/*)
add_custom_command(OUTPUT ${generated}/embedded.c
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${embedded}"
            -DOUTPUT=${generated}/embedded.c -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
    DEPENDS ${embedded} cmake/embed.cmake VERBATIM)

# All but main, so that the tests can link it.
file(GLOB_RECURSE workbench_sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
    tables/*.c inputs/*.c validation/*.c plots/*.c reports/*.c bench/*.c)
list(FILTER workbench_sources EXCLUDE REGEX "^(tables/system/|validation/tests/|bench/main)")
add_library(ammix_workbench STATIC ${workbench_sources} ${system_source} ${generated}/embedded.c)
ammix_compile_options(ammix_workbench)
target_include_directories(ammix_workbench PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(ammix_workbench PUBLIC ammix_static foreign_libraries)
if(OpenMP_C_FOUND)
    target_link_libraries(ammix_workbench PUBLIC OpenMP::OpenMP_C)
else()
    target_compile_options(ammix_workbench PRIVATE -Wno-unknown-pragmas)
endif()

add_executable(ammix bench/main.c ${manifest})
ammix_compile_options(ammix)
set_target_properties(ammix PROPERTIES ARCHIVE_OUTPUT_NAME ammix-unused) # or it replaces the import library of the DLL
target_link_libraries(ammix PRIVATE ammix_workbench)
