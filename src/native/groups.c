// Kills the process groups of running commands when a signal ends this program. scriptc cannot listen for SIGHUP.
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>

static volatile sig_atomic_t is_starting, pending;
static int *groups, count;

static void end_all(int number) {
  pending = number;
  if (is_starting) return;
  for (int at = 0; at < count; at++) kill(-groups[at], SIGKILL);
  signal(number, SIG_DFL);
  raise(number);
}

// A signal that comes before the new group is known has to wait for it.
void expect_group(void) {
  is_starting = true;
  signal(SIGINT, end_all);
  signal(SIGTERM, end_all);
  signal(SIGHUP, end_all);
  signal(SIGQUIT, end_all);
}

void add_group(double id) {
  if (!(groups = realloc(groups, (count + 1) * sizeof *groups))) abort();
  if (id > 0) groups[count++] = id;
  is_starting = false;
  if (pending) end_all(pending);
}

void drop_group(double id, bool should_kill) {
  for (int at = 0; at < count; at++) {
    if (groups[at] != id) continue;
    if (should_kill) kill(-groups[at], SIGKILL);
    groups[at] = groups[count - 1];
    count--;
  }
}
