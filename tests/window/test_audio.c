#include "render/window/audio.h"
#include "tests/support/test.h"

static int16_t samples[AUDIO_RATE];

static int rises(void)
{
    int count = 0;
    for (int i = 1; i < AUDIO_RATE; i++)
        count += samples[i - 1] < 0 && samples[i] >= 0;
    return count;
}

TEST(a_second_of_sound_has_the_tones_cycles_and_silence_has_none)
{
    struct audio audio = {0};
    audio_set(&audio, false, 4096000);
    audio_fill(&audio, samples, AUDIO_RATE);
    assert_in_range(rises(), 4095, 4096);
    audio_set(&audio, false, 0);
    audio_fill(&audio, samples, AUDIO_RATE);
    assert_true(rises() <= 1);
    assert_int_equal(samples[AUDIO_RATE - 1], 0);
}

TEST(the_device_is_open_only_while_wanted_and_none_at_all_is_fine)
{
    struct audio audio = {0};
    setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", 1);
    setenv("SDL_AUDIODRIVER", "none-such", 1);
    audio_set(&audio, true, 2048000);
    assert_true(audio.unavailable);
    audio = (struct audio){0};
    setenv("SDL_AUDIODRIVER", "dummy", 1);
    audio_set(&audio, true, 2048000);
    assert_int_equal(SDL_GetAudioDeviceStatus(audio.device), SDL_AUDIO_PLAYING);
    audio_set(&audio, false, 0);
    assert_int_equal(audio.device, 0);
    SDL_Quit();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_second_of_sound_has_the_tones_cycles_and_silence_has_none),
        cmocka_unit_test(the_device_is_open_only_while_wanted_and_none_at_all_is_fine),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
