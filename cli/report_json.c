/* The report as one JSON object. Its keys are released: add to them, never change them. */
#include "cli/json.h"
#include "cli/report.h"
#include "render/glass/text.h"

static json_t *hertz(int64_t millihz)
{
    return json_real((double)millihz / (double)MILLIHZ_PER_HZ);
}

static json_t *state_json(const struct board *board)
{
    static const char *const clocks[] = {"rc", "crystal", "external"};
    static const char *const irq_sources[] = {"off", "timer", "wdt"};
    static const char *const pixels[] = {"ram", "on", "off"};
    const struct lcd_mode *mode = &board->lcd.mode;
    struct chip_state state = board_state(board);
    json_t *object =
        json_pack("{sb sb so sb ss so si si ss si}", "oscillator", state.oscillator, "display",
                  state.display, "frame_hz", hertz(state.frame_millihz), "powered", state.powered,
                  "clock", clocks[board->registers.clock], "clock_hz", hertz(state.clock_millihz),
                  "duty", mode->commons, "bias", mode->bias, "inversion",
                  mode->frame_inversion ? "frame" : "line", "vop_mv", board_picture(board).vop_mv);
    if (part_has(&board->config.part, PART_TIME_BASE))
        json_object_update_new(
            object, json_pack("{ss so sb sb}", "time_base", irq_sources[state.time_base.source],
                              "time_base_hz", hertz(state.time_base_millihz), "wdt_flag",
                              state.time_base.flag, "irq_low", !board_pin(board, PIN_IRQ)));
    if (part_has(&board->config.part, PART_BUZZER))
        json_object_set_new(object, "tone_hz", hertz(state.tone_millihz));
    if (board->config.part.bus == BUS_I2C)
        json_object_update_new(object,
                               json_pack("{so ss ss}", "blink_hz", hertz(state.blink_millihz),
                                         "pixels", pixels[mode->all_pixels], "power_mode",
                                         vkl_power_mode_name(board->registers.control)));
    return object;
}

static json_t *current_json(struct current current)
{
    return json_pack("{so so}", "average_ua", json_rounded(current.typical_na / 1000), "max_ua",
                     json_rounded(current.most_na / 1000));
}

static json_t *power_json(const struct report *report)
{
    struct power power = board_state(report->board).power;
    struct current average = power_average(&power, POWER_STATES);
    json_t *object = current_json(average);
    json_t *states = json_object();
    for (int i = 0; i < POWER_STATES; i++) {
        if (power.spent[i].ps == 0)
            continue;
        json_t *state = current_json(power_average(&power, (enum power_state)i));
        json_object_set_new(state, "time_ns", json_ns(power.spent[i].ps));
        json_object_set_new(states, power_state_key((enum power_state)i), state);
    }
    json_object_set_new(object, "states", states);
    json_t *estimates = json_array();
    for (int kind = 0; kind < ESTIMATE_KINDS; kind++)
        if (average.estimates >> kind & 1)
            json_array_append_new(estimates, json_string(power_estimate_text(kind)));
    json_object_set_new(object, "estimates", estimates);
    if (report->battery_uah && average.typical_na > 0)
        json_object_update_new(
            object, json_pack("{so so}", "battery_hours",
                              json_rounded(report_battery_hours(report, average.typical_na)),
                              "battery_min_hours",
                              json_rounded(report_battery_hours(report, average.most_na))));
    return object;
}

static json_t *if_measured(const struct timing_row *row, int64_t ps)
{
    return row->measured ? json_ns(ps) : json_null();
}

static json_t *timing_json(const struct timing *timing)
{
    static const char *const results[] = {"not-measured", "passed", "uncertain", "short-of-typical",
                                          "violated"};
    json_t *list = json_array();
    for (const struct timing_row *row = timing->rows; row < timing->rows + TIMING_ROWS; row++) {
        if (!row->parameter)
            continue;
        json_array_append_new(
            list,
            json_pack("{ss ss so so so sI sI sI ss so so ss}", "name", row->parameter->name,
                      "symbol", row->parameter->symbol, "limit_ns", json_ns(row->worst_limit_ps),
                      "worst_ns", if_measured(row, row->worst_ps), "worst_at_ns",
                      if_measured(row, row->worst_at_ps), "measured", (json_int_t)row->measured,
                      "violations", (json_int_t)row->violations, "uncertain",
                      (json_int_t)row->uncertain, "limit_kind", timing_limit_kind(row), "margin_ns",
                      if_measured(row, row->worst_margin_ps), "worst_frame",
                      row->worst_frame ? json_integer(row->worst_frame) : json_null(), "result",
                      results[timing_verdict(row)]));
    }
    return list;
}

static json_t *segments_json(const struct report *report)
{
    const struct part *part = &report->board->config.part;
    struct segment_map lit = board_lit(report->board);
    struct picture picture = report_picture(report);
    json_t *list = json_array();
    for (int i = 0; i < report->panel->segment_count; i++) {
        const struct segment *segment = &report->panel->segments[i];
        json_array_append_new(
            list,
            json_pack("{so si si si si sb so}", "name", json_user_text(segment->name), "seg",
                      segment->seg, "com", segment->com, "address",
                      part_address(part, segment->seg, segment->com), "bit", segment->com % 4,
                      "lit", segment_lit(segment, &lit), "rms_v",
                      json_rounded(picture_rms_mv(&picture, segment->seg, segment->com) / 1000)));
    }
    return list;
}

static json_t *channels_json(const struct report *report)
{
    json_t *object = json_object();
    for (int pin = 0; pin < PIN_COUNT; pin++)
        if (report->channels[pin])
            json_object_set_new(object, pin_name((enum pin)pin),
                                json_user_text(report->channels[pin]));
    return object;
}

void report_json(const struct report *report)
{
    const struct board *board = report->board;
    const struct part *part = &board->config.part;
    struct segment_map lit = board_lit(board);
    struct segment_names names;
    panel_names(report->panel, &lit, &names);
    double speed;
    json_t *root =
        json_pack("{si ss so sI si ss so so so so so so so so}", "schema", 1, "chip", part->name,
                  "duration_ns", json_ns(report_duration_ps(report)), "frames",
                  (json_int_t)board->history.frames, "ram_first", part_first_address(part), "ram",
                  ram_text(&board->ram, part).s, "state", state_json(board), "lit",
                  json_names(names.names, names.count), "text",
                  json_user_text(panel_read_text(report->panel, &lit).s), "power",
                  power_json(report), "timing", timing_json(&report->timing), "headroom",
                  timing_headroom(&report->timing, &speed) ? json_rounded(speed) : json_null(),
                  "findings", json_findings(&report->findings), "channels", channels_json(report));
    if (report->judging)
        json_object_set_new(root, "passed", json_boolean(report_failures(report) == 0));
    if (report->segments)
        json_object_set_new(root, "segments", segments_json(report));
    if (report->log)
        json_object_set(root, "log", report->log);
    json_print(root);
}
