// How the native program ends: with a drawing, or, after any fault, by handing over to the full CLI.
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

void hand_over(void);

static void write_all(int file, const char *text, size_t length) {
  while (length > 0) {
    ssize_t count = write(file, text, length);
    if (count < 0 && errno != EAGAIN && errno != EINTR) return;
    if (count < 0) poll(&(struct pollfd){file, POLLOUT, 0}, 1, -1);
    else text += count, length -= count;
  }
}

// The file is a picture, which is mapped so that it is never copied here.
bool print_with_file(const char *warnings, size_t warnings_length, const char *text, size_t length, const char *path,
                     size_t path_length) {
  char name[PATH_MAX];
  snprintf(name, sizeof name, "%.*s", (int)path_length, path);
  int file = open(name, O_RDONLY | O_CLOEXEC);
  off_t size = file < 0 ? 0 : lseek(file, 0, SEEK_END);
  const char *bytes = size > 0 ? mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, file, 0) : MAP_FAILED;
  if (bytes == MAP_FAILED) return false;
  signal(SIGPIPE, SIG_IGN);
  write_all(STDERR_FILENO, warnings, warnings_length);
  write_all(STDOUT_FILENO, text, length);
  write_all(STDOUT_FILENO, bytes, size);
  return true;
}

void print_and_exit(const char *warnings, size_t warnings_length, const char *text, size_t length, double exit_code) {
  signal(SIGPIPE, SIG_IGN);
  write_all(STDERR_FILENO, warnings, warnings_length);
  errno = 0;
  write_all(STDOUT_FILENO, text, length);
  if (errno == 0 || errno == EAGAIN || errno == EINTR || errno == EPIPE || errno == ECONNRESET) _exit(exit_code);
  dprintf(STDERR_FILENO, "tsfetch: cannot write: %s\n", strerror(errno));
  _exit(1);
}

static void hand_over_on(int signal) {
  (void)signal;
  hand_over();
}

// The compiler's runtime prints a message and aborts where JavaScript would go on with `undefined`, as it does past
// the end of an array, and a damaged program crashes. The message goes into a buffer that handing over discards.
__attribute__((constructor)) static void catch_faults(void) {
  if (getenv("TSFETCH_DEBUG")) return;
  static char discarded[4096];
  setvbuf(stderr, discarded, _IOFBF, sizeof discarded);
  // An error that nothing catches ends in exit().
  atexit(hand_over);
  struct sigaction action = {.sa_handler = hand_over_on, .sa_flags = SA_NODEFER};
  const int faults[] = {SIGABRT, SIGSEGV, SIGBUS, SIGILL, SIGTRAP};
  for (size_t at = 0; at < sizeof faults / sizeof *faults; at++) sigaction(faults[at], &action, NULL);
}
