#include "render/window/screen.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_WIDTH = 1280, USUAL_HEIGHT = 800, DENSE_DPI = 168 };

/* SDL falls back on drivers that show nothing, and the program would then wait unseen for good. */
static bool has_display(void)
{
#ifdef __linux__
    if (!getenv("DISPLAY") && !getenv("WAYLAND_DISPLAY") && !getenv("SDL_VIDEODRIVER"))
        return false; /* looking further only makes SDL's libraries complain */
#endif
    if (SDL_InitSubSystem(SDL_INIT_VIDEO) != 0)
        return false;
    const char *driver = SDL_GetCurrentVideoDriver();
    return getenv("SDL_VIDEODRIVER") ||
           (strcmp(driver, "offscreen") != 0 && strcmp(driver, "dummy") != 0 &&
            strcmp(driver, "evdev") != 0);
}

/* X11 has no scaling of its own: desktops tell their toolkits through the environment. */
static double desktop_zoom(void)
{
    static const char *const names[] = {"GDK_SCALE", "QT_SCALE_FACTOR"};
    if (strcmp(SDL_GetCurrentVideoDriver(), "x11") != 0)
        return 1;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *text = getenv(names[i]);
        double zoom = text ? SDL_strtod(text, NULL) : 0;
        if (zoom >= 1 && zoom <= 4)
            return zoom;
    }
    float dpi = 0;
    SDL_Rect bounds;
    bool dense = SDL_GetDisplayDPI(0, NULL, &dpi, NULL) == 0 && dpi >= DENSE_DPI;
    return dense && SDL_GetDisplayBounds(0, &bounds) == 0 && bounds.h >= 2 * LEAST_HEIGHT ? 2 : 1;
}

static SDL_Point first_size(const struct window_options *options, double zoom)
{
    SDL_Rect bounds;
    double width = options->width ? options->width : USUAL_WIDTH;
    double height = options->height ? options->height : USUAL_HEIGHT;
    if (!options->width && SDL_GetDisplayUsableBounds(0, &bounds) == 0) {
        width = fmax(fmin(fmax(width, 0.8 * bounds.w / zoom), bounds.w / zoom), LEAST_WIDTH);
        height = fmax(fmin(fmax(height, 0.8 * bounds.h / zoom), bounds.h / zoom), LEAST_HEIGHT);
    }
    return (SDL_Point){(int)(width * zoom), (int)(height * zoom)};
}

bool screen_open(struct screen *screen, const struct window_options *options, struct error *error)
{
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    if (!has_display())
        return FAIL(error,
                    "segsim view: there is no display to open a window on; for a picture instead, "
                    "give --png or --waves to 'segsim replay' or 'segsim preview'");
    screen->zoom = options->scale > 0 ? options->scale : desktop_zoom();
    SDL_Point size = first_size(options, screen->zoom);
    screen->window =
        SDL_CreateWindow("segsim", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.x, size.y,
                         SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI | SDL_WINDOW_HIDDEN);
    if (screen->window)
        screen->renderer = SDL_CreateRenderer(screen->window, -1, 0);
    if (!screen->renderer)
        return FAIL(error,
                    "segsim view: cannot open a window: %s; for a picture instead, give --png to "
                    "'segsim replay' or 'segsim preview'",
                    SDL_GetError());
    SDL_SetWindowMinimumSize(screen->window, (int)(LEAST_WIDTH * screen->zoom),
                             (int)(LEAST_HEIGHT * screen->zoom));
    SDL_ShowWindow(screen->window);
    SDL_StartTextInput();
    return true;
}

void screen_close(struct screen *screen)
{
    if (screen->renderer)
        SDL_DestroyRenderer(screen->renderer);
    if (screen->window)
        SDL_DestroyWindow(screen->window);
    *screen = (struct screen){0};
    SDL_Quit();
}

bool screen_fit(struct screen *screen, struct canvas *canvas, struct view *view,
                struct error *error)
{
    int width = 1;
    int height = 1;
    int width_units = 1;
    SDL_GetRendererOutputSize(screen->renderer, &width, &height);
    SDL_GetWindowSize(screen->window, &width_units, NULL);
    double scale = screen->zoom * width / width_units;
    if (width == screen->width_pixels && height == screen->height_pixels && scale == screen->scale)
        return true;
    if (screen->texture)
        SDL_DestroyTexture(screen->texture);
    screen->texture = SDL_CreateTexture(screen->renderer, SDL_PIXELFORMAT_RGB888,
                                        SDL_TEXTUREACCESS_STREAMING, width, height);
    if (!screen->texture || !canvas_resize(canvas, width, height, scale))
        return FAIL(
            error, "segsim view: cannot draw a window of %d by %d pixels; ask for less with --size",
            width, height);
    screen->width_pixels = width;
    screen->height_pixels = height;
    screen->scale = scale;
    view_resize(view, width / scale, height / scale);
    return true;
}

void screen_show(struct screen *screen, const struct canvas *canvas, const char *title)
{
    SDL_UpdateTexture(screen->texture, NULL, cairo_image_surface_get_data(canvas->surface),
                      cairo_image_surface_get_stride(canvas->surface));
    SDL_RenderCopy(screen->renderer, screen->texture, NULL, NULL);
    SDL_RenderPresent(screen->renderer);
    if (strcmp(SDL_GetWindowTitle(screen->window), title) != 0)
        SDL_SetWindowTitle(screen->window, title);
}
