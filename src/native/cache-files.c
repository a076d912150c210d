// A file in the cache ends in a line with the checksum of all before it, so that a damaged one counts as absent.
// A PNG has that line in a file beside it instead, since the terminal reads the PNG itself.
// src/node/cache-files.ts reads and writes the same format.
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/uio.h>
#include <unistd.h>

#include "calls.h"

static long checked_png_size(const char *path, const char *bytes, size_t size) {
  char beside[PATH_MAX + 8], stated[CHECKSUM_LENGTH], line[CHECKSUM_LENGTH];
  snprintf(beside, sizeof beside, "%s.sum", path);
  int file = open_to_read(beside, 0);
  if (file < 0) return -1;
  bool is_read = read(file, stated, sizeof stated) == sizeof stated;
  close(file);
  write_checksum(line, bytes, size);
  return is_read && memcmp(line, stated, sizeof line) == 0 ? (long)size : -1;
}

// For pictures, which are mapped so that they are never copied. The last one stays mapped, since a picture is checked
// before the probes run and printed after them. NULL if the file is absent or damaged.
const char *map_cache_file(const char *path, size_t *size) {
  static char last_path[PATH_MAX];
  static const char *last_bytes;
  static long last_size;
  if (!last_bytes || strcmp(path, last_path) != 0) {
    int file = open_to_read(path, 0);
    if (file < 0) return NULL;
    off_t end = lseek(file, 0, SEEK_END);
    const char *bytes = end > 0 ? mmap(NULL, end, PROT_READ, MAP_PRIVATE | MAP_POPULATE, file, 0) : MAP_FAILED;
    close(file);
    if (bytes == MAP_FAILED) return NULL;
    const char *ending = strrchr(path, '.');
    long checked = ending && strcmp(ending, ".png") == 0 ? checked_png_size(path, bytes, end) : checked_size(bytes, end);
    if (checked < 0) return NULL;
    strcpy(last_path, path);
    last_bytes = bytes;
    last_size = checked;
  }
  *size = last_size;
  return last_bytes;
}

bool has_cached(STRING(path)) {
  TERMINATE(path, false);
  size_t size;
  return map_cache_file(path_c, &size) != NULL;
}

// It makes no folders: this program only gets this far by reading a run from the cache's.
bool write_cache(STRING(path), STRING(text)) {
  TERMINATE(path, false);
  char draft[PATH_MAX + 32], line[CHECKSUM_LENGTH];
  snprintf(draft, sizeof draft, "%s.%d.tmp", path_c, getpid());
  int file = open(draft, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0600);
  if (file < 0) return false;
  write_checksum(line, text, text_length);
  // Under `ulimit -f`, the write has to fail rather than end the program.
  void (*before)(int) = signal(SIGXFSZ, SIG_IGN);
  ssize_t written = writev(file, (struct iovec[]){{(void *)text, text_length}, {line, sizeof line}}, 2);
  signal(SIGXFSZ, before);
  bool is_whole = close(file) == 0 && written == (ssize_t)(text_length + sizeof line);
  // A repaired file system can leave a folder where the file was.
  if (is_whole && (rename(draft, path_c) == 0 || (rmdir(path_c) == 0 && rename(draft, path_c) == 0))) return true;
  unlink(draft);
  return false;
}

bool remove_file(STRING(path)) {
  TERMINATE(path, false);
  return unlink(path_c) == 0;
}
