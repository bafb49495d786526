/* segsim convert: any capture to VCD. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/commands.h"
#include "cli/terminal.h"
#include "sim/capture/out_file.h"
#include "sim/capture/reader.h"
#include "sim/capture/vcd_writer.h"
#include "sim/text.h"

struct conversion {
    struct source source;
    struct reader *reader;
    int64_t given_millihz;
    struct out_file file;
    struct vcd_writer *writer;
    int *signals; /* the writer's number for each channel */
    struct change changes[READ_BATCH];
};

/* Viewers such as PulseView make a sample of every tick, so the tick should be as long as the
 * times allow. That takes a pass of its own, which a pipe cannot give. */
static bool find_tick(struct conversion *job, int64_t *tick_ps, struct error *error)
{
    *tick_ps = 1;
    if (!job->source.seekable)
        return true;
    int64_t tick = PS_PER_MS;
    for (size_t count = 1; count > 0 && tick > 1;) {
        if (!reader_read(job->reader, job->changes, &count, error))
            return false;
        for (size_t i = 0; i < count; i++)
            while (job->changes[i].time_ps % tick != 0)
                tick /= 10;
        progress_show("Reading", reader_progress(job->reader));
    }
    while (job->reader->end_ps % tick != 0)
        tick /= 10;
    /* No longer than a sample, or the edges would look sharper or coarser than they are. */
    int64_t period_ps = reader_sample_period_ps(job->reader);
    while (period_ps > 0 && tick > period_ps)
        tick /= 10;
    *tick_ps = tick;
    return reader_restart(&job->reader, job->given_millihz, error);
}

static bool declare_channels(struct conversion *job, int64_t tick_ps, struct error *error)
{
    const struct reader *reader = job->reader;
    struct vcd_writer_options header = {tick_ps, reader->sample_millihz, reader->decoded};
    job->writer = vcd_writer_open(job->file.stream, &header);
    job->signals = calloc(reader->channel_count, sizeof *job->signals);
    if (!job->writer || !job->signals)
        return FAIL(error, "out of memory");
    for (int i = 0; i < reader->channel_count; i++) {
        const struct channel *channel = &reader->channels[i];
        const char *scope = *channel->scope ? channel->scope : "capture";
        if (channel->signal != i)
            vcd_writer_alias(job->writer, scope, channel->name, job->signals[channel->signal]);
        else if (channel->analog)
            job->signals[i] = vcd_writer_real(job->writer, scope, channel->name);
        else
            job->signals[i] = vcd_writer_wire(job->writer, scope, channel->name);
    }
    return true;
}

static bool copy_changes(struct conversion *job, struct error *error)
{
    for (size_t count = 1; count > 0 && !ferror(job->file.stream);) {
        if (!reader_read(job->reader, job->changes, &count, error))
            return false;
        for (const struct change *change = job->changes; change < job->changes + count; change++) {
            int signal = job->signals[change->channel];
            if (job->reader->channels[change->channel].analog)
                vcd_writer_microvolts(job->writer, change->time_ps, signal, change->value);
            else
                vcd_writer_level(job->writer, change->time_ps, signal, (enum level)change->value);
        }
        progress_show("Converting", reader_progress(job->reader));
    }
    struct vcd_writer *writer = job->writer;
    job->writer = NULL;
    return vcd_writer_finish(writer, job->reader->end_ps, error);
}

/* `convert *.csv` names a second capture where the output belongs. */
static bool check_output_name(const char *output, struct error *error)
{
    static const char *const endings[] = {".csv", ".tsv", ".txt", ".log",      ".sr",
                                          ".sal", ".dsl", ".bin", ".logicdata"};
    const char *ending = strrchr(output, '.');
    for (size_t i = 0; ending && i < COUNT_OF(endings); i++)
        if (strcasecmp(ending, endings[i]) == 0)
            return FAIL(error,
                        "%s: is named like another format, and convert writes only VCD; end the "
                        "output's name in .vcd",
                        output);
    return true;
}

static bool convert(struct conversion *job, const char *input, const char *output,
                    struct error *error)
{
    if (!out_file_spares(output, input, error) || !check_output_name(output, error) ||
        !source_open(&job->source, input, error))
        return false;
    job->reader = reader_open(&job->source, job->given_millihz, error);
    source_forget(&job->source);
    int64_t tick_ps;
    return job->reader && out_file_open(&job->file, output, error) &&
           find_tick(job, &tick_ps, error) && declare_channels(job, tick_ps, error) &&
           copy_changes(job, error) && out_file_commit(&job->file, error);
}

static void print_outcome(const struct reader *reader, const char *output)
{
    for (int i = 0; i < reader->findings.count; i++) {
        const struct finding *finding = &reader->findings.items[i];
        print_clean(stderr, reader->source->name);
        fprintf(stderr, ": warning: %s: %s\n", finding_code_name(finding->code), finding->message);
    }
    if (strcmp(output, "-") == 0)
        return;
    print_clean(stdout, output);
    printf(": %d channel%s to %s, from %s", reader->channel_count, plural(reader->channel_count),
           time_text(reader->end_ps).s, reader->format_name);
    if (reader->sample_millihz > 0)
        printf(" sampled at %s", frequency_text(reader->sample_millihz).s);
    puts(reader->decoded ? "; the edges are made up, so they have no timing" : "");
}

static int run(const struct args *args)
{
    struct error error;
    struct conversion job = {0};
    bool done =
        args_quantity(args, "sample-rate", QUANTITY_FREQUENCY, &job.given_millihz, &error) &&
        convert(&job, args->operands[0], args->operands[1], &error);
    progress_clear();
    if (done)
        print_outcome(job.reader, args->operands[1]);
    vcd_writer_discard(job.writer);
    out_file_discard(&job.file);
    free(job.signals);
    reader_close(job.reader);
    source_close(&job.source);
    return done ? EXIT_FINE : print_failure(&error);
}

static const struct option options[] = {
    {"sample-rate", "FREQ", "The capture's sample rate, for a file that does not say"},
    {0},
};

static const struct option_group groups[] = {{"Options", options}, {0}};

const struct command convert_command = {
    .name = "segsim convert",
    .operands = "CAPTURE OUT.vcd",
    .summary = "Write any capture as VCD, with all its channels and their names.",
    .details = "Reads VCD, CSV of logic analysers and oscilloscopes, sigrok .sr, Saleae .sal and "
               "binary export folders, DSView .dsl, and decoded I2C logs. Analog channels stay in "
               "volts. '-' is standard input or output. The other commands read all of these "
               "directly: convert for other tools, or to edit a capture.",
    .least_operands = 2,
    .most_operands = 2,
    .groups = groups,
    .examples = "segsim convert capture.sal capture.vcd\n"
                "# A table with a row for each sample, and no times\n"
                "segsim convert samples.csv capture.vcd --sample-rate 24MHz",
    .run = run,
};
