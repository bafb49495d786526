#include "render/window/window.h"

#include "render/window/audio.h"
#include "render/window/describe.h"
#include "render/window/pointer.h"
#include "render/window/screen.h"
#include "sim/text.h"

enum {
    FRAME_MS = 16,
    LOOK_AT_FILES_MS = 250,
    PROGRESS_AFTER_MS = 120, /* a quicker load shows no progress bar */
    PROGRESS_EVERY_MS = 60,
    LONGEST_TICK_MS = 250, /* after a stall, playing goes on and does not leap */
};

struct window {
    const struct window_options *options;
    struct screen screen;
    struct audio audio;
    struct app *app;
    bool stale; /* the screen no longer shows the view */
    Uint64 progress_due_ms, ticked_ms, painted_ms, looked_ms;
};

static bool get_ready(struct window *window, struct error *error)
{
    return (window->screen.window || screen_open(&window->screen, window->options, error)) &&
           screen_fit(&window->screen, &window->app->canvas, &window->app->view, error);
}

static bool report_progress(void *context, double fraction, struct error *error)
{
    struct window *window = context;
    struct app *app = window->app;
    if (SDL_GetTicks64() < window->progress_due_ms)
        return true;
    if (!get_ready(window, error))
        return false;
    audio_set(&window->audio, false, 0);
    /* Other events stay queued: one may be the second of two files that were dropped together. */
    bool quit = SDL_QuitRequested();
    bool cancel = false;
    for (SDL_Event event;
         SDL_PeepEvents(&event, 1, SDL_GETEVENT, SDL_KEYDOWN, SDL_TEXTINPUT) > 0;) {
        quit |= event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_q;
        cancel |= event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_ESCAPE;
    }
    if (quit || cancel) {
        app->quitting = quit || !app->view.document;
        error->message[0] = '\0';
        return false;
    }
    paint_loading(&app->canvas, &app->view, app->loading, fraction);
    screen_show(&window->screen, &app->canvas, "segsim - opening");
    window->progress_due_ms = SDL_GetTicks64() + PROGRESS_EVERY_MS;
    return true;
}

/* Keys that type a character come as text, so that they follow the keyboard's layout. */
static void take_key(struct view *view, SDL_Keycode code)
{
    static const struct {
        SDL_Keycode code;
        enum key key;
    } keys[] = {
        {SDLK_LEFT, KEY_LEFT},      {SDLK_RIGHT, KEY_RIGHT},        {SDLK_UP, KEY_UP},
        {SDLK_DOWN, KEY_DOWN},      {SDLK_HOME, KEY_HOME},          {SDLK_END, KEY_END},
        {SDLK_PAGEUP, KEY_PAGE_UP}, {SDLK_PAGEDOWN, KEY_PAGE_DOWN}, {SDLK_RETURN, KEY_ENTER},
        {SDLK_KP_ENTER, KEY_ENTER}, {SDLK_ESCAPE, KEY_ESCAPE},      {SDLK_BACKSPACE, KEY_BACKSPACE},
    };
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i].code == code)
            view_key(view, keys[i].key);
}

static void take_text(struct view *view, const char *text)
{
    uint32_t character;
    for (int bytes; *text && (bytes = text_decode(text, &character)); text += bytes)
        view_key(view, character);
}

static void take_button(struct window *window, const SDL_MouseButtonEvent *event)
{
    struct view *view = &window->app->view;
    view_move(view, event->x / window->screen.zoom, event->y / window->screen.zoom);
    if (event->state == SDL_RELEASED)
        view_release(view);
    else if (event->button == SDL_BUTTON_RIGHT)
        view_press(view, PRESS_RIGHT);
    else if (event->button == SDL_BUTTON_LEFT)
        view_press(view, SDL_GetModState() & KMOD_SHIFT ? PRESS_SHIFT_LEFT : PRESS_LEFT);
}

/* Returns whether the event may have changed what is shown. */
static bool take_event(struct window *window, const SDL_Event *event)
{
    struct view *view = &window->app->view;
    switch (event->type) {
    case SDL_QUIT:
        window->app->quitting = true;
        break;
    case SDL_WINDOWEVENT:
        view->pointer.inside &= event->window.event != SDL_WINDOWEVENT_LEAVE;
        break;
    case SDL_KEYDOWN:
        take_key(view, event->key.keysym.sym);
        break;
    case SDL_TEXTINPUT:
        take_text(view, event->text.text);
        break;
    case SDL_MOUSEMOTION:
        view_move(view, event->motion.x / window->screen.zoom,
                  event->motion.y / window->screen.zoom);
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        take_button(window, &event->button);
        break;
    case SDL_MOUSEWHEEL:
        if (SDL_GetModState() & KMOD_SHIFT)
            view_wheel(view, event->wheel.preciseX - event->wheel.preciseY, 0);
        else
            view_wheel(view, event->wheel.preciseX, event->wheel.preciseY);
        break;
    case SDL_DROPFILE:
        app_drop(window->app, event->drop.file);
        SDL_free(event->drop.file);
        break;
    case SDL_DROPTEXT:
        SDL_free(event->drop.file);
        return false;
    default:
        return false;
    }
    app_grant_wish(window->app);
    return true;
}

/* Sleeps until there is something to do: for good, when paused with no file to watch. */
static void take_events(struct window *window)
{
    struct app *app = window->app;
    bool was_playing = app->view.playing;
    int timeout_ms = app_watches_files(app) ? LOOK_AT_FILES_MS : -1;
    if (was_playing || window->stale)
        timeout_ms = (int)max_i64(FRAME_MS - (int64_t)(SDL_GetTicks64() - window->painted_ms), 0);
    SDL_Event event;
    bool came = SDL_WaitEventTimeout(&event, timeout_ms);
    window->progress_due_ms = SDL_GetTicks64() + PROGRESS_AFTER_MS;
    for (; came && !app->quitting; came = SDL_PollEvent(&event))
        window->stale |= take_event(window, &event);
    if (SDL_GetTicks64() - window->looked_ms >= LOOK_AT_FILES_MS / 2) {
        window->stale |= app_look_at_files(app);
        window->looked_ms = SDL_GetTicks64();
    }
    if (!was_playing)
        window->ticked_ms = SDL_GetTicks64();
}

static bool may_sound(const struct view *view)
{
    return view->playing && !view->muted &&
           (view->document->board.history.operations & (1U << OP_TONE_START | 1U << OP_TONE_ON));
}

static bool show_frame(struct window *window, struct error *error)
{
    struct view *view = &window->app->view;
    if (!get_ready(window, error))
        return false;
    window->painted_ms = SDL_GetTicks64();
    view_tick(view,
              (double)min_i64((int64_t)(window->painted_ms - window->ticked_ms), LONGEST_TICK_MS) /
                  1000);
    window->ticked_ms = window->painted_ms;
    audio_set(&window->audio, may_sound(view), view_tone_millihz(view));
    paint_view(&window->app->canvas, view);
    screen_show(&window->screen, &window->app->canvas, describe_title(view).s);
    window->stale = false;
    return true;
}

bool window_run(const struct window_options *options, struct loader loader,
                const struct request *request, struct error *error)
{
    struct window window = {.options = options,
                            .progress_due_ms = SDL_GetTicks64() + PROGRESS_AFTER_MS};
    struct app *app = window.app = app_new(loader, (struct progress){&window, report_progress});
    if (!app)
        return FAIL(error, "out of memory");
    app->view.muted = options->muted;
    /* The file comes first, so that a mistake in it is reported without a window flashing up. */
    bool fine = app_open(app, request, error) && get_ready(&window, error);
    if (fine && options->at_ps != TIME_NEVER && !view_is_workbench(&app->view))
        view_jump(&app->view, options->at_ps);
    window.ticked_ms = SDL_GetTicks64();
    fine = fine && show_frame(&window, error);
    while (fine && !app->quitting) {
        take_events(&window);
        if ((window.stale || app->view.playing) && SDL_GetTicks64() - window.painted_ms >= FRAME_MS)
            fine = show_frame(&window, error);
    }
    fine |= app->quitting;
    audio_set(&window.audio, false, 0);
    screen_close(&window.screen);
    app_free(app);
    return fine;
}
