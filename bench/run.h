/* The ammix command as a function. Both forms take what main takes, and return the exit code. */
#ifndef AMMIX_RUN_H
#define AMMIX_RUN_H

/* For a process that then exits: it frees nothing, and at bad input it exits itself. */
int run_command(int count, char **arguments);

/* For a process that goes on, one call at a time. It leaves nothing that a later call could notice.
 * In a build with OpenMP, bad input that comes to light in a parallel loop still exits. */
int run_command_and_return(int count, char **arguments);

#endif
