// Finds the full CLI beside this program, and becomes it.
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int argument_count;
static char **arguments;

// Only glibc passes the arguments to a constructor, so main is wrapped instead.
int __real_main(int count, char **given);
int __wrap_main(int count, char **given) { return __real_main(argument_count = count, arguments = given); }

// Every install keeps this program one folder below its top. The kernel has followed any links to it.
const char *install_folder(void) {
  static char path[PATH_MAX];
  if (*path || readlink("/proc/self/exe", path, PATH_MAX - 1) <= 0) return path;
  for (int up = 0; up < 2 && strrchr(path, '/'); up++) *strrchr(path, '/') = 0;
  return path;
}

// The process keeps its parent, so the full CLI finds the same shell and terminal.
void hand_over(void) {
  char launcher[PATH_MAX + 32];
  snprintf(launcher, sizeof launcher, "%s/bin/tsfetch.cjs", install_folder());
  char *command[argument_count + 2];
  command[0] = "node";
  command[1] = launcher;
  memcpy(command + 2, arguments + 1, argument_count * sizeof *command);
  setenv("TSFETCH_HANDED_OVER", BUILD_ID, 1);
  if (access(launcher, R_OK) == 0) execvp("node", command);
  dprintf(STDERR_FILENO, "tsfetch: this needs Node and %s: %s\n", launcher, strerror(errno));
  _exit(1);
}
