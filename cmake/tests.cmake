# The CTest suite: cmocka for the library and the parsers, Python's unittest for the program.
find_library(CMOCKA_LIBRARY cmocka)
find_package(Python3 COMPONENTS Interpreter)
if(NOT CMOCKA_LIBRARY OR NOT Python3_FOUND)
    message(STATUS "The tests need cmocka and Python 3, and are left out; `make test` installs them")
    return()
endif()
enable_testing()
set(tests ${PROJECT_SOURCE_DIR}/validation/tests)

add_library(test_support STATIC ${tests}/support/support.c ${tests}/inputs/fuzz_parsers.c)
ammix_compile_options(test_support)
target_compile_definitions(test_support PUBLIC TEST_DATA="${tests}/data")
target_link_libraries(test_support PUBLIC ammix_workbench ${CMOCKA_LIBRARY})

file(GLOB c_tests CONFIGURE_DEPENDS ${tests}/*/test_*.c)
foreach(source IN LISTS c_tests)
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    ammix_compile_options(${name})
    if(name MATCHES "test_internals|test_fast_path")
        target_link_libraries(${name} PRIVATE ammix_objects ${CMOCKA_LIBRARY} m)
        target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR})
    else()
        target_link_libraries(${name} PRIVATE test_support)
    endif()
    add_test(NAME ${name} COMMAND ${name})
    list(APPEND test_names ${name})
endforeach()

add_executable(run_in_one_process ${tests}/bench/run_in_one_process.c)
ammix_compile_options(run_in_one_process)
target_link_libraries(run_in_one_process PRIVATE ammix_workbench)

add_executable(download_made_up_file ${tests}/inputs/download_made_up_file.c)
ammix_compile_options(download_made_up_file)
target_link_libraries(download_made_up_file PRIVATE ammix_workbench)

foreach(example absorption_chiller tube_heat_transfer vessel)
    add_executable(${example} examples/${example}.c)
    ammix_compile_options(${example})
    target_link_libraries(${example} PRIVATE ammix::ammix GSL::gsl)
endforeach()

file(GLOB python_tests CONFIGURE_DEPENDS ${tests}/*/test_*.py)
foreach(source IN LISTS python_tests)
    get_filename_component(name ${source} NAME_WE)
    get_filename_component(folder ${source} DIRECTORY)
    add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest --verbose ${name} WORKING_DIRECTORY ${folder})
    list(APPEND test_names ${name})
endforeach()

# Idle threads sleep, since tests run side by side.
set_tests_properties(${test_names} PROPERTIES
    TIMEOUT 500 ENVIRONMENT "PYTHONPATH=${tests}/support;AMMIX_BUILD=${PROJECT_BINARY_DIR};OMP_WAIT_POLICY=passive;AMMIX_SANITIZED=$<$<BOOL:${AMMIX_SANITIZE}>:1>")
# The longest go first, so that no core waits for them at the end.
set_tests_properties(test_pip test_fit test_install test_manual test_reports PROPERTIES COST 100)
