# The C tests, for a target that runs under an emulator and has no cmocka. Without the command's
# libraries, only those of the library and of the system's interface. packaging/cross-check.sh uses them.
enable_testing()
set(tests ${PROJECT_SOURCE_DIR}/validation/tests)

function(add_test_support name)
    add_library(${name} STATIC ${tests}/support/support.c ${ARGN})
    ammix_compile_options(${name})
    target_compile_definitions(${name} PUBLIC TEST_DATA="${tests}/data")
    target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR} models/include)
    # The stand-ins go after a GSL that is built for the target, and before this machine's headers.
    set(place $<IF:$<BOOL:${AMMIX_BUILD_PROGRAM}>,-idirafter,-I>)
    target_compile_options(${name} PUBLIC ${place}${tests}/cross PRIVATE -Wno-unknown-pragmas)
endfunction()

function(add_test_program source)
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source} ${manifest})
    ammix_compile_options(${name})
    target_link_libraries(${name} PRIVATE ${ARGN})
    if(name MATCHES "^test_")
        add_test(NAME ${name} COMMAND ${name})
    endif()
endfunction()

add_test_support(library_support ${system_source} tables/process/failure.c tables/process/memory.c
    tables/process/progress.c tables/files/files.c tables/files/output.c tables/files/staging.c
    tables/text/text.c validation/checks/edge_states.c validation/checks/round_trip.c)
if(AMMIX_BUILD_PROGRAM)
    add_test_support(command_support ${tests}/inputs/fuzz_parsers.c)
    target_link_libraries(command_support PUBLIC ammix_workbench)
    add_test_program(${tests}/bench/run_in_one_process.c ammix_workbench)
    add_test_program(${tests}/inputs/download_made_up_file.c ammix_workbench)
    add_test_program(${tests}/packaging/wine/relay.c)
endif()

file(GLOB c_tests CONFIGURE_DEPENDS ${tests}/*/test_*.c)
foreach(source IN LISTS c_tests)
    if(source MATCHES "/test_(internals|fast_path)\\.c$")
        add_test_program(${source} library_support ammix_objects m)
    elseif(source MATCHES "/(models/[^/]*|test_system\\.c)$" AND NOT source MATCHES "/test_conformance\\.c$")
        add_test_program(${source} library_support ammix_shared)
    elseif(AMMIX_BUILD_PROGRAM)
        add_test_program(${source} command_support)
    endif()
endforeach()
