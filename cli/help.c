#include "cli/help.h"

#include <string.h>

#include "cli/terminal.h"

enum { HELP_COLUMN = 26 };

static void print_option(const struct option *option)
{
    int used = printf("  %s%s %s", option->name[1] ? "--" : "-", option->name,
                      option->argument ? option->argument : "");
    if (used >= HELP_COLUMN - 1) {
        putchar('\n');
        used = 0;
    }
    printf("%*s", HELP_COLUMN - used, "");
    print_wrapped(HELP_COLUMN, option->help);
}

void help_print_examples(const char *examples)
{
    print_heading("Examples");
    while (*examples) {
        int length = (int)strcspn(examples, "\n");
        printf("  %s%.*s%s\n", style(*examples == '#' ? STYLE_DIM : STYLE_PLAIN), length, examples,
               style(STYLE_PLAIN));
        examples += length + (examples[length] == '\n');
    }
}

void help_print(const struct command *command)
{
    printf("Usage: %s %s%s\n\n", command->name, command->operands,
           command->groups ? " [OPTION]..." : "");
    print_wrapped(0, command->summary);
    if (command->details)
        print_wrapped(0, command->details);
    for (const struct option_group *group = command->groups; group && group->options; group++) {
        if (group->title)
            print_heading(group->title);
        for (const struct option *option = group->options; option->name; option++)
            print_option(option);
    }
    help_print_examples(command->examples);
}
