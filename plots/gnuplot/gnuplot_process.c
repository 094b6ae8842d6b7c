#include "plots/gnuplot/gnuplot_process.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

/* No shell, and no start-up file of the user's. The script finds its own folder. Returns errno. */
static int start_gnuplot(const char *script, const int pipe_ends[2], pid_t *child) {
    char *arguments[] = {formatted("gnuplot"), formatted("--default-settings"),
                         formatted("%s%s", *script == '/' ? "" : "./", script), NULL};
    posix_spawn_file_actions_t actions;
    (void)posix_spawn_file_actions_init(&actions);
    (void)posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    (void)posix_spawn_file_actions_adddup2(&actions, pipe_ends[1], STDOUT_FILENO);
    (void)posix_spawn_file_actions_addclose(&actions, pipe_ends[0]);
    const int error = posix_spawnp(child, arguments[0], &actions, NULL, arguments, environ);
    (void)posix_spawn_file_actions_destroy(&actions);
    return error;
}

static void read_to_end(int descriptor, struct text *text) {
    char bytes[4096];
    for (ssize_t got = 0; (got = read(descriptor, bytes, sizeof bytes)) != 0;) {
        if (got > 0) {
            text_add_bytes(text, bytes, (size_t)got);
        } else if (errno != EINTR) {
            return;
        }
    }
}

bool run_gnuplot(const char *script, struct text *printed) {
    static bool is_missing;
    int pipe_ends[2];
    pid_t child = 0;
    int status = 0;
    if (is_missing) {
        return false;
    }
    if (pipe(pipe_ends) != 0) {
        fail("cannot start gnuplot: %s; close some programs", strerror(errno));
    }
    is_missing = start_gnuplot(script, pipe_ends, &child) != 0;
    (void)close(pipe_ends[1]);
    read_to_end(pipe_ends[0], printed);
    (void)close(pipe_ends[0]);
    if (is_missing) {
        notify("gnuplot was not found, so no picture is drawn; install it (on Debian: apt-get "
               "install gnuplot-nox) and run it on each .gp script");
        return false;
    }
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    if (!WIFEXITED(status) || WEXITSTATUS(status) != 0) {
        fail("gnuplot could not draw the figure, so nothing was written; it needs room on the "
             "disk, and version 5.4 or later, with cairo");
    }
    return true;
}
