#include "cli/json.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/text.h"

json_t *json_user_text(const char *text)
{
    json_t *value = json_string(text);
    char *clean = value ? NULL : strdup(text);
    if (clean) {
        text_clean(clean);
        value = json_string(clean);
        free(clean);
    }
    return value;
}

json_t *json_ns(int64_t ps)
{
    /* Beyond a thousand seconds a fraction would not survive 15 digits. */
    if (ps % PS_PER_NS == 0 || llabs(ps) >= 1000 * PS_PER_S)
        return json_integer(ps / PS_PER_NS);
    return json_real((double)ps / (double)PS_PER_NS);
}

json_t *json_rounded(double value)
{
    return json_real(round(value * 1000) / 1000);
}

json_t *json_names(const char *const *names, int count)
{
    json_t *list = json_array();
    for (int i = 0; i < count; i++)
        json_array_append_new(list, json_user_text(names[i]));
    return list;
}

json_t *json_findings(const struct findings *findings)
{
    json_t *list = json_array();
    for (int i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];
        json_array_append_new(
            list, json_pack("{ss ss sI so so}", "code", finding_code_name(finding->code),
                            "severity", severity_name(finding_severity(finding->code)), "count",
                            (json_int_t)finding->count, "first_ns", json_ns(finding->first_ps),
                            "message", json_user_text(finding->message)));
    }
    return list;
}

void json_print(json_t *root)
{
    json_dumpf(root, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
    putchar('\n');
    json_decref(root);
}
