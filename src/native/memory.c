// Stands in for the C library's allocator and for scriptc's cycle collector, which together ran two fifths of the
// instructions. The compiled code makes and drops many small objects on one thread, and ends within milliseconds, so a
// list of free blocks for each size is all that it needs.
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#ifdef _WIN32
#include <windows.h>
#else
#include <sys/mman.h>
#endif

#include "scr_runtime.h"

enum { GRAIN = 16, SMALL = 32 * GRAIN, CLASSES = SMALL / GRAIN + 64, REGION = 1024 * 1024 };
#define LARGEST ((size_t)-1 / 4)

typedef struct Block {
  struct Block *next_free;
  size_t class;
} Block;

static Block *free_blocks[CLASSES];
static char *region;
static size_t region_left;

// Small sizes go up by the grain, and the rest by doubling.
static size_t class_of(size_t size) {
  return size <= SMALL ? (size + GRAIN - 1) / GRAIN : SMALL / GRAIN + (size_t)(64 - __builtin_clzll(size - 1));
}

static size_t size_of(size_t class) { return class <= SMALL / GRAIN ? class * GRAIN : (size_t)1 << (class - SMALL / GRAIN); }

static void *map(size_t size) {
#ifdef _WIN32
  void *memory = VirtualAlloc(NULL, size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
  if (!memory) abort();
#else
  void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) abort();
#endif
  return memory;
}

__attribute__((noinline)) static void *new_block(size_t wanted) {
  if (wanted > LARGEST) return NULL;
  size_t class = class_of(wanted), size = sizeof(Block) + size_of(class);
  Block *block = free_blocks[class];
  if (block) free_blocks[class] = block->next_free;
  else if (size > REGION / 8) block = map(size);
  else {
    if (size > region_left) region = map(region_left = REGION);
    block = (Block *)(region + (region_left -= size));
  }
  block->class = class;
  return block + 1;
}

static inline void *allocate(size_t wanted) {
  Block *block = wanted <= SMALL ? free_blocks[class_of(wanted)] : NULL;
  if (!block) return new_block(wanted);
  free_blocks[class_of(wanted)] = block->next_free;
  return block + 1;
}

static inline void *allocate_cleared(size_t wanted) {
  // A block that has never been used is zero already, and clearing a large one would touch every page of it.
  if (!free_blocks[class_of(wanted)]) return new_block(wanted);
  char *memory = allocate(wanted);
  if (wanted > SMALL) return memset(memory, 0, wanted);
  // Most objects are a few words long, and for those a call of memset costs more than the clearing itself.
  for (size_t at = 0; at < wanted; at += GRAIN) __builtin_memset(memory + at, 0, GRAIN);
  return memory;
}

void *malloc(size_t wanted) { return allocate(wanted); }

void free(void *memory) {
  if (!memory) return;
  Block *block = (Block *)memory - 1;
  block->next_free = free_blocks[block->class];
  free_blocks[block->class] = block;
}

void *calloc(size_t count, size_t each) {
  size_t size;
  if (__builtin_mul_overflow(count, each, &size) || size > LARGEST) return NULL;
  return allocate_cleared(size);
}

void *realloc(void *memory, size_t wanted) {
  size_t size = memory ? size_of(((Block *)memory - 1)->class) : 0;
  if (memory && wanted <= size) return memory;
  void *larger = allocate(wanted);
  if (larger && memory) {
    memcpy(larger, memory, size);
    free(memory);
  }
  return larger;
}

// Of the collector's header, the compiled code only ever writes the colour, which falls on a link that is not in use.
_Static_assert(sizeof(ScrCycHdr) - offsetof(ScrCycHdr, color) == sizeof(Block), "the colour must fall on next_free");

#pragma GCC diagnostic ignored "-Wunused-parameter"
void *scr_cyc_alloc(size_t size, ScrTraceFn trace, ScrCycFreeFn drop) { return allocate_cleared(size); }
void scr_cyc_free(void *object) { free(object); }
void scr_cyc_on_release(void *object) {}
void scr_cyc_on_dead(void *object) {}
void scr_cyc_collect_scheduled(void) {}
void scr_collect_cycles(void) {}
