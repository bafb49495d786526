#include "tests/fuzz/exercise.h"

#include <stdlib.h>
#include <string.h>

#include "chips/diagnosis.h"
#include "chips/replay.h"
#include "render/glass/lint.h"
#include "render/glass/sketch.h"
#include "render/glass/text.h"
#include "sim/capture/reader.h"
#include "sim/capture/vcd_writer.h"

enum { MOST_CHANNELS = 512, MOST_BATCHES = 20 };

/* What a reader gave, without the changes that repeat a value. */
struct digest {
    int channel_count;
    uint64_t hash;
    int64_t end_ps, sample_millihz;
};

/* False if the file is refused, or too large to be worth the time. */
static bool digest_changes(struct reader *reader, struct vcd_writer *writer, struct digest *digest)
{
    int32_t values[MOST_CHANNELS];
    int signals[MOST_CHANNELS];
    for (int i = 0; i < reader->channel_count; i++) {
        const struct channel *channel = &reader->channels[i];
        values[i] = INT32_MIN;
        signals[i] = (channel->analog ? vcd_writer_real : vcd_writer_wire)(writer, channel->scope,
                                                                           channel->name);
    }
    int64_t time_ps = INT64_MIN;
    size_t count = 1;
    for (int batch = 0; count > 0; batch++) {
        struct change changes[READ_BATCH];
        struct error error = {""};
        if (!reader_read(reader, changes, &count, &error))
            require_message(&error);
        if (*error.message || batch == MOST_BATCHES)
            return false;
        for (const struct change *change = changes; change < changes + count; change++) {
            REQUIRE(change->time_ps >= time_ps && time_in_range(change->time_ps));
            REQUIRE(change->channel >= 0 && change->channel < reader->channel_count);
            time_ps = change->time_ps;
            bool analog = reader->channels[change->channel].analog;
            REQUIRE(analog || (change->value >= LEVEL_LOW && change->value <= LEVEL_UNKNOWN));
            if (values[change->channel] == change->value)
                continue;
            values[change->channel] = change->value;
            digest->hash = (digest->hash ^ (uint64_t)time_ps) * 0x9E3779B97F4A7C15U +
                           (uint64_t)change->channel * 31 + (uint64_t)change->value;
            if (analog)
                vcd_writer_microvolts(writer, time_ps, signals[change->channel], change->value);
            else
                vcd_writer_level(writer, time_ps, signals[change->channel], change->value);
        }
    }
    REQUIRE(reader->end_ps >= time_ps && time_in_range(reader->end_ps));
    digest->channel_count = reader->channel_count;
    digest->end_ps = reader->end_ps;
    return true;
}

/* Converts the file, for the caller to free, and digests it. NULL if it is not read to its end. */
static char *convert(const char *path, int64_t sample_millihz, struct digest *digest)
{
    struct source source;
    struct error error = {""};
    struct reader *reader =
        source_open(&source, path, &error) ? reader_open(&source, sample_millihz, &error) : NULL;
    char *text = NULL;
    if (!reader) {
        require_message(&error);
    } else if (reader->channel_count <= MOST_CHANNELS) {
        size_t size;
        FILE *stream = open_memstream(&text, &size);
        digest->sample_millihz = reader->sample_millihz;
        struct vcd_writer *writer =
            vcd_writer_open(stream, &(struct vcd_writer_options){1, reader->sample_millihz, false});
        bool whole = digest_changes(reader, writer, digest);
        REQUIRE(vcd_writer_finish(writer, digest->end_ps, &error) && fclose(stream) == 0);
        if (!whole) {
            free(text);
            text = NULL;
        }
    }
    reader_close(reader);
    source_close(&source);
    return text;
}

static void replay(const char *path, const char *part_name, struct feed_options given)
{
    static struct board board;
    static struct findings findings;
    struct error error = {""};
    struct board_config config = board_config_default(part_find(part_name, &error));
    struct feed_options options = replay_feed_options(&config);
    options.sample_millihz = given.sample_millihz;
    options.threshold_mv = given.threshold_mv;
    options.map = given.map;
    struct replay run = {0};
    bool going = replay_open(&run, path, &options, &config, &error);
    if (going)
        board_init(&board, &config);
    for (int batch = 0; going && !run.ended && batch < MOST_BATCHES; batch++) {
        going = replay_continue(&run, &board, TIME_LIMIT_PS, &error);
        for (size_t i = 1; going && i < run.count; i++)
            REQUIRE(run.steps[i].time_ps >= run.steps[i - 1].time_ps);
    }
    if (going) {
        board_diagnose(&board, &findings);
        feed_findings(run.feed, &findings);
    } else {
        require_message(&error);
    }
    replay_close(&run);
}

void exercise_capture(const char *path, size_t choice)
{
    char *input = strdup(path);
    struct feed_options given = {
        .sample_millihz = choice & 1 ? 2400000000 : 0,
        .threshold_mv = choice & 2 ? 1200 : 0,
        .map = choice % 16 == 7 ? "VDD=2" : NULL,
    };
    struct digest first = {0}, second = {0};
    char *text = convert(input, given.sample_millihz, &first);
    if (text) {
        /* What we write, we read back the same. */
        char *again = convert(fuzz_file("again.vcd", text, strlen(text)), 0, &second);
        REQUIRE(again && first.hash == second.hash && first.channel_count == second.channel_count);
        REQUIRE(first.sample_millihz == second.sample_millihz);
        free(again);
        free(text);
    }
    replay(input, "vk0256", given);
    replay(input, "vkl076", given);
    free(input);
}

static void use_panel(const struct panel *panel)
{
    struct error error;
    struct segment_map lit = {0};
    if (panel_write_text(panel, "-1.2:A", &lit, &error))
        panel_shows_text(panel, &lit, "-1.2:A");
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *segment = &panel->segments[i];
        REQUIRE(segment->com >= 0 && segment->com < panel->part.commons);
        REQUIRE(segment->seg >= panel->part.first_seg &&
                segment->seg < panel->part.first_seg + panel->part.segments);
        if (i % 3 == 0 && i < 60)
            panel_select(panel, segment->name, &lit, &error);
    }
    static struct segment_names names;
    panel_names(panel, &lit, &names);
    panel_read_text(panel, &lit);
    panel_ram(panel, &lit);
    free(panel_sketch(panel, &lit, (struct sketch_options){2, 80, true}));
}

void exercise_panel(const char *path, size_t choice)
{
    static struct problems problems;
    struct error error = {""};
    struct panel *panel = panel_load(path, NULL, &error);
    const struct part *part = part_at((int)(choice % 32));
    problems.count = problems.errors = problems.warnings = 0;
    if (panel)
        panel_lint_names(panel, &problems);
    if (panel && panel_fit(panel, part ? part : panel_default_part(panel), &error)) {
        panel_lint_wiring(panel, &problems);
        use_panel(panel);
    } else {
        require_message(&error);
    }
    panel_free(panel);
}
