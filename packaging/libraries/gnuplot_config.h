/* What gnuplot's configure script would find, for a plain gnuplot with no window, no cairo and no
 * way to start another program. */
#define PACKAGE "gnuplot"
#define VERSION "5.4"
#define CONTACT "gnuplot-bugs@lists.sourceforge.net"
#define HELPFILE "gnuplot.gih"
#define STDC_HEADERS 1
#define HAVE_ATEXIT 1
#define HAVE_DIRENT_H 1
#define HAVE_ERF 1
#define HAVE_ERFC 1
#define HAVE_ERRNO_H 1
#define HAVE_FLOAT_H 1
#define HAVE_GETCWD 1
#define HAVE_INTTYPES_H 1
#define HAVE_LIMITS_H 1
#define HAVE_LOCALE_H 1
#define HAVE_MATH_H 1
#define HAVE_MEMCPY 1
#define HAVE_MEMMOVE 1
#define HAVE_MEMSET 1
#define HAVE_OFF_T 1
#define HAVE_PCLOSE 1
#define HAVE_POPEN 1
#define HAVE_SLEEP 1
#define HAVE_STDBOOL_H 1
#define HAVE_STDINT_H 1
#define HAVE_STDLIB_H 1
#define HAVE_STRCASECMP 1
#define HAVE_STRCHR 1
#define HAVE_STRCSPN 1
#define HAVE_STRDUP 1
#define HAVE_STRERROR 1
#define HAVE_STRINGIZE 1
#define HAVE_STRINGS_H 1
#define HAVE_STRING_H 1
#define HAVE_STRNCASECMP 1
#define HAVE_STRNLEN 1
#define HAVE_STRRCHR 1
#define HAVE_STRSTR 1
#define HAVE_SYS_STAT_H 1
#define HAVE_SYS_TYPES_H 1
#define HAVE_TIME_H 1
#define HAVE_TIME_T_IN_TIME_H 1
#define HAVE_UNISTD_H 1
#define HAVE_USLEEP 1
#define HAVE_VFPRINTF 1
#define HAVE__BOOL 1
#define GP_INLINE inline
#define NO_BITMAP_SUPPORT 1
#define USE_STATS 1

#ifdef _WIN32
/* To gnuplot, _WIN32 means its windows and printers. The system's headers need it, so they come
 * first. The manifest then makes its file names UTF-8. */
#include <assert.h>
#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <float.h>
#include <inttypes.h>
#include <limits.h>
#include <locale.h>
#include <math.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>
#undef _WIN32
#undef WIN32
#else
#define HAVE_STRLCPY 1
#define HAVE_STRNDUP 1
#endif
