# The tests of the library and of the system's interface, for a target that runs under an emulator
# and has none of the command's libraries. packaging/cross-check.sh uses them.
enable_testing()
set(tests ${PROJECT_SOURCE_DIR}/validation/tests)

add_library(test_support STATIC ${tests}/support/support.c ${system_source}
    tables/process/failure.c tables/files/files.c tables/process/memory.c tables/files/output.c tables/process/progress.c tables/files/staging.c tables/text/text.c
    validation/checks/edge_states.c validation/checks/round_trip.c)
ammix_compile_options(test_support)
target_compile_options(test_support PRIVATE -Wno-unknown-pragmas)
target_compile_definitions(test_support PUBLIC TEST_DATA="${tests}/data")
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR} models/include)
target_include_directories(test_support SYSTEM PUBLIC ${tests}/cross)

file(GLOB c_tests CONFIGURE_DEPENDS ${tests}/models/test_*.c ${tests}/tables/test_system.c)
list(FILTER c_tests EXCLUDE REGEX test_conformance) # it needs the command's layers
foreach(source IN LISTS c_tests)
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source} ${manifest})
    ammix_compile_options(${name})
    if(name MATCHES "test_internals|test_fast_path")
        target_link_libraries(${name} PRIVATE test_support ammix_objects m)
    else()
        target_link_libraries(${name} PRIVATE test_support ammix_shared)
    endif()
    add_test(NAME ${name} COMMAND ${name})
endforeach()
