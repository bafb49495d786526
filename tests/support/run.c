#include "tests/support/run.h"

#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/files.h"
#include "tests/support/test.h"

struct run run_shell(const char *format, ...)
{
    char line[8192];
    va_list arguments;
    va_start(arguments, format);
    assert_true(vsnprintf(line, sizeof line, format, arguments) < (int)sizeof line);
    va_end(arguments);

    const char *script =
        text_of("cd '%s' && { %s\n} </dev/null >.out 2>.err", scratch_path(""), line);
    pid_t child = fork();
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", script, (char *)NULL);
        _exit(127);
    }
    int status = 0;
    assert_true(child > 0 && waitpid(child, &status, 0) == child);
    struct run run = {
        .status = WIFEXITED(status) ? WEXITSTATUS(status) : 128,
        .out = file_text(scratch_path(".out"), NULL),
        .err = file_text(scratch_path(".err"), NULL),
    };
    if (run.status >= 126 || strstr(run.err, "Sanitizer") || strstr(run.err, "runtime error:"))
        fail_msg("%s\nended with status %d:\n%s", line, run.status, run.err);
    return run;
}

json_t *run_json(struct run run)
{
    static json_t *kept;
    json_error_t problem;
    json_t *root = json_loads(run.out, JSON_REJECT_DUPLICATES, &problem);
    if (!root)
        fail_msg("not JSON (%s):\n%s%s", problem.text, run.out, run.err);
    if (!kept)
        kept = json_array();
    json_array_append_new(kept, root);
    return root;
}

json_t *json_at(json_t *root, const char *path)
{
    while (root && *path) {
        size_t length = strcspn(path, ".");
        const char *key = text_of("%.*s", (int)length, path);
        root = json_is_array(root) ? json_array_get(root, strtoul(key, NULL, 10))
                                   : json_object_get(root, key);
        path += length + (path[length] == '.');
    }
    return root;
}

const char *json_text_at(json_t *root, const char *path)
{
    const char *text = json_string_value(json_at(root, path));
    if (!text)
        fail_msg("no string at %s", path);
    return text;
}

double json_number_at(json_t *root, const char *path)
{
    json_t *number = json_at(root, path);
    if (!json_is_number(number))
        fail_msg("no number at %s", path);
    return json_number_value(number);
}

json_t *json_find(json_t *root, const char *path, const char *key, const char *value)
{
    json_t *array = json_at(root, path);
    assert_true(json_is_array(array));
    for (size_t i = 0; i < json_array_size(array); i++)
        if (strcmp(json_text_at(json_array_get(array, i), key), value) == 0)
            return json_array_get(array, i);
    return NULL;
}
