// Only for a build with musl. On x86-64, its memcpy and memset use instructions that are slow for a few bytes, and
// nearly all that a run copies or clears is that short. Doing those with plain loops makes a run 5% quicker.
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
