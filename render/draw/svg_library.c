#include "render/draw/svg_library.h"

#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

#define SONAME "librsvg-2.so.2"
#define SVG_SYMBOL(name) {#name, offsetof(struct svg_library, name)},

static struct svg_library library;
static struct error failure;

static void load(void)
{
    static const struct {
        const char *name;
        size_t offset;
    } symbols[] = {SVG_FUNCTIONS(SVG_SYMBOL)};
    void *handle = dlopen(SONAME, RTLD_LAZY);
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        void *function = handle ? dlsym(handle, symbols[i].name) : NULL;
        if (!function) {
            error_set(&failure, "pictures need librsvg 2.52 or later; install it (%s)", dlerror());
            return;
        }
        memcpy((char *)&library + symbols[i].offset, &function, sizeof function);
    }
}

const struct svg_library *svg_library(struct error *error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    if (!failure.message[0])
        return &library;
    *error = failure;
    return NULL;
}
