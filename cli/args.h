/* Subcommands, their options, and the parser and --help that both come from these tables. */
#ifndef SEGSIM_CLI_ARGS_H
#define SEGSIM_CLI_ARGS_H

#include "sim/quantity.h"

enum { EXIT_FINE = 0, EXIT_FAILED = 1, EXIT_USAGE = 2 };

struct option {
    const char *name;     /* without the dashes; one letter for a short option */
    const char *argument; /* "FILE"; "NAME,..." for a list; NULL for a flag */
    const char *help;
};

struct option_group {
    const char *title;
    const struct option *options; /* ends with {0} */
};

struct args;

struct command {
    const char *name;     /* as typed: "segsim replay" */
    const char *operands; /* "CAPTURE --chip PART" */
    const char *summary;  /* one line */
    const char *details;  /* a paragraph, wrapped when printed; may be NULL */
    int least_operands, most_operands;
    const struct option_group *groups; /* ends with {0}; may be NULL */
    const char *examples;              /* lines; "# " starts a comment */
    int (*run)(const struct args *args);
};

struct given_option {
    const char *name;
    const char *value;
    char *joined; /* what `value` points to, if it had to be allocated */
};

struct args {
    const struct command *command;
    const char **operands;
    int operand_count;
    struct given_option *options;
    int option_count;
};

/* Parses the words after the command's name, then runs it or prints its help. */
int command_main(const struct command *command, int argc, char **argv);

bool args_flag(const struct args *args, const char *name);

/* The last value given, or NULL. */
const char *args_value(const struct args *args, const char *name);

/* Each value of an option that may be repeated, then NULL. Start with `*cursor` at 0. */
const char *args_next_value(const struct args *args, const char *name, int *cursor);

/* Each of these leaves its result alone if the option was not given. */
bool args_quantity(const struct args *args, const char *name, enum quantity kind, int64_t *value,
                   struct error *error);
bool args_integer(const struct args *args, const char *name, int least, int most, int *value,
                  struct error *error);
/* `choices` ends with NULL. */
bool args_choice(const struct args *args, const char *name, const char *const *choices, int *index,
                 struct error *error);

#endif
