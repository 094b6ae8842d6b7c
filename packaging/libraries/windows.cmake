# The toolchain for Windows on x86-64, from Debian. Its programs need no DLL of the compiler's.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)
set(CMAKE_EXE_LINKER_FLAGS_INIT -static)
# By name, since the files that CMake would find stand for DLLs.
set(OpenMP_gomp_LIBRARY gomp CACHE STRING "")
set(OpenMP_pthread_LIBRARY pthread CACHE STRING "")
set(CMAKE_CROSSCOMPILING_EMULATOR wine)
