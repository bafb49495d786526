#include "render/window/audio.h"

#include <math.h>

enum { LOUDNESS = 2500, BUFFER_SAMPLES = 512, HIGHEST_MILLIHZ = 20000000 };

/* A piezo disc passes little but the square wave's fundamental. The ramps keep it from clicking. */
void audio_fill(struct audio *audio, int16_t *samples, size_t count)
{
    int millihz = SDL_AtomicGet(&audio->millihz);
    for (size_t i = 0; i < count; i++) {
        audio->level += ((millihz ? LOUDNESS : 0) - audio->level) * 0.02;
        audio->phase = fmod(audio->phase + millihz / (1000.0 * AUDIO_RATE), 1);
        samples[i] = (int16_t)(audio->level * sin(2 * M_PI * audio->phase));
    }
}

static void fill(void *context, Uint8 *stream, int bytes)
{
    audio_fill(context, (void *)stream, (size_t)bytes / sizeof(int16_t));
}

void audio_set(struct audio *audio, bool wanted, int64_t millihz)
{
    SDL_AtomicSet(&audio->millihz, millihz <= HIGHEST_MILLIHZ ? (int)millihz : 0);
    if (!wanted && audio->device) {
        SDL_CloseAudioDevice(audio->device);
        audio->device = 0;
    }
    if (!wanted || audio->device || audio->unavailable)
        return;
    SDL_AudioSpec sound = {
        .freq = AUDIO_RATE,
        .format = AUDIO_S16SYS,
        .channels = 1,
        .samples = BUFFER_SAMPLES,
        .callback = fill,
        .userdata = audio,
    };
    if (SDL_WasInit(SDL_INIT_AUDIO) || SDL_InitSubSystem(SDL_INIT_AUDIO) == 0)
        audio->device = SDL_OpenAudioDevice(NULL, 0, &sound, NULL, 0);
    audio->unavailable = !audio->device;
    if (audio->device)
        SDL_PauseAudioDevice(audio->device, 0);
}
