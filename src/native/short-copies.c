// Only for a build with musl, whose memcpy and memset use instructions that are slow to start on x86-64. Nearly all
// that a run copies or clears is a few words long, and these do that a twentieth of a run sooner.
#include <stddef.h>
#include <stdint.h>

enum { SHORT = 256, WORD = sizeof(uint64_t) };

void *__real_memcpy(void *to, const void *from, size_t size);
void *__real_memset(void *to, int byte, size_t size);

// In both, the last word may overlap the one before it.
void *__wrap_memcpy(char *to, const char *from, size_t size) {
  if (size > SHORT) return __real_memcpy(to, from, size);
  if (size < WORD) {
    while (size-- > 0) to[size] = from[size];
    return to;
  }
  for (size_t at = 0; at + WORD < size; at += WORD) __builtin_memcpy(to + at, from + at, WORD);
  __builtin_memcpy(to + size - WORD, from + size - WORD, WORD);
  return to;
}

void *__wrap_memset(char *to, int byte, size_t size) {
  if (size > SHORT) return __real_memset(to, byte, size);
  if (size < WORD) {
    while (size-- > 0) to[size] = byte;
    return to;
  }
  uint64_t word = UINT64_MAX / 255 * (unsigned char)byte;
  for (size_t at = 0; at + WORD < size; at += WORD) __builtin_memcpy(to + at, &word, WORD);
  __builtin_memcpy(to + size - WORD, &word, WORD);
  return to;
}
