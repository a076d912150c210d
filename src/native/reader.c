// Reads files that may wait on a device, in a copy of this process that can be left behind at the deadline.
// That takes a fraction of the time that starting a shell does. See `System.startReading`.
#include <endian.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "calls.h"

// As HELPER_GRACE_MS in core/collect/job-group.ts.
enum { GRACE_MILLISECONDS = 10 };

static pid_t newest;

static void send_file(int peer, const char *path) {
  struct {
    uint16_t size;
    char bytes[UINT16_MAX];
  } message;
  int file = open(path, O_RDONLY | O_NOCTTY);
  ssize_t size = 0, count;
  while ((count = read(file, message.bytes + size, sizeof message.bytes - size)) > 0) size += count;
  message.size = htole16(size);
  if (send(peer, &message, sizeof message.size + size, MSG_NOSIGNAL) < 0) _exit(1);
  close(file);
}

double start_reader(STRING(paths)) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) return -1;
  if ((newest = fork()) == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // A reader that is stuck in the kernel must not hold open a pipe that the drawing goes into.
    for (int file = 0; file <= STDERR_FILENO; file++) {
      if (file != ends[1]) close(file);
    }
    for (const char *path = paths; path < paths + paths_length; path += strlen(path) + 1) send_file(ends[1], path);
    _exit(0);
  }
  close(ends[1]);
  if (newest > 0) return ends[0];
  close(ends[0]);
  return -1;
}

double newest_reader(void) { return newest; }

// A reader hangs up as it ends.
static bool hangs_up(int file, int milliseconds) { return poll(&(struct pollfd){.fd = file}, 1, milliseconds) > 0; }

void stop_reader(double file, double id) {
  if (!hangs_up(file, 0)) kill(id, SIGKILL);
  // One that outlives even that is stuck in the kernel, and waiting for it would stall the shell.
  if (hangs_up(file, GRACE_MILLISECONDS)) waitpid(id, NULL, 0);
  close(file);
}
