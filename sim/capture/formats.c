/* Tells a capture's format by its content. */
#include <string.h>

#include "sim/capture/archive.h"
#include "sim/capture/reader.h"

extern const struct format csv_format, dsview_format, folder_format, i2c_log_format,
    saleae_binary_format, saleae_session_format, sigrok_format, vcd_format;

/* CSV is last, as it takes any text with columns of numbers. */
static const struct format *const formats[] = {
    &folder_format,        &sigrok_format, &saleae_session_format, &dsview_format,
    &saleae_binary_format, &vcd_format,    &i2c_log_format,        &csv_format,
};

#define MAGIC(bytes) bytes, sizeof(bytes) - 1

/* Files that users are likely to bring, and what to do with each. */
static const struct {
    const char *magic;
    size_t size;
    const char *advice;
} unreadable[] = {
    {MAGIC("\x7F\x01\x0A\x01\x0A"),
     "Saleae Logic 1's own format is not documented; export CSV or VCD from Logic"},
    {MAGIC("\x1F\x8B"), "it is compressed; pipe it in, as in 'gunzip -c FILE | segsim replay -'"},
    {MAGIC("\x28\xB5\x2F\xFD"),
     "it is compressed; pipe it in, as in 'zstd -dc FILE | segsim replay -'"},
    {MAGIC("\xFD"
           "7zXZ"),
     "it is compressed; pipe it in, as in 'xz -dc FILE | segsim replay -'"},
    {MAGIC("\0\0\0\0\0\0\0\x01\x49"), "it is an FST dump; turn it into VCD with GTKWave's fst2vcd"},
    {MAGIC("\xD0\xCF\x11\xE0"), "it is a spreadsheet's own file; save it as CSV"},
    {MAGIC("\x89PNG"), "it is a picture; export the data as VCD or CSV"},
    {MAGIC("\x7F"
           "ELF"),
     "it is a program, not a capture; segsim-avr runs AVR firmware"},
};

const struct format *format_find(const struct reader *reader, struct error *error)
{
    const struct source *source = reader->source;
    const char *advice = "it is in no format that segsim reads; export it as VCD or CSV, or give a "
                         "sigrok .sr, Saleae .sal or DSView .dsl file";
    for (size_t i = 0; i < COUNT_OF(unreadable); i++) {
        if (source_starts_with(source, unreadable[i].magic, unreadable[i].size)) {
            error_set(error, "%s: %s", source->name, unreadable[i].advice);
            return NULL;
        }
    }
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (formats[i]->recognise(reader))
            return formats[i];
    if (archive_has(reader->archive, "[Content_Types].xml") ||
        archive_has(reader->archive, "mimetype"))
        advice = "it is a spreadsheet's own file; save it as CSV";
    else if (reader->archive)
        advice = "it is a zip file, but no sigrok, Saleae or DSView session; unpack it first";
    else if (source->ended && source_is_text(source) && strpbrk(source->at, ",;\t"))
        advice = "it has no rows of times and levels; export the raw channels, as VCD or CSV";
    else if (source->at + strspn(source->at, " \t\r\n") == source->end)
        advice = "it is empty; check that the capture was saved";
    error_set(error, "%s: %s", source->name, advice);
    return NULL;
}
