// The calls behind system.ts. Each gives what Node's own call gives, since both builds share one cache.
#include <arpa/inet.h>
#include <dirent.h>
#include <fcntl.h>
#include <ifaddrs.h>
#include <limits.h>
#include <net/if.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <sys/syscall.h>
#include <sys/vfs.h>
#include <unistd.h>

// A string from TypeScript has a length, and no NUL at its end.
#define STRING(name) const char *name, size_t name##_length
#define TERMINATE(name, failure)                                                                                       \
  char name##_c[PATH_MAX];                                                                                             \
  if (name##_length >= PATH_MAX || memchr(name, 0, name##_length)) return failure;                                     \
  *(char *)mempcpy(name##_c, name, name##_length) = 0

enum { CHUNK = 16384 };

static char *answer;
static size_t length, capacity;
static double numbers[8];

static char *room_for(size_t more) {
  if (length + more > capacity && !(answer = realloc(answer, capacity = 2 * (length + more)))) abort();
  return answer + length;
}

static void add_item(const char *text, size_t size) {
  *(char *)mempcpy(room_for(size + 1), text, size) = 0;
  length += size + 1;
}

static bool set_text(const char *text, size_t size) {
  length = 0;
  add_item(text, size);
  length = size;
  return true;
}

void answer_text(void (*receive)(const char *, size_t, void *), void *context) { receive(room_for(1) - length, length, context); }
void answer_bytes(void (*receive)(const char *, size_t, void *), void *context) { answer_text(receive, context); }
double answer_number(double index) { return numbers[(int)index]; }

// Files in /proc report no size, so this reads until the end.
bool read_file(STRING(path), double offset, double limit) {
  TERMINATE(path, false);
  int file = open(path_c, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (file < 0) return false;
  ssize_t count = offset == 0 || lseek(file, offset, SEEK_SET) >= 0 ? 1 : -1;
  for (length = 0; count > 0 && length < limit; length += count > 0 ? count : 0) {
    size_t wanted = limit - length < CHUNK + length ? limit - length : CHUNK + length;
    count = read(file, room_for(wanted), wanted);
  }
  close(file);
  return count >= 0;
}

bool read_lines_after(STRING(path), STRING(prefix), double limit) {
  TERMINATE(path, false);
  int file = open(path_c, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  FILE *stream = file < 0 ? NULL : fdopen(file, "r");
  if (!stream) return false;
  char line[2 * CHUNK];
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
  fclose(stream);
  return true;
}

bool list_folder(STRING(path)) {
  TERMINATE(path, false);
  DIR *folder = opendir(path_c);
  if (!folder) return false;
  length = 0;
  for (struct dirent *entry; (entry = readdir(folder));) {
    if (strcmp(entry->d_name, ".") && strcmp(entry->d_name, "..")) add_item(entry->d_name, strlen(entry->d_name));
  }
  closedir(folder);
  return true;
}

bool read_link(STRING(path)) {
  TERMINATE(path, false);
  char target[PATH_MAX];
  ssize_t size = readlink(path_c, target, sizeof target);
  return size >= 0 && set_text(target, size);
}

static double milliseconds(struct timespec time) { return time.tv_sec * 1e3 + time.tv_nsec / 1e6; }

bool stat_file(STRING(path)) {
  TERMINATE(path, false);
  struct stat found;
  if (stat(path_c, &found) != 0) return false;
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
  if (statfs(path_c, &found) != 0) return false;
  // Blocks are counted in fragments. f_bsize is only the best size for a transfer: 1 MiB on virtiofs.
  double block = found.f_frsize ? found.f_frsize : found.f_bsize;
  double fields[] = {found.f_blocks * block, found.f_bfree * block, found.f_bavail * block};
  memcpy(numbers, fields, sizeof fields);
  return true;
}

static const unsigned char *address_bytes(const struct sockaddr *socket) {
  if (socket->sa_family == AF_INET) return (const unsigned char *)&((const struct sockaddr_in *)socket)->sin_addr;
  return ((const struct sockaddr_in6 *)socket)->sin6_addr.s6_addr;
}

// Each item is an interface, an address and its prefix length.
bool list_addresses(void) {
  struct ifaddrs *all;
  if (getifaddrs(&all) != 0) return false;
  length = 0;
  for (struct ifaddrs *each = all; each; each = each->ifa_next) {
    int family = each->ifa_addr && each->ifa_netmask ? each->ifa_addr->sa_family : AF_UNSPEC;
    bool is_up = (each->ifa_flags & (IFF_UP | IFF_RUNNING | IFF_LOOPBACK)) == (IFF_UP | IFF_RUNNING);
    if (!is_up || (family != AF_INET && family != AF_INET6)) continue;
    int prefix = 0;
    for (int at = 0; at < (family == AF_INET ? 4 : 16); at++) prefix += __builtin_popcount(address_bytes(each->ifa_netmask)[at]);
    char address[INET6_ADDRSTRLEN], item[128];
    inet_ntop(family, address_bytes(each->ifa_addr), address, sizeof address);
    add_item(item, snprintf(item, sizeof item, "%.64s %s %d", each->ifa_name, address, prefix));
  }
  freeifaddrs(all);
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

bool get_variable(STRING(name)) {
  TERMINATE(name, false);
  const char *value = getenv(name_c);
  return value && *value && set_text(value, strlen(value));
}

const char *install_folder(void);

bool get_build(void) {
  char build[PATH_MAX + 64];
  return set_text(build, snprintf(build, sizeof build, "%s %s", BUILD_ID, install_folder()));
}

// It makes no folders: this program only gets this far by reading a run from the cache's.
bool write_private(STRING(path), STRING(text), double date) {
  TERMINATE(path, false);
  char draft[PATH_MAX + 32];
  snprintf(draft, sizeof draft, "%s.%d.tmp", path_c, getpid());
  int file = open(draft, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
  if (file < 0) return false;
  // Under `ulimit -f`, the write has to fail rather than end the program.
  void (*before)(int) = signal(SIGXFSZ, SIG_IGN);
  bool is_written = write(file, text, text_length) == (ssize_t)text_length &&
                    futimens(file, (struct timespec[]){{.tv_sec = date}, {.tv_sec = date}}) == 0;
  signal(SIGXFSZ, before);
  if (close(file) == 0 && is_written && rename(draft, path_c) == 0) return true;
  unlink(draft);
  return false;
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
