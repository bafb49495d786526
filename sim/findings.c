#include "sim/findings.h"

#include <stdarg.h>
#include <stdlib.h>

#include "sim/names.h"
#include "sim/text.h"

static const struct {
    const char *name;
    enum severity severity;
} codes[FINDING_CODE_COUNT] = {
    [FINDING_TIMING] = {"timing", SEVERITY_ERROR},
    [FINDING_NO_FRAMES] = {"no-frames", SEVERITY_ERROR},
    [FINDING_NO_START] = {"no-start", SEVERITY_ERROR},
    [FINDING_WRONG_ADDRESS] = {"wrong-address", SEVERITY_ERROR},
    [FINDING_INVALID_ID] = {"invalid-id", SEVERITY_ERROR},
    [FINDING_CONTENTION] = {"contention", SEVERITY_ERROR},
    [FINDING_NO_CLOCK] = {"no-clock", SEVERITY_ERROR},
    [FINDING_SUPPLY_RANGE] = {"supply-range", SEVERITY_ERROR},
    [FINDING_INPUT_LEVEL] = {"input-level", SEVERITY_ERROR},
    [FINDING_POWER_ON_WAIT] = {"power-on-wait", SEVERITY_ERROR},
    [FINDING_TIMING_TYPICAL] = {"timing-typical", SEVERITY_WARNING},
    [FINDING_DISPLAY_NEVER_ON] = {"display-never-on", SEVERITY_WARNING},
    [FINDING_BIAS_NOT_SET] = {"bias-not-set", SEVERITY_WARNING},
    [FINDING_RAM_UNINITIALISED] = {"ram-uninitialised", SEVERITY_WARNING},
    [FINDING_PARTIAL_FRAME] = {"partial-frame", SEVERITY_WARNING},
    [FINDING_UNKNOWN_COMMAND] = {"unknown-command", SEVERITY_WARNING},
    [FINDING_UNDOCUMENTED] = {"undocumented", SEVERITY_WARNING},
    [FINDING_TEST_MODE] = {"test-mode", SEVERITY_WARNING},
    [FINDING_READ_MISMATCH] = {"read-mismatch", SEVERITY_WARNING},
    [FINDING_ACK_MISMATCH] = {"ack-mismatch", SEVERITY_WARNING},
    [FINDING_UNMAPPED_LIT] = {"unmapped-lit", SEVERITY_WARNING},
    [FINDING_UNKNOWN_GLYPH] = {"unknown-glyph", SEVERITY_WARNING},
    [FINDING_UNDRIVEN_COM] = {"undriven-com", SEVERITY_WARNING},
    [FINDING_LOW_CONTRAST] = {"low-contrast", SEVERITY_WARNING},
    [FINDING_GHOSTING] = {"ghosting", SEVERITY_WARNING},
    [FINDING_CAPTURE_CUT] = {"capture-cut", SEVERITY_WARNING},
    [FINDING_CAPTURE_ROUNDED] = {"capture-rounded", SEVERITY_WARNING},
    [FINDING_TIMING_UNCERTAIN] = {"timing-uncertain", SEVERITY_NOTE},
    [FINDING_ADDRESS_NO_PIN] = {"address-no-pin", SEVERITY_NOTE},
    [FINDING_HARMLESS_COMMAND] = {"harmless-command", SEVERITY_NOTE},
    [FINDING_WDT_TIMEOUT] = {"wdt-timeout", SEVERITY_NOTE},
};

static struct finding *find_record(struct findings *findings, enum finding_code code, int variant)
{
    struct finding *same_code = NULL;
    for (int i = 0; i < findings->count; i++) {
        struct finding *finding = &findings->items[i];
        if (finding->code == code && finding->variant == variant)
            return finding;
        if (finding->code == code && !same_code)
            same_code = finding;
    }
    return findings->count < FINDINGS_CAPACITY - FINDING_CODE_COUNT ? NULL : same_code;
}

bool findings_repeat(struct findings *findings, enum finding_code code, int variant)
{
    struct finding *finding = find_record(findings, code, variant);
    if (finding)
        finding->count++;
    return finding != NULL;
}

struct finding *findings_add(struct findings *findings, enum finding_code code, int variant,
                             int64_t time_ps, const char *format, ...)
{
    struct finding *finding = find_record(findings, code, variant);
    if (!finding) {
        finding = &findings->items[findings->count++];
        *finding = (struct finding){.code = code, .variant = variant, .first_ps = time_ps};
        va_list arguments;
        va_start(arguments, format);
        text_append_list(finding->message, sizeof finding->message, format, arguments);
        va_end(arguments);
        text_clean(finding->message);
    }
    finding->count++;
    return finding;
}

void findings_merge(struct findings *into, const struct findings *from)
{
    for (int i = 0; i < from->count; i++) {
        const struct finding *one = &from->items[i];
        findings_add(into, one->code, one->variant, one->first_ps, "%s", one->message)->count +=
            one->count - 1;
    }
}

static int compare_findings(const void *left, const void *right)
{
    const struct finding *a = left;
    const struct finding *b = right;
    if (codes[a->code].severity != codes[b->code].severity)
        return (int)codes[b->code].severity - (int)codes[a->code].severity;
    if (a->first_ps != b->first_ps)
        return a->first_ps < b->first_ps ? -1 : 1;
    return a->code != b->code ? (int)a->code - (int)b->code : a->variant - b->variant;
}

void findings_sort(struct findings *findings)
{
    qsort(findings->items, findings->count, sizeof findings->items[0], compare_findings);
}

int64_t findings_count(const struct findings *findings, enum finding_code code)
{
    int64_t count = 0;
    for (int i = 0; i < findings->count; i++)
        if (findings->items[i].code == code)
            count += findings->items[i].count;
    return count;
}

const char *finding_code_name(enum finding_code code)
{
    return codes[code].name;
}

enum severity finding_severity(enum finding_code code)
{
    return codes[code].severity;
}

const char *severity_name(enum severity severity)
{
    static const char *const names[] = {"note", "warning", "error"};
    return names[severity];
}

bool finding_code_parse(const char *name, enum finding_code *code, struct error *error)
{
    struct nearest_name nearest = {.typed = name};
    for (int i = 0; i < FINDING_CODE_COUNT; i++) {
        if (name_equal(name, codes[i].name)) {
            *code = (enum finding_code)i;
            return true;
        }
        nearest_name_offer(&nearest, codes[i].name);
    }
    if (nearest.best)
        return FAIL(error, "unknown finding '%.40s'; did you mean '%s'?", name, nearest.best);
    error_set(error, "unknown finding '%.40s'; the codes are", name);
    for (int i = 0; i < FINDING_CODE_COUNT; i++)
        error_append(error, "%s %s", i ? "," : "", codes[i].name);
    return false;
}
