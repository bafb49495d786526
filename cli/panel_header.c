#include "cli/panel_header.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "render/glass/font.h"
#include "render/glass/text.h"
#include "sim/text.h"

enum { IDENTIFIER_SIZE = 96, FIRST_CHARACTER = 32, DEGREE_CODE = 127 };

struct header {
    FILE *out;
    const struct panel *panel;
    char lower[IDENTIFIER_SIZE], upper[IDENTIFIER_SIZE];
    char names[PANEL_MOST_SEGMENTS][IDENTIFIER_SIZE];
};

/* In these, '$' is the prefix in capitals and '@' in small letters. */
static const char segment_code[] =
    "\n"
    "/* Switches one segment in `ram`, which holds a nibble for each address from $_RAM_FIRST. */\n"
    "static inline void @_set(uint8_t *ram, int segment, int on)\n"
    "{\n"
    "    uint8_t *nibble = &ram[@_segments[segment].address - $_RAM_FIRST];\n"
    "    unsigned mask = 1u << @_segments[segment].bit;\n"
    "    *nibble = (uint8_t)(on ? *nibble | mask : *nibble & ~mask);\n"
    "}\n";

static const char i2c_code[] = "\n"
                               "/* The I2C data byte for ram[index] and ram[index + 1]: its top "
                               "bit is the first one's COM0. */\n"
                               "static inline uint8_t @_byte(const uint8_t *ram, int index)\n"
                               "{\n"
                               "    unsigned pair = ram[index], byte = 0;\n"
                               "    if (index + 1 < $_RAM_SIZE)\n"
                               "        pair |= (unsigned)ram[index + 1] << 4;\n"
                               "    for (int bit = 0; bit < 8; bit++)\n"
                               "        byte = byte << 1 | (pair >> bit & 1u);\n"
                               "    return (uint8_t)byte;\n"
                               "}\n";

static const char digit_code[] =
    "\n"
    "/* Shows a character on a digit, counted from 0 at the left. One with no shape is blank. */\n"
    "static inline void @_put(uint8_t *ram, int digit, char character)\n"
    "{\n"
    "    unsigned code = (unsigned char)character;\n"
    "    unsigned shape = code >= 32 && code < 128 ? @_digits[digit].font[code - 32] : 0u;\n"
    "    /* All off and then some on, because strokes may share a bit. */\n"
    "    for (int on = 0; on < 2; on++) {\n"
    "        for (int stroke = 0; stroke < $_STROKES; stroke++) {\n"
    "            int segment = @_digits[digit].strokes[stroke];\n"
    "            if (segment != $_NONE && (!on || (shape >> stroke & 1u)))\n"
    "                @_set(ram, segment, on);\n"
    "        }\n"
    "    }\n"
    "}\n"
    "\n"
    "/* Shows text from a digit on; '.' and ':' light the marks after the character before them.\n"
    " * Returns the next digit. */\n"
    "static inline int @_print(uint8_t *ram, int digit, const char *text)\n"
    "{\n"
    "    for (; *text && digit < $_DIGIT_COUNT; digit++) {\n"
    "        @_put(ram, digit, *text == '.' || *text == ':' ? ' ' : *text++);\n"
    "        int point = *text == '.', colon = text[point] == ':';\n"
    "        if (@_digits[digit].point != $_NONE)\n"
    "            @_set(ram, @_digits[digit].point, point);\n"
    "        if (@_digits[digit].colon != $_NONE)\n"
    "            @_set(ram, @_digits[digit].colon, colon);\n"
    "        text += point + colon;\n"
    "    }\n"
    "    return digit;\n"
    "}\n";

static void emit(const struct header *h, const char *code)
{
    for (; *code; code++) {
        if (*code == '$' || *code == '@')
            fputs(*code == '$' ? h->upper : h->lower, h->out);
        else
            fputc(*code, h->out);
    }
}

/* Users' text inside a comment, which it must neither end, nest nor splice. */
static void emit_remark(const struct header *h, const char *text)
{
    for (; *text; text++) {
        fputc(*text, h->out);
        if (strchr("*/?", text[0]) && text[1] && strchr("*/?", text[1]))
            fputc(' ', h->out);
    }
}

/* Capitals, digits and single underscores; may come out empty. */
static void make_identifier(char identifier[IDENTIFIER_SIZE], const char *text)
{
    static const struct {
        uint32_t character;
        const char *word;
    } words[] = {{'%', "PERCENT"}, {'+', "PLUS"}, {':', "COLON"},   {0xB0, "DEG"},
                 {0xB3, "3"},      {0xB2, "2"},   {0x2103, "DEGC"}, {0x2109, "DEGF"},
                 {0xB5, "U"},      {0x3A9, "OHM"}};
    identifier[0] = '\0';
    bool parted = false;
    for (int length; *text; text += length) {
        uint32_t c;
        length = (int)max_i64(1, text_decode(text, &c));
        char piece[16] = {c < 0x80 && isalnum((int)c) ? (char)toupper((int)c) : '\0'};
        for (size_t i = 0; i < COUNT_OF(words); i++)
            if (words[i].character == c)
                text_append(piece, sizeof piece, "%s", words[i].word);
        if (piece[0])
            text_append(identifier, IDENTIFIER_SIZE - 24, "%s%s",
                        parted && identifier[0] ? "_" : "", piece);
        parted = !piece[0];
    }
}

static bool name_taken(const struct header *h, int index)
{
    for (int i = 0; i < index; i++)
        if (strcmp(h->names[i], h->names[index]) == 0)
            return true;
    return false;
}

static void name_segments(struct header *h)
{
    for (int i = 0; i < h->panel->segment_count; i++) {
        const struct segment *segment = &h->panel->segments[i];
        char base[IDENTIFIER_SIZE];
        make_identifier(base, segment->name);
        if (!base[0])
            text_append(base, sizeof base, "SEG%d_COM%d", segment->seg, segment->com);
        memcpy(h->names[i], base, sizeof base);
        for (int repeat = 2; name_taken(h, i); repeat++)
            snprintf(h->names[i], IDENTIFIER_SIZE, "%s_%d", base, repeat);
    }
}

static void write_segments(const struct header *h)
{
    const struct panel *panel = h->panel;
    emit(h, "\nenum @_segment {\n");
    for (int i = 0; i < panel->segment_count; i++)
        fprintf(h->out, "    %s_SEG_%s,\n", h->upper, h->names[i]);
    emit(h,
         "    $_SEGMENT_COUNT,\n    $_NONE = $_SEGMENT_COUNT\n};\n\n"
         "/* Bit 0 is the first on the wire, and the lowest COM of its address. */\n"
         "static const struct {\n    uint8_t address, bit;\n} @_segments[$_SEGMENT_COUNT] = {\n");
    for (int i = 0; i < panel->segment_count; i++) {
        const struct segment *segment = &panel->segments[i];
        int address = part_address(&panel->part, segment->seg, segment->com);
        fprintf(h->out, "    {%s, %d}, /* ", part_address_text(&panel->part, address).s,
                segment->com % 4);
        emit_remark(h, segment->name);
        fprintf(h->out, ": SEG%d, COM%d */\n", segment->seg, segment->com);
    }
    fputs("};\n", h->out);
    emit(h, segment_code);
}

/* The strokes that a style's font has a bit for, from bit 0; 0 after the last. */
static unsigned font_stroke(int style, int bit)
{
    static const unsigned fourteen[] = {STROKE_A, STROKE_B,  STROKE_C,  STROKE_D, STROKE_E,
                                        STROKE_F, STROKE_G1, STROKE_G2, STROKE_H, STROKE_I,
                                        STROKE_J, STROKE_K,  STROKE_L,  STROKE_M};
    if (bit >= style)
        return 0;
    return style == 16 ? 1U << bit : style == 7 && bit == 6 ? STROKE_G : fourteen[bit];
}

static void write_font(const struct header *h, int style, const char *type)
{
    fputs("\n/* ASCII from the space on; code 127 is a degree sign.\n * From bit 0:", h->out);
    for (int bit = 0; bit < style; bit++)
        fprintf(h->out, " %s", strokes_text(font_stroke(style, bit)).s);
    fprintf(h->out, ". */\nstatic const %s %s_font%d[96] = {\n", type, h->lower, style);
    char row[9] = "";
    for (int code = FIRST_CHARACTER; code <= DEGREE_CODE; code++) {
        unsigned strokes = 0, shape = 0;
        font_shape(style, code == DEGREE_CODE ? DEGREE_SIGN : code, 0, &strokes);
        for (int bit = 0; bit < style; bit++)
            shape |= (unsigned)((strokes & font_stroke(style, bit)) != 0) << bit;
        fprintf(h->out, "%s0x%0*X, ", code % 8 ? "" : "    ", style == 7 ? 2 : 4, shape);
        row[code % 8] = (char)(code == DEGREE_CODE ? ' ' : code);
        if (code % 8 == 7)
            fprintf(h->out, "/* %s */\n", row);
    }
    fputs("};\n", h->out);
}

static void write_reference(const struct header *h, int segment)
{
    if (segment == NONE)
        fprintf(h->out, "%s_NONE", h->upper);
    else
        fprintf(h->out, "%s_SEG_%s", h->upper, h->names[segment]);
}

static void write_digit(const struct header *h, int index, int most_strokes)
{
    const struct panel *panel = h->panel;
    const struct digit *digit = &panel->digits[index];
    fprintf(h->out, "    {%s_font%d, ", h->lower, digit->style);
    write_reference(h, digit->point);
    fputs(", ", h->out);
    write_reference(h, digit->colon);
    for (int bit = 0; bit < most_strokes; bit++) {
        int found = NONE;
        for (int i = 0; found == NONE && i < panel->segment_count; i++)
            if (panel->segments[i].digit == index &&
                (panel->segments[i].strokes & font_stroke(digit->style, bit)))
                found = i;
        fputs(bit == 0 ? ",\n     {" : bit % 4 ? ", " : ",\n      ", h->out);
        write_reference(h, found);
    }
    fputs("}},\n", h->out);
}

static void write_digits(const struct header *h)
{
    const struct panel *panel = h->panel;
    bool has_style[17] = {false};
    int most = 0;
    for (int i = 0; i < panel->digit_count; i++) {
        has_style[panel->digits[i].style] = true;
        most = (int)max_i64(most, panel->digits[i].style);
    }
    fprintf(h->out, "\n#define %s_DIGIT_COUNT %d\n#define %s_STROKES %d\n", h->upper,
            panel->digit_count, h->upper, most);
    for (int row = 0, first; panel->row_count > 1 && row < panel->row_count; row++) {
        int count = panel_row(panel, row, &first);
        fprintf(h->out, "#define %s_ROW%d %d /* its first digit, of %d */\n", h->upper, row + 1,
                first, count);
    }
    const char *type = most == 7 ? "uint8_t" : "uint16_t";
    for (int style = 0; style <= most; style++)
        if (has_style[style])
            write_font(h, style, type);
    fprintf(h->out,
            "\n/* In reading order. */\nstatic const struct {\n    const %s *font;\n    %s ", type,
            panel->segment_count < 256 ? "uint8_t" : "uint16_t");
    emit(h, "point, colon, strokes[$_STROKES];\n} @_digits[$_DIGIT_COUNT] = {\n");
    for (int i = 0; i < panel->digit_count; i++)
        write_digit(h, i, most);
    fputs("};\n", h->out);
    emit(h, digit_code);
}

static bool choose_prefix(struct header *h, const char *prefix, struct error *error)
{
    size_t length = 0;
    while (isalnum((unsigned char)prefix[length]) || prefix[length] == '_')
        length++;
    if (prefix[length] || length > HEADER_LONGEST_PREFIX || !isalpha((unsigned char)*prefix))
        return FAIL(error,
                    "--prefix: '%.40s' cannot start C names; use a letter, then up to %d "
                    "letters, digits or underscores",
                    prefix, HEADER_LONGEST_PREFIX - 1);
    for (size_t i = 0; prefix[i]; i++) {
        h->lower[i] = (char)tolower((unsigned char)prefix[i]);
        h->upper[i] = (char)toupper((unsigned char)prefix[i]);
    }
    return true;
}

bool panel_header_write(FILE *out, const struct panel *panel, const char *prefix,
                        struct error *error)
{
    struct header *h = calloc(1, sizeof *h);
    if (!h)
        return FAIL(error, "out of memory");
    h->out = out;
    h->panel = panel;
    if (!choose_prefix(h, prefix, error)) {
        free(h);
        return false;
    }
    const struct part *part = &panel->part;
    name_segments(h);
    fputs("/* The glass \"", out);
    emit_remark(h, panel->name);
    fprintf(out, "\" on a %s. Written by 'segsim panel header'; change the panel, not this. */\n",
            part->name);
    emit(h, "#ifndef $_PANEL_H\n#define $_PANEL_H\n\n#include <stdint.h>\n\n");
    fprintf(out, "#define %s_RAM_FIRST %s /* the first address that has pins */\n", h->upper,
            part_address_text(part, part_first_address(part)).s);
    fprintf(out, "#define %s_RAM_SIZE %d /* in nibbles */\n", h->upper, part_address_count(part));
    write_segments(h);
    if (part->bus == BUS_I2C)
        emit(h, i2c_code);
    if (panel->digit_count)
        write_digits(h);
    fputs("\n#endif\n", out);
    free(h);
    return true;
}
