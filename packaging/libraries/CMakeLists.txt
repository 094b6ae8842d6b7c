# The command's libraries and gnuplot, for a target that has no packages of its own: Windows and
# WebAssembly. AMMIX_SOURCES is the folder that fetch-sources.sh has filled. Their configure scripts
# would take longer than the build, and both targets have plain C99.
set(from ${AMMIX_SOURCES})
set(headers ${CMAKE_CURRENT_BINARY_DIR}/include)
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
add_compile_options(-w -ffp-contract=off)

# `files` are names or patterns in `folder`, without their ending.
function(sources_in list folder files)
    string(REGEX REPLACE "[ \n]+" ";" files "${files}")
    list(TRANSFORM files REPLACE "(.+)" "${from}/${folder}/\\1.c")
    file(GLOB found ${files})
    set(${list} ${${list}} ${found} PARENT_SCOPE)
endfunction()

function(add_foreign_library name include)
    add_library(${name} STATIC ${${name}})
    target_include_directories(${name} SYSTEM PUBLIC ${include})
endfunction()

sources_in(zlib zlib "adler32 compress crc32 deflate inffast inflate inftrees trees zutil")
add_foreign_library(zlib ${from}/zlib)

sources_in(csv libcsv libcsv)
add_foreign_library(csv ${from}/libcsv)

sources_in(lua lua5.4/src "l*")
list(FILTER lua EXCLUDE REGEX "/(lua|luac|linit|liolib|loslib|loadlib|ldblib)\\.c$")
file(CONFIGURE OUTPUT ${headers}/lua5.4-deb-multiarch.h CONTENT "#define DEB_HOST_MULTIARCH \"\"\n")
add_foreign_library(lua "${from}/lua5.4/src;${headers}")
target_compile_definitions(lua PUBLIC LUA_COMPAT_5_3) # as Debian's has

sources_in(expat expat/expat/lib "xmlparse xmlrole xmltok")
file(CONFIGURE OUTPUT ${headers}/expat_config.h CONTENT
    "#define BYTEORDER 1234\n#define XML_CONTEXT_BYTES 1024\n#define XML_DTD 1\n#define XML_NS 1\n#define XML_GE 1\n")
add_foreign_library(expat "${from}/expat/expat/lib;${headers}")
target_compile_definitions(expat PUBLIC XML_STATIC PRIVATE $<$<NOT:$<BOOL:${WIN32}>>:XML_DEV_URANDOM>)

sources_in(xlsxwriter libxlsxwriter "src/* third_party/minizip/zip third_party/minizip/ioapi
                                     third_party/tmpfileplus/tmpfileplus")
add_foreign_library(xlsxwriter ${from}/libxlsxwriter/include)
target_compile_definitions(xlsxwriter PRIVATE USE_NO_MD5 NOCRYPT NOUNCRYPT USE_FILE32API)
target_link_libraries(xlsxwriter PUBLIC zlib)

# libzip differs so much between systems that its own recipe serves best.
foreach(option ENABLE_COMMONCRYPTO ENABLE_GNUTLS ENABLE_MBEDTLS ENABLE_OPENSSL ENABLE_WINDOWS_CRYPTO
        ENABLE_BZIP2 ENABLE_LZMA ENABLE_ZSTD BUILD_TOOLS BUILD_REGRESS BUILD_EXAMPLES BUILD_DOC
        BUILD_SHARED_LIBS LIBZIP_DO_INSTALL)
    set(${option} OFF CACHE BOOL "")
endforeach()
if(EMSCRIPTEN) # its check of sizes runs a program, and needs the Node.js of its day for that
    set(HAVE_SIZEOF_OFF_T ON CACHE INTERNAL "")
    set(SIZEOF_OFF_T 8 CACHE INTERNAL "")
    set(HAVE_SIZEOF_SIZE_T ON CACHE INTERNAL "")
    set(SIZEOF_SIZE_T 4 CACHE INTERNAL "")
endif()
set(CMAKE_POLICY_DEFAULT_CMP0063 NEW)
set(ZLIB_INCLUDE_DIR ${from}/zlib)
set(ZLIB_LIBRARY ${CMAKE_CURRENT_BINARY_DIR}/libzlib.a)
add_subdirectory(${from}/libzip libzip EXCLUDE_FROM_ALL)
add_dependencies(zip zlib)
set_target_properties(zip PROPERTIES
    INTERFACE_SYSTEM_INCLUDE_DIRECTORIES $<TARGET_PROPERTY:zip,INTERFACE_INCLUDE_DIRECTORIES>)

# Of GSL's thousand files, those that the command needs. The linker names any that a change adds.
file(GLOB gsl_headers ${from}/gsl/gsl_*.h ${from}/gsl/*/gsl_*.h)
file(COPY ${gsl_headers} DESTINATION ${headers}/gsl)
file(CONFIGURE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/of-gsl/config.h CONTENT [[
#define HAVE_INLINE 1
#define HAVE_C99_INLINE 1
#define HAVE_IEEE_COMPARISONS 1
#define GSL_RANGE_CHECK 0
#define GSL_COERCE_DBL(x) (x)
#define DISCARD_POINTER(p) (void)(p)
#define RETURN_IF_NULL(x) if (!x) { return; }
]])
sources_in(gsl gsl "blas/blas block/init cdf/gaussinv complex/math complex/inline err/error err/stream
    permutation/init permutation/inline permutation/permutation permutation/permute randist/shuffle
    rng/inline rng/mt rng/rng rng/taus sort/sortvec sort/sortvecind sys/coerce sys/fdiv sys/infnan sys/minmax")
sources_in(gsl gsl/linalg "balance bidiag condest householder inline qr qrpt svd")
sources_in(gsl gsl/matrix "copy init matrix prop rowcol submatrix swap view")
sources_in(gsl gsl/multifit "multilinear work")
sources_in(gsl gsl/multifit_nlinear "convergence fdf fdfvv fdjac lm qr scaling trust")
sources_in(gsl gsl/specfunc "airy airy_der bessel bessel_J0 bessel_J1 bessel_Jn bessel_amp_phase bessel_olver
    bessel_temme elementary exp gamma inline legendre_poly log poch pow_int psi trig zeta")
sources_in(gsl gsl/statistics "median minmax quantiles select")
sources_in(gsl gsl/vector "copy init minmax oper subvector swap vector view")
add_foreign_library(gsl ${headers})
target_include_directories(gsl BEFORE PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/of-gsl ${from}/gsl)
sources_in(cblas gsl/cblas "[cdisxz]*")
list(FILTER cblas EXCLUDE REGEX "/hypot\\.c$")
add_foreign_library(cblas ${headers})
target_include_directories(cblas BEFORE PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/of-gsl)
set_target_properties(cblas PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 32)
set(alone ${cblas})
list(FILTER alone INCLUDE REGEX "/[cz]t[bpr]s[mv]\\.c$") # each defines the same helper
set_source_files_properties(${alone} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(gsl PUBLIC cblas)

add_library(foreign_libraries INTERFACE)
target_link_libraries(foreign_libraries INTERFACE gsl csv lua expat zip xlsxwriter zlib)

# A program of its own, since its licence does not allow linking it with GSL.
sources_in(gnuplot gnuplot/src "alloc axis boundary breaders color command contour datablock datafile dynarray
    encoding eval external fit gadgets getcolor graph3d graphics help hidden3d history internal interpol jitter
    libcerf matrix misc mouse multiplot parse plot plot2d plot3d pm3d readline save scanner set show specfun
    standard stats stdfn tables tabulate term time unset util util3d variable version voxelgrid vplot")
configure_file(gnuplot_config.h of-gnuplot/config.h COPYONLY)
add_executable(gnuplot ${gnuplot})
target_include_directories(gnuplot PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/of-gnuplot ${from}/gnuplot/src ${from}/gnuplot/term)
target_compile_definitions(gnuplot PRIVATE HAVE_CONFIG_H)
set_target_properties(gnuplot PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(WIN32)
    target_sources(gnuplot PRIVATE binary_files.c ${PROJECT_SOURCE_DIR}/${manifest})
    target_compile_definitions(gnuplot PRIVATE __USE_MINGW_ANSI_STDIO=1)
endif()
