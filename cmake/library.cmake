# libammix, shared and static. It needs nothing but the C library.
include(CheckCCompilerFlag)
include(CheckSymbolExists)
set(generated ${PROJECT_BINARY_DIR}/generated)

# The fitted table of johnson-refit, from its parameter file into a C initialiser.
set(johnson_file ${PROJECT_SOURCE_DIR}/data/johnson-refit.csv)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${johnson_file})
file(STRINGS ${johnson_file} johnson_rows REGEX "^(bubble|dew),")
list(TRANSFORM johnson_rows REPLACE "^bubble" "BUBBLE")
list(TRANSFORM johnson_rows REPLACE "^dew" "DEW")
list(JOIN johnson_rows ",\n" johnson_rows)
file(CONFIGURE OUTPUT ${generated}/johnson_refit_table.inc CONTENT "${johnson_rows}\n")

# A new model's folder needs no line here.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/models/*.c)
set(avx2_sources ${library_sources})
set(avx512_sources ${library_sources})
list(FILTER avx2_sources INCLUDE REGEX "_avx2\\.c$")
list(FILTER avx512_sources INCLUDE REGEX "_avx512\\.c$")
# The compiler is asked, since its target need not be this machine.
check_symbol_exists(__x86_64__ stddef.h AMMIX_TARGETS_X86_64)
if(AMMIX_TARGETS_X86_64)
    set(kernel_definitions AMMIX_X86_KERNELS)
    set_source_files_properties(${avx2_sources} PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma")
    set_source_files_properties(${avx512_sources} PROPERTIES COMPILE_OPTIONS "-mavx512f;-mavx512dq;-mfma")
    if(WIN32 AND CMAKE_C_COMPILER_ID STREQUAL GNU)
        # There GCC stores wide vectors on a stack that it has not aligned for them.
        set_property(SOURCE ${avx2_sources} ${avx512_sources} APPEND PROPERTY
                     COMPILE_OPTIONS -Wa,-muse-unaligned-vector-move)
    endif()
else()
    list(REMOVE_ITEM library_sources ${avx2_sources} ${avx512_sources})
endif()

add_library(ammix_objects OBJECT ${library_sources})
ammix_compile_options(ammix_objects)
set_target_properties(ammix_objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(ammix_objects PUBLIC models models/include PRIVATE ${generated})
target_compile_definitions(ammix_objects PRIVATE AMMIX_BUILDING AMMIX_VERSION="${PROJECT_VERSION}" ${kernel_definitions})
# The kernels rely on the optimiser to unroll their tables, also in a project with no build type.
target_compile_options(ammix_objects PRIVATE $<$<CONFIG:>:-O2>)
check_c_compiler_flag("-Werror -fPIC -fno-semantic-interposition" AMMIX_HAS_NO_INTERPOSITION)
target_compile_options(ammix_objects PRIVATE $<$<BOOL:${AMMIX_HAS_NO_INTERPOSITION}>:-fno-semantic-interposition>)

if(AMMIX_SANITIZE AND CMAKE_C_COMPILER_ID STREQUAL GNU)
    # Marking each scope of the unrolled kernels would slow the tests severalfold.
    set(kernel_sources ${library_sources})
    list(FILTER kernel_sources INCLUDE REGEX "/((kernel|block)[^/]*|cubic/models|cpa/model|pc_saft/model)\\.c$")
    set_property(SOURCE ${kernel_sources} APPEND PROPERTY COMPILE_OPTIONS -fno-sanitize-address-use-after-scope)
endif()

add_library(ammix_shared SHARED $<TARGET_OBJECTS:ammix_objects>)
set_target_properties(ammix_shared PROPERTIES EXPORT_NAME ammix)
if(MINGW)
    target_link_options(ammix_shared PRIVATE -static) # so that it needs no DLL of the compiler's
endif()
if(NOT SKBUILD)
    set_target_properties(ammix_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
endif()

# The archive holds one object whose inner names are local, so that they cannot clash with a caller's.
if(CMAKE_OBJCOPY AND CMAKE_EXECUTABLE_FORMAT STREQUAL ELF AND NOT AMMIX_SANITIZE)
    # That needs machine code, which link-time optimisation would put off.
    set_target_properties(ammix_objects PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)
    target_compile_options(ammix_objects PRIVATE -fno-lto)
    set(archived ${generated}/ammix.o)
    add_custom_command(OUTPUT ${archived}
        COMMAND ${CMAKE_C_COMPILER} -r -nostdlib -o ${archived} $<TARGET_OBJECTS:ammix_objects>
        COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${archived}
        DEPENDS ammix_objects $<TARGET_OBJECTS:ammix_objects>
        COMMAND_EXPAND_LISTS VERBATIM)
else()
    set(archived $<TARGET_OBJECTS:ammix_objects>)
endif()
add_library(ammix_static STATIC ${archived})
set_target_properties(ammix_static PROPERTIES LINKER_LANGUAGE C EXPORT_NAME static)

foreach(library ammix_shared ammix_static)
    ammix_compile_options(${library})
    set_target_properties(${library} PROPERTIES OUTPUT_NAME ammix)
    target_link_libraries(${library} PUBLIC m)
    target_include_directories(${library} INTERFACE
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/models/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
if(EMSCRIPTEN) # which makes an archive of this one too
    set_target_properties(ammix_shared PROPERTIES OUTPUT_NAME ammix-unused)
endif()
add_library(ammix::ammix ALIAS ammix_shared)
add_library(ammix::static ALIAS ammix_static)
