/* Runs ammix once for each group of arguments, which starts with the word "ammix". */
#include "bench/run.h"

#include <stdio.h>
#include <string.h>

int main(int count, char **arguments) {
    for (int first = 1, end = 2; first < count; first = end++) {
        while (end < count && strcmp(arguments[end], "ammix") != 0) {
            end++;
        }
        const int code = run_command_and_return(end - first, arguments + first);
        (void)printf("exit code %d\n", code);
        (void)fprintf(stderr, "exit code %d\n", code);
    }
    return 0;
}
