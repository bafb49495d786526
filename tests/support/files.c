#include "tests/support/files.h"

#include <ftw.h>
#include <unistd.h>

#include "tests/support/test.h"

static struct kept {
    struct kept *next;
    char text[];
} * kept;

static char *keep(size_t size)
{
    struct kept *block = calloc(1, sizeof *block + size + 1);
    assert_non_null(block);
    block->next = kept;
    kept = block;
    return block->text;
}

const char *text_of(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = keep(size);
    va_start(arguments, format);
    vsnprintf(text, size + 1, format, arguments);
    va_end(arguments);
    return text;
}

static char scratch[512];

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    return remove(path);
}

static void remove_scratch(void)
{
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name)
{
    if (!scratch[0]) {
        const char *base = getenv("TMPDIR");
        snprintf(scratch, sizeof scratch, "%s/segsim-test-XXXXXX", base ? base : "/tmp");
        assert_non_null(mkdtemp(scratch));
        atexit(remove_scratch);
    }
    return text_of("%s/%s", scratch, name);
}

const char *scratch_bytes(const char *name, const void *bytes, size_t size)
{
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
    return path;
}

const char *scratch_file(const char *name, const char *text)
{
    return scratch_bytes(name, text, strlen(text));
}

static const char *under(const char *variable, const char *relative)
{
    const char *root = getenv(variable);
    if (!root)
        fail_msg("%s is not set; run this through 'meson test'", variable);
    return text_of("%s/%s", root, relative);
}

const char *source_path(const char *relative)
{
    return under("SEGSIM_SOURCE", relative);
}

const char *build_path(const char *relative)
{
    return under("SEGSIM_BUILD", relative);
}

const char *shared_path(const char *relative)
{
    if (!file_exists(under("SEGSIM_SHARED", "captures")))
        skip();
    return under("SEGSIM_SHARED", relative);
}

const char *file_text(const char *path, size_t *size)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        fail_msg("cannot read %s", path);
    fseek(file, 0, SEEK_END);
    size_t length = (size_t)ftell(file);
    rewind(file);
    char *text = keep(length);
    assert_int_equal(fread(text, 1, length, file), length);
    fclose(file);
    if (size)
        *size = length;
    return text;
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}
