#include "tables/system/system.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

static bool start(char *const *arguments, const int pipe_ends[2], pid_t *child) {
    posix_spawn_file_actions_t actions;
    (void)posix_spawn_file_actions_init(&actions);
    (void)posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    (void)posix_spawn_file_actions_adddup2(&actions, pipe_ends[1], STDOUT_FILENO);
    (void)posix_spawn_file_actions_addclose(&actions, pipe_ends[0]);
    const int error = posix_spawnp(child, arguments[0], &actions, NULL, arguments, environ);
    (void)posix_spawn_file_actions_destroy(&actions);
    return error == 0;
}

enum run_outcome run_program(char *const *arguments, output_taker *take, void *context) {
    int pipe_ends[2];
    pid_t child = 0;
    int status = 0;
    bool is_stopped = false;
    char bytes[4096];
    if (pipe(pipe_ends) != 0) {
        return RUN_NOT_STARTED;
    }
    const bool has_started = start(arguments, pipe_ends, &child);
    (void)close(pipe_ends[1]);
    for (ssize_t got = 0; (got = read(pipe_ends[0], bytes, sizeof bytes)) != 0;) {
        if (got > 0 && !take(context, bytes, (size_t)got)) {
            is_stopped = true;
            (void)kill(child, SIGKILL);
        }
        if (is_stopped || (got < 0 && errno != EINTR)) {
            break;
        }
    }
    (void)close(pipe_ends[0]);
    if (!has_started) {
        return RUN_NOT_FOUND;
    }
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return !is_stopped && WIFEXITED(status) && WEXITSTATUS(status) == 0 ? RUN_SUCCEEDED
                                                                        : RUN_FAILED;
}
