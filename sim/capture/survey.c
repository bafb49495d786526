#include "sim/capture/survey.h"

#include <stdlib.h>

enum {
    STRETCH_LIMIT = 16,
    RANGE_BATCHES = 32768, /* some 60 million samples */
    LEAST_SWING_UV = 800000,
};

struct survey_channel {
    int32_t least_uv, most_uv;
    uint64_t bit; /* of its line, or 0 */
    bool known, high;
};

static bool find_ranges(struct survey *survey, struct error *error)
{
    struct reader *reader = survey->reader;
    for (int i = 0; i < reader->channel_count; i++) {
        reader->channels[i].wanted = reader->channels[i].analog;
        survey->channels[i].least_uv = MICROVOLT_LIMIT;
        survey->channels[i].most_uv = -MICROVOLT_LIMIT;
    }
    struct change changes[READ_BATCH];
    size_t count = 1;
    for (int batch = 0; count > 0 && batch < RANGE_BATCHES && reader_can_read_on(reader); batch++) {
        if (!reader_read(reader, changes, &count, error))
            return false;
        for (size_t i = 0; i < count; i++) {
            struct survey_channel *channel = &survey->channels[changes[i].channel];
            channel->least_uv = (int32_t)min_i64(channel->least_uv, changes[i].value);
            channel->most_uv = (int32_t)max_i64(channel->most_uv, changes[i].value);
        }
    }
    return true;
}

struct survey *survey_open(struct reader **reader, int64_t sample_millihz, struct error *error)
{
    bool analog = false;
    for (int i = 0; i < (*reader)->channel_count; i++)
        analog = analog || (*reader)->channels[i].analog;
    struct survey *survey = calloc(1, sizeof *survey);
    if (survey)
        survey->channels = calloc((*reader)->channel_count, sizeof *survey->channels);
    if (!survey || !survey->channels) {
        error_set(error, "out of memory");
        survey_close(survey);
        return NULL;
    }
    survey->reader = *reader;
    if (analog && (!find_ranges(survey, error) || !reader_restart(reader, sample_millihz, error))) {
        survey_close(survey);
        return NULL;
    }
    survey->reader = *reader;
    return survey;
}

void survey_close(struct survey *survey)
{
    if (survey)
        free(survey->channels);
    free(survey);
}

static bool analog_level(const struct survey_channel *channel, int32_t uv)
{
    int64_t swing_uv = (int64_t)channel->most_uv - channel->least_uv;
    int64_t tenths = !channel->known ? 5 : channel->high ? 4 : 6;
    return swing_uv < LEAST_SWING_UV || uv > channel->least_uv + swing_uv * tenths / 10;
}

static void take_change(struct survey *survey, struct change change)
{
    struct survey_channel *channel = &survey->channels[change.channel];
    bool high = survey->reader->channels[change.channel].analog
                    ? analog_level(channel, change.value)
                    : change.value != LEVEL_LOW;
    bool toggles = channel->known && high != channel->high;
    channel->known = true;
    channel->high = high;
    if (!toggles || (!channel->bit && survey->line_count >= SURVEY_LINES))
        return;
    if (!channel->bit) {
        channel->bit = UINT64_C(1) << survey->line_count;
        survey->channel[survey->line_count++] = change.channel;
        survey->first_levels |= high ? 0 : channel->bit;
    }
    uint64_t bit = channel->bit;
    size_t count = survey->moment_count;
    if (count == 0 || change.time_ps != survey->time_ps || (survey->toggles[count - 1] & bit))
        survey->toggles[survey->moment_count++] = 0;
    survey->toggles[survey->moment_count - 1] |= bit;
    survey->time_ps = change.time_ps;
}

bool survey_next(struct survey *survey, struct error *error)
{
    for (size_t i = 0; i < survey->moment_count; i++)
        survey->first_levels ^= survey->toggles[i];
    survey->moment_count = 0;
    survey->ended = survey->ended || survey->stretches++ == STRETCH_LIMIT;
    while (!survey->ended && survey->moment_count < SURVEY_MOMENTS) {
        struct change changes[READ_BATCH];
        size_t count;
        if (!reader_read(survey->reader, changes, &count, error))
            return false;
        for (size_t i = 0; i < count; i++)
            take_change(survey, changes[i]);
        survey->ended = count == 0 || !reader_can_read_on(survey->reader);
    }
    return true;
}
