#include "sim/capture/wav_writer.h"

enum { RATE_HZ = 48000, AMPLITUDE = 8000, HEADER_BYTES = 44 };

static void put_number(FILE *stream, uint32_t value, int bytes)
{
    for (int i = 0; i < bytes; i++)
        fputc((int)(value >> 8 * i & 0xFF), stream);
}

static void put_header(FILE *stream, uint32_t data_bytes)
{
    fputs("RIFF", stream);
    put_number(stream, data_bytes + HEADER_BYTES - 8, 4);
    fputs("WAVEfmt ", stream);
    put_number(stream, 16, 4); /* the size of this chunk */
    put_number(stream, 1, 2);  /* PCM */
    put_number(stream, 1, 2);  /* channels */
    put_number(stream, RATE_HZ, 4);
    put_number(stream, RATE_HZ * 2, 4); /* bytes a second */
    put_number(stream, 2, 2);           /* bytes a sample */
    put_number(stream, 16, 2);          /* bits a sample */
    fputs("data", stream);
    put_number(stream, data_bytes, 4);
}

void wav_writer_start(struct wav_writer *writer, FILE *stream, int64_t start_ps)
{
    *writer = (struct wav_writer){.stream = stream, .start_ps = start_ps, .now_ps = start_ps};
    /* A pipe keeps this header, whose size tells players to read to the end. */
    put_header(stream, UINT32_MAX - HEADER_BYTES);
}

void wav_writer_level(struct wav_writer *writer, int64_t time_ps, int level)
{
    writer->too_long |= time_ps - writer->start_ps > WAV_LONGEST_PS;
    while (!writer->too_long && writer->now_ps < time_ps) {
        int64_t sample_end_ps = writer->start_ps + scale_up(writer->samples + 1, PS_PER_S, RATE_HZ);
        int64_t until_ps = min_i64(sample_end_ps, time_ps);
        writer->area += writer->level * (until_ps - writer->now_ps);
        writer->now_ps = until_ps;
        if (until_ps == sample_end_ps) {
            put_number(writer->stream, (uint32_t)(writer->area * AMPLITUDE * RATE_HZ / PS_PER_S),
                       2);
            writer->samples++;
            writer->area = 0;
        }
    }
    writer->level = level;
}

bool wav_writer_finish(struct wav_writer *writer, int64_t end_ps, struct error *error)
{
    wav_writer_level(writer, end_ps, 0);
    if (writer->too_long)
        return FAIL(error, "a WAV file holds 12 hours at most; shorten the run");
    if (fseek(writer->stream, 0, SEEK_SET) == 0)
        put_header(writer->stream, (uint32_t)writer->samples * 2);
    return true;
}
