// A Node addon that calls any function of Windows whose arguments are integers or pointers. On x64 and arm64 each of
// those takes one 64-bit register or slot, and a function ignores those that it does not have.
// It uses no headers and no C library, so that clang builds it on any platform.

typedef long long Word;
typedef Word (*Function)(Word, Word, Word, Word, Word, Word, Word, Word);
typedef void *Env;
typedef void *Value;
typedef Value (*Callback)(Env, void *);

enum { MOST_ARGUMENTS = 8, SEARCH_SYSTEM32 = 0x800 };

__declspec(dllimport) void *GetModuleHandleW(const void *name);
__declspec(dllimport) void *LoadLibraryExW(const void *name, void *file, unsigned flags);
__declspec(dllimport) void *GetProcAddress(void *module, const char *name);

// Looked up, not imported: an import would have to name the program, which may be node.exe or tsfetch.exe.
static int (*napi_get_cb_info)(Env, void *, Word *, Value *, Value *, void **);
static int (*napi_get_value_bigint_int64)(Env, Value, Word *, _Bool *);
static int (*napi_get_buffer_info)(Env, Value, Word *, Word *);
static int (*napi_create_bigint_int64)(Env, Word, Value *);
static int (*napi_create_function)(Env, const char *, Word, Callback, void *, Value *);
static int (*napi_set_named_property)(Env, Value, const char *, Value);

/** Each argument is a bigint, or a Buffer, which stands for its address. */
static void read_arguments(Env env, void *info, Word *words, Word room) {
  Value values[2 + MOST_ARGUMENTS];
  Word count = room, length;
  _Bool lossless;
  napi_get_cb_info(env, info, &count, values, 0, 0);
  for (Word at = 0; at < room; at++) {
    words[at] = 0;
    if (at < count && napi_get_value_bigint_int64(env, values[at], &words[at], &lossless) != 0)
      napi_get_buffer_info(env, values[at], &words[at], &length);
  }
}

static Value bigint(Env env, Word word) {
  Value value = 0;
  napi_create_bigint_int64(env, word, &value);
  return value;
}

/** call(library, name, ...arguments) gives undefined if there is no such function. */
static Value call(Env env, void *info) {
  Word w[2 + MOST_ARGUMENTS];
  read_arguments(env, info, w, 2 + MOST_ARGUMENTS);
  void *library = LoadLibraryExW((void *)w[0], 0, SEARCH_SYSTEM32);
  Function function = library ? (Function)GetProcAddress(library, (char *)w[1]) : 0;
  return function ? bigint(env, function(w[2], w[3], w[4], w[5], w[6], w[7], w[8], w[9])) : 0;
}

static Value address(Env env, void *info) {
  Word word;
  read_arguments(env, info, &word, 1);
  return bigint(env, word);
}

static void export(Env env, Value exports, const char *name, Callback callback) {
  Value function = 0;
  napi_create_function(env, name, -1, callback, 0, &function);
  napi_set_named_property(env, exports, name, function);
}

#define FIND(name) (name = GetProcAddress(GetModuleHandleW(0), #name))

__declspec(dllexport) Value napi_register_module_v1(Env env, Value exports) {
  if (FIND(napi_get_cb_info) && FIND(napi_get_value_bigint_int64) && FIND(napi_get_buffer_info) &&
      FIND(napi_create_bigint_int64) && FIND(napi_create_function) && FIND(napi_set_named_property)) {
    export(env, exports, "call", call);
    export(env, exports, "address", address);
  }
  return exports;
}
