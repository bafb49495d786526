/* The public API: RAM, findings and timing. */
#include "chips/api.h"
#include "chips/diagnosis.h"
#include "sim/names.h"
#include "sim/text.h"

const char *segsim_ram(segsim_board *board)
{
    if (!board)
        return NULL;
    board->ram = ram_text(&board->board.ram, &board->board.config.part);
    return board->ram.s;
}

static const struct findings *diagnose(segsim_board *handle)
{
    board_diagnose(&handle->board, &handle->findings);
    if (handle->glass.state)
        handle->glass.diagnose(handle->glass.state, &handle->board, &handle->findings);
    return &handle->findings;
}

int segsim_count_findings(segsim_board *board, const char *what)
{
    if (!board)
        return SEGSIM_ERROR;
    int least = SEVERITY_ERROR;
    while (what && least >= 0 && !name_equal(what, severity_name((enum severity)least)))
        least--;
    enum finding_code code = FINDING_CODE_COUNT;
    if ((!what || least < 0) && !finding_code_parse(what ? what : "", &code, &board->error))
        return SEGSIM_ERROR;
    const struct findings *findings = diagnose(board);
    int count = 0;
    for (int i = 0; i < findings->count; i++)
        count += least < 0 ? findings->items[i].code == code
                           : (int)finding_severity(findings->items[i].code) >= least;
    return count;
}

const char *segsim_finding(segsim_board *board, int index)
{
    if (!board || index < 0 || index >= diagnose(board)->count)
        return NULL;
    const struct finding *finding = &board->findings.items[index];
    board->finding[0] = '\0';
    text_append(board->finding, sizeof board->finding, "%s %s: %s",
                severity_name(finding_severity(finding->code)), finding_code_name(finding->code),
                finding->message);
    return board->finding;
}

static const struct timing_row *find_row(segsim_board *handle, const char *name)
{
    const struct timing_row *rows = handle->board.timing.rows;
    char names[300] = "";
    for (const struct timing_row *row = rows; row < rows + TIMING_ROWS; row++) {
        if (row->parameter && name_equal(name, row->parameter->name))
            return row;
        if (row->parameter)
            text_append(names, sizeof names, " %s", row->parameter->name);
    }
    error_set(&handle->error, "%s has no timing '%.40s'; it has%s", handle->board.config.part.name,
              name, names);
    return NULL;
}

int segsim_timing(segsim_board *board, const char *name, segsim_figure figure, double *value)
{
    const struct timing_row *row = board ? find_row(board, name ? name : "") : NULL;
    if (!row)
        return SEGSIM_ERROR;
    const int64_t figures[] = {row->measured, row->violations, row->worst_limit_ps, row->worst_ps,
                               row->worst_at_ps};
    if ((size_t)figure >= COUNT_OF(figures) || !value)
        return API_FAIL(board, "segsim_timing needs a segsim_figure, and a place for its value");
    if (figure >= SEGSIM_WORST_NS && row->measured == 0)
        return API_FAIL(board, "%s has not been measured", row->parameter->name);
    *value = (double)figures[figure] / (figure >= SEGSIM_LIMIT_NS ? (double)PS_PER_NS : 1);
    return SEGSIM_OK;
}
