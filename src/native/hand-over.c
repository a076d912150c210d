// The two ways in which the native program ends: with a drawing, or by becoming the full CLI.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define LAUNCHER "/bin/tsfetch.cjs"

static int argument_count;
static char **arguments;
static int error_output = -1;

static void write_all(int file, const char *text, size_t length) {
  while (length > 0) {
    ssize_t count = write(file, text, length);
    if (count < 0 && errno != EAGAIN && errno != EINTR) return;
    if (count < 0) poll(&(struct pollfd){file, POLLOUT, 0}, 1, -1);
    else text += count, length -= count;
  }
}

void print_and_exit(const char *warnings, size_t warnings_length, const char *text, size_t length, double exit_code) {
  signal(SIGPIPE, SIG_IGN);
  write_all(error_output, warnings, warnings_length);
  errno = 0;
  write_all(STDOUT_FILENO, text, length);
  if (errno == 0 || errno == EAGAIN || errno == EINTR || errno == EPIPE || errno == ECONNRESET) _exit(exit_code);
  dprintf(error_output, "tsfetch: cannot write: %s\n", strerror(errno));
  _exit(1);
}

// The checkout that holds this program; or, for a copy, the one that it was built in.
const char *find_checkout(void) {
  static char path[PATH_MAX + 32];
  ssize_t length = readlink("/proc/self/exe", path, PATH_MAX);
  char *name = length > 0 ? memmem(path, length, "/dist/tsfetch-native", 20) : NULL;
  if (name) strcpy(name, LAUNCHER);
  if (!name || access(path, R_OK) != 0) return BUILT_CHECKOUT;
  *name = 0;
  return path;
}

// The process keeps its parent, so the full CLI finds the same shell and terminal.
void hand_over(void) {
  dup2(error_output, STDERR_FILENO);
  char launcher[PATH_MAX + 32];
  snprintf(launcher, sizeof launcher, "%s" LAUNCHER, find_checkout());
  char *command[argument_count + 2];
  command[0] = "node";
  command[1] = launcher;
  memcpy(command + 2, arguments + 1, argument_count * sizeof *command);
  setenv("TSFETCH_HANDED_OVER", BUILD_ID, 1);
  if (access(launcher, R_OK) == 0) {
    // PATH may not be set up yet in a shell's rc file.
    execv(BUILT_NODE, command);
    execvp("node", command);
  }
  dprintf(STDERR_FILENO, "tsfetch: this needs Node and %s: %s\n", launcher, strerror(errno));
  _exit(1);
}

static void hand_over_on(int signal) {
  (void)signal;
  hand_over();
}

// The compiler's runtime prints a message and aborts where JavaScript would go on with `undefined`, as it does past
// the end of an array. That is one more thing to hand over, so standard error is set aside until the end.
__attribute__((constructor)) static void prepare(int count, char **given) {
  argument_count = count;
  arguments = given;
  if (getenv("TSFETCH_DEBUG")) {
    error_output = STDERR_FILENO;
    return;
  }
  error_output = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3);
  close(STDERR_FILENO);
  struct sigaction action = {.sa_handler = hand_over_on, .sa_flags = SA_NODEFER};
  sigaction(SIGABRT, &action, NULL);
}
