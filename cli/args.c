#include "cli/args.h"

#include <stdlib.h>
#include <string.h>

#include "cli/help.h"
#include "cli/terminal.h"
#include "sim/names.h"
#include "sim/text.h"

static const char *dashes(const char *name)
{
    return name[1] ? "--" : "-";
}

static const struct option *find_option(const struct command *command, const char *name,
                                        struct error *error)
{
    struct nearest_name nearest = {.typed = name};
    for (const struct option_group *group = command->groups; group && group->options; group++) {
        for (const struct option *option = group->options; option->name; option++) {
            if (strcmp(option->name, name) == 0)
                return option;
            nearest_name_offer(&nearest, option->name);
        }
    }
    error_set(error, "unknown option %s%s", name[0] ? dashes(name) : "--", name);
    if (nearest.best && strlen(name) > 1)
        error_append(error, "; did you mean %s%s?", dashes(nearest.best), nearest.best);
    return NULL;
}

/* A list such as --map that is given again goes on, so that no part of it is silently dropped. */
static bool add_option(struct args *args, const struct option *option, const char *value)
{
    bool is_list = option->argument && strstr(option->argument, ",...");
    for (int i = 0; is_list && i < args->option_count; i++) {
        struct given_option *given = &args->options[i];
        if (strcmp(given->name, option->name) != 0)
            continue;
        size_t size = strlen(given->value) + strlen(value) + 2;
        char *joined = malloc(size);
        if (!joined)
            return false;
        snprintf(joined, size, "%s,%s", given->value, value);
        free(given->joined);
        given->value = given->joined = joined;
        return true;
    }
    args->options[args->option_count++] = (struct given_option){option->name, value, NULL};
    return true;
}

/* Takes --name, --name=value, --name value, -n value and -nvalue. Returns the words used. */
static int parse_option(struct args *args, const char *word, const char *next, struct error *error)
{
    bool is_long = word[1] == '-';
    const char *start = word + (is_long ? 2 : 1);
    size_t length = is_long ? strcspn(start, "=") : 1;
    const char *attached = start[length] ? start + length + (start[length] == '=') : NULL;
    char name[48] = "";
    text_append(name, sizeof name, "%.*s", (int)length, start);

    const struct option *option = find_option(args->command, name, error);
    if (!option && !is_long && attached)
        error_set(error, "unknown option %.40s; long options take two dashes", word);
    if (!option)
        return 0;
    if (!option->argument && attached) {
        error_set(error, "%s%s takes no value", dashes(name), name);
        return 0;
    }
    bool takes_next = option->argument && !attached;
    if (takes_next && (!next || (strncmp(next, "--", 2) == 0 && next[2] >= 'a'))) {
        error_set(error, "%s%s needs a value: %s", dashes(name), name, option->argument);
        return 0;
    }
    const char *value = takes_next ? next : attached;
    if (!add_option(args, option, value ? value : ""))
        return 0;
    return takes_next ? 2 : 1;
}

static bool parse(struct args *args, int argc, char **argv, struct error *error)
{
    const struct command *command = args->command;
    bool options_ended = false;
    for (int i = 0, used; i < argc; i += used) {
        used = 1;
        if (options_ended || argv[i][0] != '-' || argv[i][1] == '\0')
            args->operands[args->operand_count++] = argv[i];
        else if (strcmp(argv[i], "--") == 0)
            options_ended = true;
        else
            used = parse_option(args, argv[i], i + 1 < argc ? argv[i + 1] : NULL, error);
        if (used == 0)
            return false;
    }
    if (args->operand_count < command->least_operands)
        return FAIL(error, "an argument is missing; usage: %s %s", command->name,
                    command->operands);
    if (args->operand_count > command->most_operands)
        return FAIL(error, "unexpected argument '%s'; usage: %s %s",
                    args->operands[command->most_operands], command->name, command->operands);
    return true;
}

static bool asks_for_help(int argc, char **argv)
{
    for (int i = 0; i < argc && strcmp(argv[i], "--") != 0; i++)
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0)
            return true;
    return false;
}

int command_main(const struct command *command, int argc, char **argv)
{
    if (asks_for_help(argc, argv)) {
        help_print(command);
        return terminal_finish(EXIT_FINE);
    }
    struct args args = {
        .command = command,
        .operands = calloc((size_t)argc + 1, sizeof *args.operands),
        .options = calloc((size_t)argc + 1, sizeof *args.options),
    };
    struct error error = {"out of memory"};
    int status;
    if (args.operands && args.options && parse(&args, argc, argv, &error)) {
        status = command->run(&args);
    } else {
        error_prefix(&error, "%s: ", command->name);
        error_append(&error, "\nSee '%s --help'.", command->name);
        status = print_failure(&error);
    }
    for (int i = 0; i < args.option_count; i++)
        free(args.options[i].joined);
    free(args.operands);
    free(args.options);
    return terminal_finish(status);
}

const char *args_next_value(const struct args *args, const char *name, int *cursor)
{
    while (*cursor < args->option_count) {
        const struct given_option *given = &args->options[(*cursor)++];
        if (strcmp(given->name, name) == 0)
            return given->value;
    }
    return NULL;
}

const char *args_value(const struct args *args, const char *name)
{
    for (int i = args->option_count - 1; i >= 0; i--)
        if (strcmp(args->options[i].name, name) == 0)
            return args->options[i].value;
    return NULL;
}

bool args_flag(const struct args *args, const char *name)
{
    return args_value(args, name) != NULL;
}

bool args_quantity(const struct args *args, const char *name, enum quantity kind, int64_t *value,
                   struct error *error)
{
    const char *text = args_value(args, name);
    if (!text || quantity_parse(kind, text, value, error))
        return true;
    error_prefix(error, "%s%s: ", dashes(name), name);
    return false;
}

bool args_integer(const struct args *args, const char *name, int least, int most, int *value,
                  struct error *error)
{
    const char *text = args_value(args, name);
    if (!text)
        return true;
    char *end;
    long number = strtol(text, &end, 10);
    if (end == text || *end || number < least || number > most)
        return FAIL(error, "%s%s: '%.40s' is not a whole number from %d to %d", dashes(name), name,
                    text, least, most);
    *value = (int)number;
    return true;
}

bool args_choice(const struct args *args, const char *name, const char *const *choices, int *index,
                 struct error *error)
{
    const char *text = args_value(args, name);
    if (!text)
        return true;
    for (int i = 0; choices[i]; i++) {
        if (name_equal(text, choices[i])) {
            *index = i;
            return true;
        }
    }
    error_set(error, "%s%s: '%.40s' is not a choice; use", dashes(name), name, text);
    for (int i = 0; choices[i]; i++)
        error_append(error, "%s%s", i == 0 ? " " : choices[i + 1] ? ", " : " or ", choices[i]);
    return false;
}
