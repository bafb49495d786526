#include "render/glass/diagnosis.h"

#include <math.h>
#include <string.h>

#include "chips/outputs.h"
#include "render/glass/crystal.h"
#include "render/glass/font.h"
#include "render/glass/text.h"
#include "sim/text.h"

enum { MOST_LISTED = 4 };

static void check_unmapped(const struct panel *panel, const struct board *board,
                           const struct segment_map *lit, struct findings *findings)
{
    const struct part *part = &panel->part;
    char list[200] = "";
    int count = 0;
    for (int seg = part->first_seg; seg < part->first_seg + part->segments; seg++) {
        for (int com = 0; com < part->commons; com++) {
            if (!segment_map_has(lit, seg, com) || segment_map_has(&panel->visible, seg, com))
                continue;
            if (count++ < MOST_LISTED)
                text_append(list, sizeof list, "%sSEG%d.COM%d (address %s bit %d)",
                            count > 1 ? ", " : "", seg, com,
                            part_address_text(part, part_address(part, seg, com)).s, com % 4);
        }
    }
    if (count > MOST_LISTED)
        text_append(list, sizeof list, " and %d more", count - MOST_LISTED);
    if (count)
        findings_add(findings, FINDING_UNMAPPED_LIT, 0, board->now_ps,
                     "%d bit%s set where the glass has no segment: %s. Check the firmware's "
                     "addresses against the pin table; if it fills all of RAM on purpose, this is "
                     "harmless.",
                     count, count == 1 ? " is" : "s are", list)
            ->count = count;
}

/* The mix-ups that garble a font. */
static const struct mix_up {
    bool mirrored, swapped;
    const char *change, *fix;
} mix_ups[] = {
    {true, false, "the bits of each nibble reversed",
     "the first data bit on the wire is the lowest COM, so mirror the font's nibbles or check the "
     "order of the COM lines"},
    {false, true, "the two nibbles of each byte swapped",
     "the first nibble on the wire goes to the lower address, so swap them"},
    {true, true, "the bits of each byte reversed",
     "mirror the font, or shift each byte out from its other end"},
};

/* Bytes start at addresses of the given parity. */
static struct segment_map undo(const struct part *part, const struct segment_map *lit,
                               const struct mix_up *mix_up, int parity)
{
    struct segment_map map = {{0}};
    for (int seg = part->first_seg; seg < part->first_seg + part->segments; seg++) {
        for (int com = 0; com < part->commons; com++) {
            int address = part_address(part, seg, com);
            int bit = mix_up->mirrored ? 3 - com % 4 : com % 4;
            if (mix_up->swapped)
                address += address % 2 == parity ? 1 : -1;
            if (segment_map_has(lit, seg, com) && part_address_has_pin(part, address))
                map.rows[part_com_of(part, address, bit)] |= UINT64_C(1)
                                                             << part_seg_of(part, address);
        }
    }
    return map;
}

static struct glass_text on_one_line(struct glass_text text)
{
    for (char *c = strchr(text.s, '\n'); c; c = strchr(c, '\n'))
        *c = '|';
    return text;
}

/* Stray strokes often make some sign or small letter, so only numerals and capitals convince. */
static int legibility(const struct glass_text *text)
{
    int score = 0;
    for (const char *c = text->s; *c; c++)
        score += *c >= '0' && *c <= '9'   ? 3
                 : *c >= 'A' && *c <= 'Z' ? 2
                 : strchr(" .:-\n", *c)   ? 0
                                          : -1;
    return text->unknown ? 0 : score;
}

static void suggest_mix_up(const struct panel *panel, const struct segment_map *lit,
                           struct finding *finding)
{
    const struct mix_up *best = NULL;
    struct glass_text best_text = {"", 0};
    for (size_t i = 0; i < COUNT_OF(mix_ups); i++) {
        for (int parity = 0; parity < 2; parity++) {
            struct segment_map map = undo(&panel->part, lit, &mix_ups[i], parity);
            struct glass_text text = panel_read_text(panel, &map);
            if (legibility(&text) > legibility(&best_text)) {
                best = &mix_ups[i];
                best_text = text;
            }
        }
    }
    if (best)
        text_append(finding->message, sizeof finding->message,
                    " With %s it would read \"%.80s\": %s.", best->change, on_one_line(best_text).s,
                    best->fix);
    else
        text_append(finding->message, sizeof finding->message,
                    " Unless the shape is meant, check the firmware's font against the pin table.");
}

static void check_glyphs(const struct panel *panel, const struct board *board,
                         const struct segment_map *lit, struct findings *findings)
{
    struct glass_text text = panel_read_text(panel, lit);
    for (int i = 0; i < panel->digit_count; i++) {
        const struct digit *digit = &panel->digits[i];
        unsigned strokes = panel_digit_state(panel, i, lit).strokes;
        /* Every stroke at once is a lamp test. */
        if (font_read(digit->style, strokes, true) || strokes == digit->strokes)
            continue;
        struct finding *finding =
            findings_add(findings, FINDING_UNKNOWN_GLYPH, 0, board->now_ps,
                         "The glass reads \"%.80s\": digit %d shows %s, which is no character.",
                         on_one_line(text).s, digit->number, strokes_text(strokes).s);
        finding->count = text.unknown;
        suggest_mix_up(panel, lit, finding);
        return;
    }
}

static void advise_vlcd(struct finding *finding, struct glass_rating rating,
                        const struct board *board, const struct picture *drive)
{
    struct contrast contrast = contrast_of(rating, drive);
    char *message = finding->message;
    size_t size = sizeof finding->message;
    /* To 10 mV, inwards, so that the ends of the range work too. */
    int least_mv = (int)ceil(contrast.least_vop_mv / 10) * 10;
    int most_mv = (int)floor(contrast.most_vop_mv / 10) * 10, vdd_mv = board->config.vdd_mv;
    vdd_mv = (int)max_i64(vdd_mv, drive->vop_mv); /* the supply may have fallen since */
    if (board->config.part.bus == BUS_I2C)
        least_mv = (int)max_i64(least_mv, VKL_LEAST_VOP_MV);
    if (least_mv > most_mv)
        text_append(message, size, " No VLCD gives good contrast at this duty and bias.");
    else if (least_mv > vdd_mv)
        text_append(message, size,
                    " It needs %s to %s across the glass, more than VDD: raise VDD, "
                    "and VLCD to suit, or use a glass rated for less.",
                    voltage_text(least_mv).s, voltage_text(most_mv).s);
    else if (board->config.part.bus == BUS_I2C)
        text_append(message, size, " Set VLCD between %s and %s (the glass gets VDD - VLCD).",
                    voltage_text(max_i64(0, vdd_mv - most_mv)).s,
                    voltage_text(vdd_mv - least_mv).s);
    else
        text_append(message, size, " Set VLCD between %s and %s.", voltage_text(least_mv).s,
                    voltage_text(min_i64(most_mv, vdd_mv)).s);
    if (rating.commons && rating.commons != drive->commons)
        text_append(message, size, " The glass is made for 1/%d duty.", rating.commons);
    if (rating.bias && rating.bias != drive->bias)
        text_append(message, size, " The glass is made for 1/%d bias.", rating.bias);
}

static void check_contrast(struct glass_rating rating, const struct board *board,
                           struct findings *findings)
{
    struct picture drive = board_picture(board);
    if (!drive.driven)
        drive = board->history.last_drive;
    if (!drive.commons || !drive.bias)
        return;
    struct contrast contrast = contrast_of(rating, &drive);
    for (int off = 0; off < 2; off++) {
        if (off ? contrast.off <= MOST_OFF_DARKNESS : contrast.on >= LEAST_ON_DARKNESS)
            continue;
        struct finding *finding = findings_add(
            findings, off ? FINDING_GHOSTING : FINDING_LOW_CONTRAST, 0,
            board->history.first_driven_ps,
            "%s segments are %s%.0f %% dark: they get %s RMS from %s at 1/%d duty, 1/%d bias.",
            off ? "Unlit" : "Lit", off ? "" : "only ", 100 * (off ? contrast.off : contrast.on),
            voltage_text(10 * llround((off ? contrast.off_mv : contrast.on_mv) / 10)).s,
            voltage_text(drive.vop_mv).s, drive.commons, drive.bias);
        advise_vlcd(finding, rating, board, &drive);
    }
}

void panel_diagnose(const struct panel *panel, const struct board *board, struct findings *findings)
{
    if (board->lcd.mode.all_pixels == PIXELS_FROM_RAM) {
        struct segment_map lit = board_lit(board);
        check_unmapped(panel, board, &lit, findings);
        check_glyphs(panel, board, &lit, findings);
    }
    check_contrast(panel->rating, board, findings);
    findings_sort(findings);
}
