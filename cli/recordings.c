#include "cli/recordings.h"

#include "chips/outputs.h"

const struct option recording_options[] = {
    {"vcd", "FILE", "Every pin as VCD, with COM and SEG in volts"},
    {"wav", "FILE", "The buzzer as sound"},
    {0},
};

static void buzzer_changed(void *context, const struct board *board, unsigned what)
{
    (void)what;
    wav_writer_level(context, board->now_ps, board_pin(board, PIN_BZ) - board_pin(board, PIN_BZ_N));
}

static bool start_wav(struct recordings *recordings, const char *path, struct board *board,
                      struct error *error)
{
    if (!part_has(&board->config.part, PART_BUZZER))
        return FAIL(error, "--wav: %s has no buzzer output", board->config.part.name);
    if (!out_file_open(&recordings->wav_file, path, error))
        return false;
    wav_writer_start(&recordings->wav, recordings->wav_file.stream, board->now_ps);
    recordings->buzzer = (struct observer){.watch = PIN_BIT(PIN_BZ) | PIN_BIT(PIN_BZ_N),
                                           .context = &recordings->wav,
                                           .changed = buzzer_changed};
    board_observe(board, &recordings->buzzer);
    return true;
}

bool recordings_start(struct recordings *recordings, const struct args *args,
                      const struct panel *panel, struct board *board, struct error *error)
{
    const char *vcd = args_value(args, "vcd");
    const char *wav = args_value(args, "wav");
    if (!pictures_start(&recordings->pictures, args, args->operands[0], panel, board, error) ||
        !waves_job_begin(&recordings->waves, args, panel, board, error))
        return false;
    if (vcd && (!out_file_open(&recordings->vcd_file, vcd, error) ||
                !trace_start(&recordings->trace, board, recordings->vcd_file.stream, error)))
        return false;
    return !wav || start_wav(recordings, wav, board, error);
}

bool recordings_finish(struct recordings *recordings, struct board *board,
                       const struct findings *findings, bool at_moment, struct error *error)
{
    if (!waves_job_finish(&recordings->waves, board, findings, error) ||
        !pictures_finish(&recordings->pictures, board, !at_moment, error))
        return false;
    if (recordings->vcd_file.stream && (!trace_stop(&recordings->trace, board, error) ||
                                        !out_file_commit(&recordings->vcd_file, error)))
        return false;
    if (recordings->wav_file.stream && !wav_writer_finish(&recordings->wav, board->now_ps, error)) {
        error_prefix(error, "%s: ", recordings->wav_file.path);
        return false;
    }
    return !recordings->wav_file.stream || out_file_commit(&recordings->wav_file, error);
}

void recordings_free(struct recordings *recordings)
{
    pictures_free(&recordings->pictures);
    waves_job_free(&recordings->waves);
    vcd_writer_discard(recordings->trace.writer);
    out_file_discard(&recordings->vcd_file);
    out_file_discard(&recordings->wav_file);
}
