/* The public API: making, configuring and closing a board. */
#include <stdlib.h>
#include <string.h>

#include <config.h> /* the build's, not the one in this folder */

#include "chips/api.h"
#include "sim/names.h"
#include "sim/text.h"

#define DEFAULT_PIN_COST_PS (10 * PS_PER_NS)

struct settings {
    struct board_config config;
    int64_t pin_cost_ps;
    bool vdd_given, vlcd_given;
};

static bool parse_millivolts(const char *text, int *mv, struct error *error)
{
    int64_t value;
    if (!quantity_parse(QUANTITY_VOLTAGE, text, &value, error))
        return false;
    *mv = (int)value;
    return true;
}

static bool read_opening_setting(struct board_config *config, const char *name, const char *value,
                                 struct error *error)
{
    if (name_equal(name, "quirk"))
        return board_config_quirk(config, value, error);
    if (name_equal(name, "running")) {
        config->running = true;
        return !*value || FAIL(error, "it takes no value");
    }
    config->limits = name_equal(value, "strict") ? LIMITS_STRICT : LIMITS_DATASHEET;
    return name_equal(value, "strict") || name_equal(value, "datasheet") ||
           FAIL(error, "'%s' is not datasheet or strict", value);
}

static bool read_setting(struct settings *settings, const char *name, const char *value,
                         bool opening, struct error *error)
{
    struct board_config *config = &settings->config;
    settings->vdd_given |= name_equal(name, "vdd");
    settings->vlcd_given |= name_equal(name, "vlcd");
    if (name_equal(name, "vdd"))
        return parse_millivolts(value, &config->vdd_mv, error);
    if (name_equal(name, "vlcd"))
        return parse_millivolts(value, &config->vlcd_mv, error);
    if (name_equal(name, "osc"))
        return rc_setting_parse(value, &config->rc, error);
    if (name_equal(name, "pin-cost"))
        return quantity_parse(QUANTITY_TIME, value, &settings->pin_cost_ps, error);
    if (name_equal(name, "osci") && !part_has(&config->part, PART_OSCI))
        return FAIL(error, "%s has no OSCI pin", config->part.name);
    if (name_equal(name, "osci")) {
        config->osci_millihz = 0;
        return strcmp(value, "0") == 0 ||
               clock_frequency_parse(value, &config->osci_millihz, error);
    }
    if (name_equal(name, "quirk") || name_equal(name, "running") || name_equal(name, "limits"))
        return opening ? read_opening_setting(config, name, value, error)
                       : FAIL(error, "it can be given only to segsim_open");
    return FAIL(error, "unknown; the options are vdd, vlcd, osc, osci, pin-cost, limits, quirk and "
                       "running, with no blank inside one");
}

static bool read_settings(struct settings *settings, const char *text, bool opening,
                          struct error *error)
{
    static const char blanks[] = " \t\r\n";
    while (text && *(text += strspn(text, blanks))) {
        int length = (int)strcspn(text, blanks);
        char name[96] = "";
        text_append(name, sizeof name, "%.*s", length, text);
        char *value = name + strcspn(name, "=");
        if (*value)
            *value++ = '\0';
        if (!read_setting(settings, name, value, opening, error)) {
            error_prefix(error, "option '%s': ", name);
            return false;
        }
        text += length;
    }
    return true;
}

const char *segsim_version(void)
{
    return SEGSIM_VERSION;
}

static segsim_board *open_board(const char *name, const char *options, struct error *error)
{
    const struct part *part = part_find(name ? name : "", error);
    if (!part)
        return NULL;
    struct settings settings = {board_config_default(part), DEFAULT_PIN_COST_PS, false, false};
    if (!read_settings(&settings, options, true, error))
        return NULL;
    segsim_board *handle = calloc(1, sizeof *handle);
    if (!handle) {
        error_set(error, "out of memory");
        return NULL;
    }
    board_init(&handle->board, &settings.config);
    handle->pin_cost_ps = settings.pin_cost_ps;
    return handle;
}

segsim_board *segsim_open(const char *part, const char *options, char *message, size_t size)
{
    struct error error = {""};
    segsim_board *handle = open_board(part, options, &error);
    if (message && size > 0) {
        message[0] = '\0';
        text_append(message, size, "%s", handle ? "" : error.message);
    }
    return handle;
}

int segsim_configure(segsim_board *board, const char *options)
{
    if (!board)
        return SEGSIM_ERROR;
    struct settings settings = {board->board.config, board->pin_cost_ps, false, false};
    if (!read_settings(&settings, options, false, &board->error))
        return SEGSIM_ERROR;
    board->pin_cost_ps = settings.pin_cost_ps;
    board_set_rc(&board->board, settings.config.rc);
    board_set_osci(&board->board, settings.config.osci_millihz);
    /* With both, the pair is judged together and not half-way. */
    if (settings.vdd_given) {
        board->board.config.vlcd_mv = settings.config.vlcd_mv;
        board_set_vdd(&board->board, settings.config.vdd_mv);
    } else if (settings.vlcd_given) {
        board_set_vlcd(&board->board, settings.config.vlcd_mv);
    }
    api_deliver_irq(board);
    return SEGSIM_OK;
}

const char *segsim_error(const segsim_board *board)
{
    return board ? board->error.message : "the board is NULL; did segsim_open fail?";
}

static bool stop_recording(segsim_board *handle)
{
    if (!handle->vcd_file.stream)
        return true;
    bool done = trace_stop(&handle->trace, &handle->board, &handle->error) &&
                out_file_commit(&handle->vcd_file, &handle->error);
    out_file_discard(&handle->vcd_file);
    return done;
}

int segsim_record_vcd(segsim_board *board, const char *path)
{
    if (!board || !stop_recording(board))
        return SEGSIM_ERROR;
    if (!path)
        return SEGSIM_OK;
    if (board->glass.state && !board->glass.spared_by(board->glass.state, path, &board->error))
        return SEGSIM_ERROR;
    if (out_file_open(&board->vcd_file, path, &board->error) &&
        trace_start(&board->trace, &board->board, board->vcd_file.stream, &board->error))
        return SEGSIM_OK;
    out_file_discard(&board->vcd_file);
    return SEGSIM_ERROR;
}

void segsim_close(segsim_board *board)
{
    if (!board)
        return;
    stop_recording(board);
    if (board->glass.state)
        board->glass.free(board->glass.state);
    free(board);
}
