// Stands in for the C library's allocator, which ran a third of the instructions. The compiled code makes and drops many small
// objects on one thread, so a list of free blocks for each size is all that it needs.
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { GRAIN = 16, SMALL = 32 * GRAIN, CLASSES = SMALL / GRAIN + 64, REGION = 256 * 1024 };

typedef struct Block {
  size_t size;
  struct Block *next_free;
} Block;

static Block *free_blocks[CLASSES];
static char *region;
static size_t region_left;

// Small sizes go up by the grain, and the rest by doubling.
static size_t rounded(size_t size) {
  return size <= SMALL ? (size + GRAIN - 1) / GRAIN * GRAIN : (size_t)2 << (63 - __builtin_clzll(size - 1));
}

static Block **list_for(size_t size) {
  return &free_blocks[size <= SMALL ? size / GRAIN : SMALL / GRAIN + (size_t)__builtin_ctzll(size)];
}

static void *map(size_t size, int flags) {
  void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | flags, -1, 0);
  if (memory == MAP_FAILED) abort();
  return memory;
}

static Block *new_block(size_t size) {
  if (size > REGION / 16) return map(size, 0);
  // Having the pages made together is cheaper than a fault for each.
  if (size > region_left) region = map(region_left = REGION, MAP_POPULATE);
  region_left -= size;
  return (Block *)(region + region_left);
}

void *malloc(size_t wanted) {
  if (wanted > (size_t)-1 / 4) return NULL;
  size_t size = rounded(wanted);
  Block **list = list_for(size);
  Block *block = *list ? *list : new_block(sizeof(Block) + size);
  *list = block->next_free;
  block->size = size;
  return block + 1;
}

void free(void *memory) {
  if (!memory) return;
  Block *block = (Block *)memory - 1;
  Block **list = list_for(block->size);
  block->next_free = *list;
  *list = block;
}

void *calloc(size_t count, size_t each) {
  size_t size;
  void *memory = __builtin_mul_overflow(count, each, &size) ? NULL : malloc(size);
  return memory ? memset(memory, 0, size) : NULL;
}

void *realloc(void *memory, size_t wanted) {
  size_t size = memory ? ((Block *)memory - 1)->size : 0;
  if (memory && wanted <= size) return memory;
  void *larger = malloc(wanted);
  if (larger && memory) {
    memcpy(larger, memory, size);
    free(memory);
  }
  return larger;
}
