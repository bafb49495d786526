#include "render/glass/build.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/text.h"

struct panel *panel_new(void)
{
    struct panel *panel = calloc(1, sizeof *panel);
    if (panel)
        panel->colours = (struct panel_colours){0xB4C0A4, 0x141C1C, 0x23262A};
    return panel;
}

void panel_free(struct panel *panel)
{
    free(panel);
}

void panel_note(struct panel *panel, const char *format, ...)
{
    struct panel_note note = {""};
    va_list arguments;
    va_start(arguments, format);
    text_append_list(note.s, sizeof note.s, format, arguments);
    va_end(arguments);
    for (int i = 0; i < panel->note_count; i++)
        if (strcmp(panel->notes[i].s, note.s) == 0)
            return;
    if (panel->note_count < PANEL_MOST_NOTES)
        panel->notes[panel->note_count++] = note;
}

int panel_add_line(struct panel *panel, struct panel_line line)
{
    for (int i = 0; i < panel->line_count; i++) {
        struct panel_line *known = &panel->lines[i];
        if (known->is_com != line.is_com || known->number != line.number ||
            known->wired != line.wired ||
            (line.number == NONE && known->glass_pin != line.glass_pin))
            continue;
        if (known->glass_pin == NONE)
            known->glass_pin = line.glass_pin;
        return i;
    }
    if (panel->line_count == PANEL_MOST_LINES)
        return NONE;
    panel->lines[panel->line_count] = line;
    return panel->line_count++;
}

bool panel_add_segment(struct panel *panel, const char *name, struct segment segment,
                       struct error *error)
{
    if (segment.seg_line == NONE || segment.com_line == NONE)
        return FAIL(error, "more than %d SEG and COM lines; no chip has so many", PANEL_MOST_LINES);
    if (panel->segment_count == PANEL_MOST_SEGMENTS)
        return FAIL(error, "more than %d segments; no chip has so many", PANEL_MOST_SEGMENTS);
    if (strlen(name) >= SEGMENT_NAME_SIZE)
        return FAIL(error, "the name '%.24s...' is over %d bytes long; shorten it", name,
                    SEGMENT_NAME_SIZE - 1);
    segment.name[0] = '\0';
    text_append(segment.name, sizeof segment.name, "%s", name);
    for (char *c = segment.name; *c; c++)
        if (*c == '\n')
            *c = ' ';
    text_clean(segment.name);
    segment.kind = SEGMENT_ICON;
    segment.digit = NONE;
    panel->segments[panel->segment_count++] = segment;
    return true;
}

struct short_text panel_line_text(const struct panel_line *line)
{
    struct short_text text = {""};
    if (line->number == NONE)
        text_append(text.s, sizeof text.s, "pin %d", line->glass_pin);
    else
        text_append(text.s, sizeof text.s, "%s%d", line->is_com ? "COM" : "SEG", line->number);
    return text;
}

int label_number(const char *text, const char *prefix)
{
    size_t length = strlen(prefix);
    if (strncasecmp(text, prefix, length) != 0)
        return NONE;
    text += length;
    if (length)
        text += strspn(text, " _-.#\n");
    if (!isdigit((unsigned char)*text))
        return NONE;
    char *end;
    long number = strtol(text, &end, 10);
    /* Spreadsheets may turn 5 into 5.0 or 5,00. */
    if ((*end == '.' || *end == ',') && !length)
        end += 1 + strspn(end + 1, "0");
    return *end || number > 999 ? NONE : (int)number;
}

const char *segment_file(const struct panel *panel, const struct segment *segment)
{
    return segment->from_artwork ? panel->artwork_path : panel->table_path;
}

struct range_text range_split(const char *text)
{
    struct range_text range = {"", ""};
    const char *dots = strstr(text, "..");
    size_t length = dots ? (size_t)(dots - text) : strlen(text);
    while (length && text[length - 1] == ' ')
        length--;
    text_append(range.first, sizeof range.first, "%.*s", (int)length, text);
    text_append(range.last, sizeof range.last, "%s", dots ? dots + strspn(dots, ". ") : text);
    return range;
}
