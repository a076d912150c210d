// The calls behind system.ts. Each gives what Node's own call gives, since both builds share one cache.
#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "calls.h"

enum { CHUNK = 16384 };

// Nearly every answer fits in the first buffer, which costs only the pages that are touched.
static char first_buffer[4 * CHUNK], *answer = first_buffer;
static size_t length, capacity = sizeof first_buffer;
static double numbers[8];

static char *room_for(size_t more) {
  if (length + more > capacity) {
    char *larger = realloc(answer == first_buffer ? NULL : answer, capacity = 2 * (length + more));
    if (!larger) abort();
    answer = answer == first_buffer ? memcpy(larger, first_buffer, length) : larger;
  }
  return answer + length;
}

void start_items(void) { length = 0; }

void add_item(const char *text, size_t size) {
  *(char *)mempcpy(room_for(size + 1), text, size) = 0;
  length += size + 1;
}

bool set_text(const char *text, size_t size) {
  length = 0;
  add_item(text, size);
  length = size;
  return true;
}

void answer_text(void (*receive)(const char *, size_t, void *), void *context) { receive(room_for(1) - length, length, context); }
void answer_bytes(void (*receive)(const char *, size_t, void *), void *context) { answer_text(receive, context); }
double answer_number(double index) { return numbers[(int)index]; }

// O_NONBLOCK keeps this from waiting for the other end of a pipe. It uses openat because musl's open makes a second
// system call, to set O_CLOEXEC on very old kernels.
int open_to_read(const char *path, int flags) { return openat(AT_FDCWD, path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | flags); }

// Files in /proc report no size, so this reads until the end.
bool read_file(STRING(path), double offset, double limit) {
  TERMINATE(path, false);
  int file = open_to_read(path_c, 0);
  if (file < 0) return note_failure();
  ssize_t count = offset == 0 || lseek(file, offset, SEEK_SET) >= 0 ? 1 : -1;
  for (length = 0; count > 0 && length < limit; length += count > 0 ? count : 0) {
    size_t wanted = limit - length < CHUNK + length ? limit - length : CHUNK + length;
    count = read(file, room_for(wanted), wanted);
  }
  if (count < 0) note_failure();
  close(file);
  return count >= 0;
}

bool read_cache(STRING(path), double limit) {
  long size = read_file(path, path_length, 0, limit) ? checked_size(answer, length) : -1;
  length = size < 0 ? 0 : size;
  return size >= 0;
}

bool read_lines_after(STRING(path), STRING(prefix), double limit) {
  TERMINATE(path, false);
  int file = open_to_read(path_c, 0);
  FILE *stream = file < 0 ? NULL : fdopen(file, "r");
  if (!stream) return note_failure();
  // musl's own buffer holds only a kilobyte.
  char buffer[2 * CHUNK], line[2 * CHUNK];
  setvbuf(stream, buffer, _IOFBF, sizeof buffer);
  bool starts_line = true;
  length = 0;
  // Counting a whole buffer for a line without an end keeps a device that sends only NULs within the limit too.
  while (limit > 0 && fgets(line, sizeof line, stream)) {
    if (starts_line && strncmp(line, prefix, prefix_length) == 0) {
      add_item(line + prefix_length, strcspn(line + prefix_length, "\r\n"));
    }
    char *end = strchr(line, '\n');
    starts_line = end != NULL;
    limit -= end ? (size_t)(end - line + 1) : sizeof line;
  }
  bool is_read = !ferror(stream) || note_failure();
  fclose(stream);
  return is_read;
}

// opendir would make two more system calls, one of them to map a buffer. On 64-bit Linux, `struct dirent` is the
// kernel's own record.
_Static_assert(offsetof(struct dirent, d_name) == 19, "build with -D_FILE_OFFSET_BITS=64");
bool list_folder(STRING(path)) {
  TERMINATE(path, false);
  int folder = open_to_read(path_c, O_DIRECTORY);
  if (folder < 0) return note_failure();
  _Alignas(struct dirent) char entries[CHUNK / 4];
  long size;
  for (length = 0; (size = syscall(SYS_getdents64, folder, entries, sizeof entries)) > 0;) {
    for (char *at = entries; at < entries + size; at += ((struct dirent *)at)->d_reclen) {
      const char *name = ((struct dirent *)at)->d_name;
      if (strcmp(name, ".") && strcmp(name, "..")) add_item(name, strlen(name));
    }
  }
  if (size < 0) note_failure();
  close(folder);
  return size == 0;
}

bool read_link(STRING(path)) {
  TERMINATE(path, false);
  char target[PATH_MAX];
  ssize_t size = readlink(path_c, target, sizeof target);
  return size >= 0 ? set_text(target, size) : note_failure();
}

static double milliseconds(struct timespec time) { return time.tv_sec * 1e3 + time.tv_nsec / 1e6; }

bool stat_file(STRING(path)) {
  TERMINATE(path, false);
  struct stat found;
  if (stat(path_c, &found) != 0) return note_failure();
  double fields[] = {S_ISREG(found.st_mode),      S_ISDIR(found.st_mode), found.st_size, milliseconds(found.st_mtim),
                     milliseconds(found.st_ctim), found.st_dev,           found.st_ino,  found.st_uid};
  memcpy(numbers, fields, sizeof fields);
  return true;
}

// Not every C library wraps statx. Its answer has a mask first, and the seconds of the birth time at byte 80.
double birth_time(STRING(path)) {
  TERMINATE(path, 0);
  enum { BIRTH_TIME = 0x800 };
  union { unsigned mask; long long words[32]; } found = {0};
  return syscall(SYS_statx, AT_FDCWD, path_c, 0, BIRTH_TIME, &found) == 0 && found.mask & BIRTH_TIME ? found.words[10] : 0;
}

bool stat_disk(STRING(path)) {
  TERMINATE(path, false);
  struct statfs found;
  if (statfs(path_c, &found) != 0) return note_failure();
  // Blocks are counted in fragments. f_bsize is only the best size for a transfer: 1 MiB on virtiofs.
  double block = found.f_frsize ? found.f_frsize : found.f_bsize;
  double fields[] = {found.f_blocks * block, found.f_bfree * block, found.f_bavail * block};
  memcpy(numbers, fields, sizeof fields);
  return true;
}

double socket_connect(STRING(address)) {
  struct sockaddr_un peer = {.sun_family = AF_UNIX};
  if (address_length < 2 || address_length >= sizeof peer.sun_path || memchr(address, 0, address_length)) return -1;
  if (*address != '/' && *address != '@') return -1;
  memcpy(peer.sun_path, address, address_length);
  if (*address == '@') peer.sun_path[0] = 0;
  int file = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  if (connect(file, (struct sockaddr *)&peer, offsetof(struct sockaddr_un, sun_path) + address_length) == 0) return file;
  close(file);
  return -1;
}

void socket_send(double file, STRING(bytes)) { send(file, bytes, bytes_length, MSG_NOSIGNAL); }
void socket_close(double file) { close(file); }

bool socket_receive(double file, double limit, double milliseconds) {
  length = 0;
  if (poll(&(struct pollfd){.fd = file, .events = POLLIN}, 1, milliseconds) <= 0) return true;
  size_t wanted = limit < CHUNK ? limit : CHUNK;
  ssize_t count = read(file, room_for(wanted), wanted);
  length = count > 0 ? count : 0;
  return count > 0;
}

// Quicker than musl's getenv, since the first letter alone rules out most of the variables.
bool get_variable(STRING(name)) {
  TERMINATE(name, false);
  for (char **each = environ; each && *each; each++) {
    if (**each != *name_c || strncmp(*each, name_c, name_length) != 0 || (*each)[name_length] != '=') continue;
    const char *value = *each + name_length + 1;
    return *value && set_text(value, strlen(value));
  }
  return false;
}

bool get_build(void) {
  char build[PATH_MAX + 64];
  return set_text(build, snprintf(build, sizeof build, "%s %s", BUILD_ID, install_folder()));
}

double user_id(void) { return geteuid(); }
double parent_id(void) { return getppid(); }

bool terminal_size(double file) {
  struct winsize size;
  if (ioctl(file, TIOCGWINSZ, &size) != 0) return false;
  numbers[0] = size.ws_col;
  numbers[1] = size.ws_row;
  return true;
}

bool is_pipe(double file) {
  struct stat found;
  return fstat(file, &found) == 0 && (S_ISFIFO(found.st_mode) || S_ISSOCK(found.st_mode));
}

// Empty if standard output is no terminal.
const char *window_size(void) {
  static char text[32];
  struct winsize size;
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0) return "";
  snprintf(text, sizeof text, "%d %d %d %d", size.ws_col, size.ws_row, size.ws_xpixel, size.ws_ypixel);
  return text;
}

bool get_window_size(void) {
  const char *text = window_size();
  return set_text(text, strlen(text));
}
