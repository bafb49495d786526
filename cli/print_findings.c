#include "cli/print_findings.h"

#include <inttypes.h>

#include "cli/terminal.h"
#include "sim/quantity.h"

void print_findings(const struct findings *findings, uint64_t allowed)
{
    static const enum style styles[] = {STYLE_CYAN, STYLE_YELLOW, STYLE_RED};
    if (findings->count > 0)
        print_heading("Findings");
    for (int i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];
        enum severity severity = finding_severity(finding->code);
        printf("  %s%s%s %s%s%s", style(styles[severity]), severity_name(severity),
               style(STYLE_PLAIN), style(STYLE_BOLD), finding_code_name(finding->code),
               style(STYLE_PLAIN));
        if (finding->count > 1)
            printf(", %" PRId64 " times from %s", finding->count, time_text(finding->first_ps).s);
        else
            printf(", at %s", time_text(finding->first_ps).s);
        printf("%s\n    ", allowed >> finding->code & 1 ? " (allowed)" : "");
        print_wrapped(4, finding->message);
    }
}
