#include "tests/bench/workloads.h"

#include <inttypes.h>
#include <sys/stat.h>

#include <zip.h>

#include "sim/host/host.h"
#include "tests/support/test.h"

enum { CHUNK_SAMPLES = 4 << 20 };

#define SAMPLE_PS (500 * PS_PER_NS)

struct recorder {
    uint64_t seed;
    int64_t now_ps, edges;
    unsigned levels;
    FILE *text;
    bool csv;
    uint8_t *samples; /* for a session */
    size_t sample_count, sample_room;
    int clocks; /* since START, to play the chip's ACK */
};

static void write_edge(struct recorder *out, enum pin pin)
{
    int64_t ns = out->now_ps / PS_PER_NS;
    if (out->csv)
        fprintf(out->text, "%" PRId64 ".%09" PRId64 ",%u,%u,%u\n", ns / 1000000000, ns % 1000000000,
                out->levels >> PIN_CS & 1, out->levels >> PIN_WR & 1, out->levels >> PIN_DATA & 1);
    else
        fprintf(out->text, "#%" PRId64 "\n%u%c\n", ns, out->levels >> pin & 1, '!' + pin);
}

static void record_drive(void *context, enum pin pin, enum drive drive)
{
    struct recorder *out = context;
    bool scl_high = out->levels & PIN_BIT(PIN_SCL);
    if (pin == PIN_SDA && scl_high)
        out->clocks = 0;
    out->clocks += pin == PIN_SCL && drive == DRIVE_LOW;
    bool low = drive == DRIVE_LOW || (pin == PIN_SDA && !scl_high && out->clocks % 9 == 0);
    unsigned levels = (out->levels & ~PIN_BIT(pin)) | (low ? 0 : PIN_BIT(pin));
    if (levels == out->levels)
        return;
    out->levels = levels;
    out->edges++;
    if (out->text)
        write_edge(out, pin);
}

static void record_wait(void *context, int64_t ps)
{
    struct recorder *out = context;
    out->now_ps += ps + (int64_t)random_below(&out->seed, 8) * 125 * PS_PER_NS;
    size_t until = (size_t)min_i64(out->now_ps / SAMPLE_PS, (int64_t)out->sample_room);
    if (out->samples && until > out->sample_count) {
        memset(out->samples + out->sample_count, (int)(out->levels >> PIN_SCL & 3),
               until - out->sample_count);
        out->sample_count = until;
    }
}

static bool record_sense(void *context, enum pin pin)
{
    const struct recorder *out = context;
    return out->levels & PIN_BIT(pin);
}

static struct host host_for(struct recorder *out)
{
    out->levels = INPUT_PINS;
    return (struct host){.port = {out, record_drive, record_wait, record_sense},
                         .timing = host_default_timing()};
}

static bool open_text(struct recorder *out, const char *path)
{
    out->text = fopen(path, "w");
    if (out->text)
        fputs(out->csv ? "Time [s],CS,WR,DATA\n0.000000000,1,1,1\n"
                       : "$timescale 1ns $end\n$scope module bus $end\n$var wire 1 ! CS $end\n"
                         "$var wire 1 \" WR $end\n$var wire 1 $ DATA $end\n$upscope $end\n"
                         "$enddefinitions $end\n#0\n1!\n1\"\n1$\n",
              out->text);
    return out->text != NULL;
}

static bool write_wire3(const char *path, int64_t edges, bool csv, const uint8_t *codes,
                        size_t count)
{
    struct recorder out = {.seed = 1, .csv = csv};
    struct host host = host_for(&out);
    uint8_t nibbles[64] = {1};
    if (!open_text(&out, path))
        return false;
    host_write(&host, 6, 0, nibbles, sizeof nibbles);
    host_commands(&host, codes, count);
    while (out.edges < edges) {
        size_t length = 1 + random_below(&out.seed, 16);
        for (size_t i = 0; i < length; i++)
            nibbles[i] = (uint8_t)random_below(&out.seed, 16);
        host_write(&host, 6, (unsigned)random_below(&out.seed, 48), nibbles, length);
        if (random_below(&out.seed, 16) == 0)
            host_commands(&host, codes, 1);
    }
    return fclose(out.text) == 0;
}

bool write_wire3_text(const char *path, int64_t edges, bool csv)
{
    return write_wire3(path, edges, csv, (const uint8_t[]){0x03, 0x01}, 2);
}

bool write_idle_start(const char *path)
{
    return write_wire3(path, 0, false, (const uint8_t[]){0x01, 0x03, 0x06, 0x88, 0x40}, 5);
}

static void update_vkl076(struct recorder *out, struct host *host)
{
    uint8_t bytes[11] = {0xC8, 0x09};
    for (size_t i = 2; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)random_below(&out->seed, 256);
    host_i2c_write(host, 0x3E, bytes, sizeof bytes);
}

static bool add_member(zip_t *zip, const char *name, const void *bytes, size_t size)
{
    zip_source_t *source = zip_source_buffer(zip, bytes, size, 0);
    zip_int64_t index = source ? zip_file_add(zip, name, source, 0) : -1;
    /* zlib's default level, as sigrok has it. */
    return index >= 0 && zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_DEFLATE, 6) == 0;
}

/* `total` samples, going round the recorder's as often as that takes. */
static bool save_session(struct recorder *out, const char *path, size_t total)
{
    static const char metadata[] =
        "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n"
        "total probes=2\nsamplerate=2 MHz\ntotal analog=0\nprobe1=SCL\n"
        "probe2=SDA\nunitsize=1\n";
    zip_t *zip = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    bool ok = zip && add_member(zip, "version", "2", 1) &&
              add_member(zip, "metadata", metadata, strlen(metadata));
    for (size_t at = 0; ok && at < total; at += CHUNK_SAMPLES) {
        char name[32];
        snprintf(name, sizeof name, "logic-1-%zu", at / CHUNK_SAMPLES + 1);
        ok = add_member(zip, name, out->samples + at % out->sample_room,
                        (size_t)min_i64((int64_t)(total - at), CHUNK_SAMPLES));
    }
    ok = ok && zip_close(zip) == 0;
    free(out->samples);
    return ok;
}

bool write_i2c_session(const char *path, int64_t edges)
{
    struct recorder out = {.seed = 2, .sample_room = (size_t)edges * 16};
    struct host host = host_for(&out);
    out.samples = malloc(out.sample_room);
    while (out.samples && out.edges < edges)
        update_vkl076(&out, &host);
    record_wait(&out, PS_PER_MS);
    return out.samples && save_session(&out, path, out.sample_count);
}

bool write_sparse_session(const char *path, int64_t samples)
{
    struct recorder out = {
        .seed = 3, .sample_room = CHUNK_SAMPLES, .samples = malloc(CHUNK_SAMPLES)};
    struct host host = host_for(&out);
    update_vkl076(&out, &host);
    record_wait(&out, CHUNK_SAMPLES * SAMPLE_PS);
    return out.samples && save_session(&out, path, (size_t)samples);
}

bool write_scenarios(const char *folder, int count)
{
    uint64_t seed = 4;
    mkdir(folder, 0777);
    for (int i = 0; i < count; i++) {
        char path[512];
        snprintf(path, sizeof path, "%s/%05d.yaml", folder, i);
        FILE *file = fopen(path, "w");
        if (!file)
            return false;
        uint64_t data = random_below(&seed, UINT32_MAX);
        fprintf(file,
                "version: 1\nname: case %d\nchip: vk0256\nsteps:\n"
                "  - command: [SYS EN, LCD ON, F1, CLR WDT, WDT EN, IRQ EN]\n"
                "  - write: {address: 0, data: \"%08" PRIX64 "\"}\n"
                "  - read: {address: 0, expect: \"%08" PRIX64 "\"}\n"
                "  - wait: 3.9s\n  - expect: {pin: {IRQ: 1}}\n"
                "  - wait: 200ms\n  - expect: {pin: {IRQ: 0}}\n",
                i, data, data);
        if (fclose(file) != 0)
            return false;
    }
    return true;
}
