/* For the readers that put a panel together. */
#ifndef SEGSIM_RENDER_GLASS_BUILD_H
#define SEGSIM_RENDER_GLASS_BUILD_H

#include "render/glass/panel.h"
#include "render/glass/yaml_tree.h"

/* With no segments, and the default colours. */
struct panel *panel_new(void);

/* A repeat is dropped. */
void panel_note(struct panel *panel, const char *format, ...) PRINTF_LIKE(2, 3);

/* The index of the line, which is added if it is new; NONE if there is no room. */
int panel_add_line(struct panel *panel, struct panel_line line);

/* The caller adds the place to the error. */
bool panel_add_segment(struct panel *panel, const char *name, struct segment segment,
                       struct error *error);

/* "SEG3", "COM1" or "pin 7", as the table has it. */
struct short_text panel_line_text(const struct panel_line *line);

/* The number in "SEG12", "seg 12" or "SEG_12", given "SEG"; NONE if `text` is anything else. */
int label_number(const char *text, const char *prefix);

/* The file that named a segment. */
const char *segment_file(const struct panel *panel, const struct segment *segment);

/* pin_table.c. `text` is UTF-8, from the file at table_path. */
bool pin_table_read(struct panel *panel, const char *text, struct error *error);

/* digits.c: sorts the segments into digits and icons, in one row. */
bool panel_find_digits(struct panel *panel, struct error *error);

/* digits.c: the index of the digit with this number, or NONE. */
int panel_digit_index(const struct panel *panel, int number);

/* digits.c: "3A" or "A3". Gives the strokes, or 0 for any other name. */
unsigned stroke_name_parse(const char *name, int *number, bool *letter_first);

/* digits.c: the number of the digit that "3DP" or "P3" follows, or NONE. */
int point_name_parse(const char *name);

/* digits.c: applies the panel file's `strokes`, before the digits are found. */
bool panel_read_lettering(struct panel *panel, const struct node *strokes, struct error *error);

/* rows.c: applies the panel file's `rows`, which may be NULL, and puts the colons in place. */
bool panel_arrange(struct panel *panel, const struct node *rows, struct error *error);

/* wiring.c: applies the panel file's `wiring`. */
bool panel_read_wiring(struct panel *panel, const struct node *wiring, struct error *error);

/* Splits "1..4" into its ends; both are the whole of any other text. */
struct range_text {
    char first[SEGMENT_NAME_SIZE], last[SEGMENT_NAME_SIZE];
};

struct range_text range_split(const char *text);

/* The keys of a panel file; each list ends with NULL. */
extern const char *const panel_file_keys[], *const panel_glass_keys[], *const panel_colour_keys[];

#endif
