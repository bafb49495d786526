/* A glass: its named segments, the digits that they form, and the chip pins that drive them.
 *
 * A panel is one block of plain data. Front ends get one from panel_open (render/draw/open.h),
 * which loads it, adds what its artwork says and fits it to a part. */
#ifndef SEGSIM_RENDER_GLASS_PANEL_H
#define SEGSIM_RENDER_GLASS_PANEL_H

#include "chips/ram.h"
#include "render/glass/text_file.h"

enum {
    PANEL_MOST_SEGMENTS = 1024,
    PANEL_MOST_DIGITS = 64,
    PANEL_MOST_LINES = 256,
    PANEL_MOST_NOTES = 16,
    SEGMENT_NAME_SIZE = 64,
    NONE = -1,          /* for an index or a pin */
    NOT_CONNECTED = -2, /* for a line's `wired` */
};

/* A SEG or COM line of the glass. */
struct panel_line {
    bool is_com;
    int number;    /* as in "SEG3" or "COM1"; NONE if the table gives only a glass pin */
    int glass_pin; /* or NONE */
    int wired;     /* the chip pin that the panel file or the artwork gives, or NONE */
    bool from_artwork;
};

enum segment_kind { SEGMENT_STROKE, SEGMENT_POINT, SEGMENT_COLON, SEGMENT_ICON };

/* One shape. Several may share a bit, and by mistake a name. */
struct segment {
    char name[SEGMENT_NAME_SIZE];
    int seg, com; /* the chip's pins, once fitted */
    enum segment_kind kind;
    int digit;        /* the index of the digit that it is part of or follows; NONE for an icon */
    unsigned strokes; /* see font.h */

    int seg_line, com_line; /* indexes of lines */
    int file_line, cell;    /* where it was named; names that share a cell share `cell` */
    bool from_artwork;      /* not from the table */
};

struct digit {
    int number;       /* as in "3A" */
    int style;        /* 7, 14 or 16 */
    unsigned strokes; /* those that it has */
    int row;
    int point, colon; /* the indexes of the segments after it, or NONE */
};

/* What the glass was made for. A zero means whatever the chip drives. */
struct glass_rating {
    int mv, commons, bias;
};

/* 0xRRGGBB. */
struct panel_colours {
    uint32_t background, segments, bezel;
};

struct panel_note {
    char s[400];
};

struct panel {
    char name[80];
    char path[PATH_SIZE];                                /* "" for the default grid */
    char table_path[PATH_SIZE], artwork_path[PATH_SIZE]; /* "" for none */
    char chip[16];                                       /* the panel file's choice, or "" */
    struct part part;                                    /* the one that it is fitted to */
    bool is_grid;
    struct glass_rating rating;
    struct panel_colours colours;
    struct segment_map visible; /* the bits that light something; for board.visible */

    /* Digits are in reading order; segments by digit, with the icons last. */
    int segment_count, digit_count, row_count, line_count;
    struct segment segments[PANEL_MOST_SEGMENTS];
    struct digit digits[PANEL_MOST_DIGITS];
    struct panel_line lines[PANEL_MOST_LINES];

    /* The strokes that the drawing means by each letter from A; 0 for segsim's own meaning. */
    unsigned lettering['Z' - 'A' + 1];

    /* Shapes on lines that the board leaves open. They are not among the segments. */
    int unconnected_count;
    char unconnected[PANEL_MOST_SEGMENTS][SEGMENT_NAME_SIZE];

    /* Each reading that the files left open and how to settle it, for a front end to show. */
    int note_count;
    struct panel_note notes[PANEL_MOST_NOTES];
};

/* Adds the segments that the file at artwork_path wires itself. */
typedef bool artwork_reader(struct panel *panel, struct error *error);

/* Reads a pin table, a panel file or artwork, told apart by content. NULL on failure. With no
 * `reader`, artwork is not looked at. The panel must be fitted before any other use. */
struct panel *panel_load(const char *path, artwork_reader *reader, struct error *error);

/* Every SEG by every COM, named "SEG3.COM1", fitted. NULL if memory runs out. */
struct panel *panel_grid(const struct part *part);

void panel_free(struct panel *panel);

/* Gives each segment its chip pins; fails on pins that the part lacks. Names in a table are the
 * chip's own, but COM lines may count from 1. Glass pin numbers go to the SEG pins in order. */
bool panel_fit(struct panel *panel, const struct part *part, struct error *error);

/* The panel file's chip; else the smallest part that fits, or that comes nearest. */
const struct part *panel_default_part(const struct panel *panel);

/* Fails if `output` is one of the panel's files. */
bool panel_spared_by(const struct panel *panel, const char *output, struct error *error);

/* By name, in any case; NULL if there is none. "A1" and "1A" find the same stroke, and "P1"
 * and "1DP" the same point. */
const struct segment *panel_find(const struct panel *panel, const char *name);

/* The next segment on these pins after `previous`, which starts as NULL. */
const struct segment *panel_at(const struct panel *panel, int seg, int com,
                               const struct segment *previous);

/* Sets the bits of a segment, or of pins such as "SEG9.COM2". Suggests the nearest name. */
bool panel_select(const struct panel *panel, const char *name, struct segment_map *map,
                  struct error *error);

static inline bool segment_lit(const struct segment *segment, const struct segment_map *lit)
{
    return segment_map_has(lit, segment->seg, segment->com);
}

struct segment_names {
    int count;
    const char *names[PANEL_MOST_SEGMENTS]; /* into the panel */
};

/* The segments that `map` lights, in the panel's order, each name once. */
void panel_names(const struct panel *panel, const struct segment_map *map,
                 struct segment_names *names);

/* What RAM must hold to light `map`; only the addresses that the glass uses count as written. */
struct ram panel_ram(const struct panel *panel, const struct segment_map *map);

#endif
