/* For gnuplot on Windows: its pictures then have the same bytes as anywhere else. */
#include <fcntl.h>
#include <stdlib.h>

__attribute__((constructor)) static void use_binary_files(void) {
    _fmode = _O_BINARY;
}
