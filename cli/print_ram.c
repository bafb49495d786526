#include "cli/print_ram.h"

#include <string.h>

#include "cli/terminal.h"

enum { RAM_PER_LINE = 32 };

void print_ram(const struct board *board)
{
    const struct part *part = &board->config.part;
    struct ram_text text = ram_text(&board->ram, part);
    print_heading(strchr(text.s, '-') ? "RAM (bit 0 is the lowest COM; - was never written)"
                                      : "RAM (bit 0 is the lowest COM)");
    for (int i = 0; text.s[i]; i++) {
        if (i % RAM_PER_LINE == 0)
            printf("%s  %s%4s%s ", i ? "\n" : "", style(STYLE_DIM),
                   part_address_text(part, part_first_address(part) + i).s, style(STYLE_PLAIN));
        printf("%s%c", i % 4 ? "" : " ", text.s[i]);
    }
    putchar('\n');
}
