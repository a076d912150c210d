// Finds the full CLI beside this program, and becomes it.
#include <stdio.h>
#include <stdlib.h>
#include <sys/auxv.h>
#include <sys/stat.h>
#include <unistd.h>

#include "calls.h"

static int argument_count;
static char **arguments;
static bool rc_block_has_fallback;
static char *answers;

// Only glibc passes the arguments to a constructor, so main is wrapped instead.
int __real_main(int count, char **given);
int __wrap_main(int count, char **given) {
  // An rc block discards stderr, in case this program cannot start, and keeps the real one as descriptor 3.
  if (getenv("TSFETCH_STDERR")) {
    unsetenv("TSFETCH_STDERR");
    rc_block_has_fallback = dup2(3, STDERR_FILENO) >= 0;
    close(3);
  }
  return __real_main(argument_count = count, arguments = given);
}

// With every link followed. Without /proc, as in a chroot, it comes from the path that the program was started by.
static const char *program_path(void) {
  static char path[PATH_MAX];
  if (*path || readlink("/proc/self/exe", path, PATH_MAX - 1) > 0) return path;
  const char *started_by = (const char *)getauxval(AT_EXECFN);
  if (!started_by || !realpath(started_by, path)) *path = 0;
  return path;
}

bool get_program(void) { return *program_path() && set_text(program_path(), strlen(program_path())); }

// Every install keeps this program one folder below its top.
const char *install_folder(void) {
  static char path[PATH_MAX];
  if (*path) return path;
  strcpy(path, program_path());
  for (int up = 0; up < 2 && strrchr(path, '/'); up++) *strrchr(path, '/') = 0;
  return path;
}

// Returns only if that program cannot be started. The process keeps its parent, so the full CLI finds the same shell
// and terminal.
static void become(const char *folder, int length, const char *name, char *script) {
  char program[PATH_MAX];
  if ((length > 0 && *folder != '/') || snprintf(program, sizeof program, "%.*s%s", length, folder, name) >= PATH_MAX) return;
  char *command[argument_count + 2];
  command[0] = program;
  command[1] = script;
  memcpy(command + (script ? 2 : 1), arguments + 1, argument_count * sizeof *command);
  execv(program, command);
}

// nvm and its like keep global packages under the Node that they were installed with.
static void try_node_of_prefix(const char *top, char *script) {
  const char below[] = "/lib/node_modules/tsfetch";
  int length = (int)strlen(top) - (int)strlen(below);
  if (length >= 0 && strcmp(top + length, below) == 0) become(top, length, "/bin/node", script);
}

// A relative entry would run whatever `node` is in the folder that a shell happens to open in, so become() skips it.
static void try_node_on_path(char *script) {
  const char *entry = getenv("PATH");
  while (entry && *entry) {
    size_t length = strcspn(entry, ":");
    if (length > 0) become(entry, length, "/node", script);
    entry += length + (entry[length] == ':');
  }
}

// Written by src/cli/remember-node.ts. Under `sudo` with HOME kept, the file is someone else's, and is left alone.
static void try_remembered_node(char *script) {
  const char *cache = getenv("XDG_CACHE_HOME");
  int is_chosen = cache && *cache == '/';
  const char *base = is_chosen ? cache : getenv("HOME");
  if (!base || *base != '/') return;
  char path[PATH_MAX];
  snprintf(path, sizeof path, "%s%s/tsfetch/node-path", base, is_chosen ? "" : "/.cache");
  int file = open_to_read(path, 0);
  struct stat status;
  if (file < 0 || fstat(file, &status) != 0 || status.st_uid != geteuid()) return;
  ssize_t length = read(file, path, sizeof path);
  if (length > 1 && path[length - 1] == '\n') become(path, length - 1, "", script);
}

void keep_answers(STRING(text)) { answers = strndup(text, text_length); }

void hand_over(void) {
  if (stop_groups() && answers) setenv("TSFETCH_ANSWERS", answers, 1);
  const char *top = install_folder();
  // Node has no call for the size in pixels.
  setenv("TSFETCH_WINDOW_SIZE", window_size(), 1);
  setenv("TSFETCH_HANDED_OVER", BUILD_ID, 1);
  become(top, strlen(top), "/libexec/tsfetch-standalone", NULL);
  char script[PATH_MAX + 32];
  snprintf(script, sizeof script, "%s/bin/tsfetch.cjs", top);
  int has_script = access(script, R_OK) == 0;
  if (has_script) {
    try_node_of_prefix(top, script);
    try_node_on_path(script);
    try_remembered_node(script);
  }
  if (rc_block_has_fallback) _exit(127);
  if (has_script) dprintf(STDERR_FILENO, "tsfetch: this needs Node, and there is none on PATH\n");
  else dprintf(STDERR_FILENO, "tsfetch: the rest of tsfetch is not in %s; link to this program instead of copying it\n", top);
  _exit(127);
}
