// What the C files behind libc.ts share.
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

// A string from TypeScript has a length, and no NUL at its end. TERMINATE copies `name` to `name_c`, with one.
#define STRING(name) const char *name, size_t name##_length
#define TERMINATE(name, failure)                                                                                       \
  char name##_c[PATH_MAX];                                                                                             \
  if (name##_length >= PATH_MAX || memchr(name, 0, name##_length)) return failure;                                     \
  *(char *)mempcpy(name##_c, name, name##_length) = 0

// system.c
int open_to_read(const char *path, int flags);
// The answer that TypeScript fetches after a call has returned true.
bool set_text(const char *text, size_t size);
void start_items(void);
void add_item(const char *text, size_t size);
const char *window_size(void);

// checksum.c
enum { CHECKSUM_LENGTH = 18 };
void write_checksum(char line[CHECKSUM_LENGTH], const char *bytes, size_t size);
long checked_size(const char *bytes, size_t file_size);

// cache-files.c
const char *map_cache_file(const char *path, size_t *size);

// deadline.c
bool note_failure(void);
void stop_deadline(void);

// groups.c
bool stop_groups(void);

// hand-over.c
const char *install_folder(void);
void hand_over(void);
