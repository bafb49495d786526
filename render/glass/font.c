#include "render/glass/font.h"

#include <string.h>
#include <strings.h>

#include "sim/text.h"

/* In the order of their lowest bits, each whole before its halves. */
static const struct {
    const char *name;
    unsigned strokes;
} names[] = {
    {"A", STROKE_A}, {"A1", STROKE_A1}, {"A2", STROKE_A2}, {"B", STROKE_B}, {"C", STROKE_C},
    {"D", STROKE_D}, {"D1", STROKE_D1}, {"D2", STROKE_D2}, {"E", STROKE_E}, {"F", STROKE_F},
    {"G", STROKE_G}, {"G1", STROKE_G1}, {"G2", STROKE_G2}, {"H", STROKE_H}, {"I", STROKE_I},
    {"J", STROKE_J}, {"K", STROKE_K},   {"L", STROKE_L},   {"M", STROKE_M},
};

/* Shapes are spelt in strokes, with blanks between variants. Earlier rows win on reading. */
struct glyph {
    uint32_t character;
    const char *shapes;
};

/* clang-format off */
static const struct glyph seven[] = {
    {' ', ""},
    {'0', "ABCDEF"}, {'1', "BC"}, {'2', "ABDEG"}, {'3', "ABCDG"}, {'4', "BCFG"}, {'5', "ACDFG"},
    {'6', "ACDEFG"}, {'7', "ABC ABCF"}, {'8', "ABCDEFG"}, {'9', "ABCDFG ABCFG"},
    {'A', "ABCEFG"}, {'b', "CDEFG"}, {'C', "ADEF"}, {'c', "DEG"}, {'d', "BCDEG"}, {'E', "ADEFG"},
    {'F', "AEFG"}, {'G', "ACDEF"}, {'H', "BCEFG"}, {'h', "CEFG"}, {'I', "EF BC"}, {'i', "C E"},
    {'J', "BCDE BCD"}, {'L', "DEF"}, {'N', "ABCEF"}, {'n', "CEG"}, {'O', "ABCDEF"}, {'o', "CDEG"},
    {'P', "ABEFG"}, {'q', "ABCFG"}, {'r', "EG"}, {'S', "ACDFG"}, {'t', "DEFG"}, {'U', "BCDEF"},
    {'u', "CDE"}, {'y', "BCDFG"}, {'Z', "ABDEG"},
    {'-', "G"}, {'_', "D"}, {'=', "DG"}, {DEGREE_SIGN, "ABFG"}, {'"', "BF"}, {'[', "ADEF"},
    {']', "ABCD"},
    {0, NULL},
};

static const struct glyph fourteen[] = {
    {' ', ""},
    {'0', "ABCDEFJK ABCDEF"}, {'1', "BCJ BC"}, {'2', "ABDEG ABDG2K"}, {'3', "ABCDG2 ABCDG ACDG2J"},
    {'4', "BCFG"}, {'5', "ACDFG ADFG1M"}, {'6', "ACDEFG CDEFG"}, {'7', "ABC ABCF AJL AJK"},
    {'8', "ABCDEFG"}, {'9', "ABCDFG ABCFG"},
    {'A', "ABCEFG"}, {'B', "ABCDG2IL"}, {'C', "ADEF"}, {'D', "ABCDIL"}, {'E', "ADEFG1 ADEFG"},
    {'F', "AEFG1 AEFG"}, {'G', "ACDEFG2"}, {'H', "BCEFG"}, {'I', "ADIL"}, {'J', "BCDE BCD"},
    {'K', "EFG1JM"}, {'L', "DEF"}, {'M', "BCEFHJ"}, {'N', "BCEFHM"}, {'O', "ABCDEF"},
    {'P', "ABEFG"}, {'Q', "ABCDEFM"}, {'R', "ABEFGM"}, {'S', "ACDFG ACDG2H"}, {'T', "AIL"},
    {'U', "BCDEF"}, {'V', "EFJK"}, {'W', "BCEFKM"}, {'X', "HJKM"}, {'Y', "HJL BFGL BCDFG"},
    {'Z', "ADJK"},
    {'-', "G"}, {'+', "GIL"}, {'*', "GHIJKLM HIJKLM"}, {'/', "JK"}, {'\\', "HM"}, {'_', "D"},
    {'=', "DG"}, {'<', "JM"}, {'>', "HK"}, {'(', "JM"}, {')', "HK"}, {'|', "IL"}, {'\'', "I J"},
    {'"', "FI BI"}, {',', "K"}, {'^', "KM"}, {'$', "ACDFGIL"}, {'#', "BCDGIL"},
    {'%', "CFJK"}, {'@', "ABDEFG2I"}, {'[', "ADEF"}, {']', "ABCD"}, {DEGREE_SIGN, "ABFG"},
    {0, NULL},
};

/* What split top and bottom strokes do better; the rest are the fourteen's. */
static const struct glyph sixteen[] = {
    {'1', "BCJ BC A1DIL"}, {'[', "A2D2IL"}, {']', "A1D1IL"}, {'{', "A2D2G1IL"}, {'}', "A1D1G2IL"},
    {'%', "A1CD2FGIJKL"}, {DEGREE_SIGN, "A1FG1I A2BG2I ABFG"},
    {0, NULL},
};

/* Other fonts' small letters on 14 and 16 strokes: read, but never drawn. */
static const struct glyph small_letters[] = {
    {'a', "DEG1L"}, {'b', "D1EFG1L DEFG1M"}, {'c', "D1EG1 DEG"}, {'d', "BCD2G2L BCDEG BCDG2K"},
    {'e', "D1EG1K DEG1K"}, {'f', "A2GIL GJL"}, {'g', "A1D1FG1IL BCDG2J"}, {'h', "EFG1L CEFG"},
    {'i', "L"}, {'j', "D1EIL"}, {'k', "IJLM"}, {'l', "EF"}, {'m', "CEGL"}, {'n', "EG1L CEG"},
    {'o', "D1EG1L CDEG"}, {'p', "A1EFG1I"}, {'q', "A1FG1IL"}, {'r', "EG1 EG"},
    {'s', "A1D1FG1L DG2M"}, {'t', "D1EFG1 D2GIL DEFG1 DEFG"}, {'u', "D1EL CDE"}, {'v', "EK"},
    {'w', "CEKM"}, {'y', "BCD2G2I BCDG2I"}, {'z', "D1G1K DG1K"},
    {0, NULL},
};
/* clang-format on */

unsigned strokes_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcasecmp(name, names[i].name) == 0)
            return names[i].strokes;
    return 0;
}

struct strokes_text strokes_text(unsigned strokes)
{
    struct strokes_text text = {""};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if ((strokes & names[i].strokes) == names[i].strokes) {
            text_append(text.s, sizeof text.s, "%s%s", text.s[0] ? " " : "", names[i].name);
            strokes &= ~names[i].strokes;
        }
    }
    return text;
}

static bool glyph_shape(const struct glyph *glyph, int variant, unsigned *strokes)
{
    const char *at = glyph->shapes;
    for (; variant > 0; variant--) {
        at = strchr(at, ' ');
        if (!at)
            return false;
        at++;
    }
    for (*strokes = 0; *at && *at != ' ';) {
        char name[3] = {*at++};
        if (*at == '1' || *at == '2')
            name[1] = *at++;
        *strokes |= strokes_named(name);
    }
    return true;
}

static const struct glyph *find_in(const struct glyph *glyph, uint32_t character)
{
    while (glyph->shapes && glyph->character != character)
        glyph++;
    return glyph->shapes ? glyph : NULL;
}

static const struct glyph *find(int style, uint32_t character)
{
    const struct glyph *glyph = style == 16 ? find_in(sixteen, character) : NULL;
    return glyph ? glyph : find_in(style == 7 ? seven : fourteen, character);
}

bool font_shape(int style, uint32_t character, int variant, unsigned *strokes)
{
    const struct glyph *glyph = find(style, character);
    if (!glyph && (character | 0x20) >= 'a' && (character | 0x20) <= 'z')
        glyph = find(style, character ^ 0x20);
    return glyph && glyph_shape(glyph, variant, strokes);
}

uint32_t font_read(int style, unsigned strokes, bool prefer_numeral)
{
    const struct glyph *tables[] = {style == 7 ? seven : fourteen, style == 16 ? sixteen : NULL,
                                    style > 7 ? small_letters : NULL};
    uint32_t found = 0;
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        for (const struct glyph *glyph = tables[i]; glyph && glyph->shapes; glyph++) {
            unsigned shape;
            for (int variant = 0; glyph_shape(glyph, variant, &shape); variant++) {
                bool is_numeral = glyph->character >= '0' && glyph->character <= '9';
                if (shape == strokes && is_numeral == prefer_numeral)
                    return glyph->character;
                if (shape == strokes && !found)
                    found = glyph->character;
            }
        }
    }
    return found;
}
