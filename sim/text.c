#include "sim/text.h"

#include <stdio.h>
#include <string.h>

void text_append_list(char *buffer, size_t size, const char *format, va_list arguments)
{
    size_t used = strlen(buffer);
    int wanted = vsnprintf(buffer + used, size - used, format, arguments);
    if (wanted < 0 || (size_t)wanted < size - used || size < 2)
        return;
    size_t last = size - 2;
    while (last > used && ((unsigned char)buffer[last] & 0xC0) == 0x80)
        last--;
    uint32_t code_point;
    if (text_decode(buffer + last, &code_point) == 0)
        buffer[last] = '\0';
}

void text_append(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_append_list(buffer, size, format, arguments);
    va_end(arguments);
}

int text_decode(const char *text, uint32_t *code_point)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *code_point = bytes[0];
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8)
        return 0;
    int length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    uint32_t value = bytes[0] & (0x7FU >> length);
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        value = value << 6 | (bytes[i] & 0x3FU);
    }
    if (value < least[length] || value > 0x10FFFF || (value >= 0xD800 && value < 0xE000))
        return 0;
    *code_point = value;
    return length;
}

static bool is_control(uint32_t c)
{
    bool reorders = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    return (c < 0x20 && c != '\n') || (c >= 0x7F && c < 0xA0) || c == 0xFFFE || c == 0xFFFF ||
           reorders;
}

void text_clean(char *text)
{
    char *out = text;
    while (*text) {
        uint32_t code_point;
        int length = text_decode(text, &code_point);
        if (length == 0 || is_control(code_point)) {
            *out++ = code_point == '\t' ? ' ' : '?';
        } else {
            memmove(out, text, length);
            out += length;
        }
        text += length ? length : 1;
    }
    *out = '\0';
}

const char *plural(int64_t count)
{
    return count == 1 ? "" : "s";
}
