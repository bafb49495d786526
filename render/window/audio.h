/* The buzzer, through SDL. With no audio device it stays silent. */
#ifndef SEGSIM_RENDER_WINDOW_AUDIO_H
#define SEGSIM_RENDER_WINDOW_AUDIO_H

#include <SDL.h>

#include "sim/base.h"

/* All zeros is closed. */
struct audio {
    SDL_AudioDeviceID device;
    bool unavailable;
    SDL_atomic_t millihz;
    double phase, level; /* the audio thread's own */
};

/* An open device keeps a thread busy, so it is open only while `wanted`. 0 is silence. */
void audio_set(struct audio *audio, bool wanted, int64_t millihz);

/* The next samples, at AUDIO_RATE. */
enum { AUDIO_RATE = 48000 };
void audio_fill(struct audio *audio, int16_t *samples, size_t count);

#endif
