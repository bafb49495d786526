/* Real files of every format, each against another reading of the same capture: sigrok-cli's, the
 * vendor's own export, or a plain scan written here for that one file. */
#include <zip.h>

#include "sim/quantity.h"
#include "tests/capture/captures.h"
#include "tests/support/run.h"

static const char *capture(const char *name)
{
    return shared_path(text_of("captures/%s", name));
}

static struct reading read_format(const char *name)
{
    struct reading reading = read_file(capture(text_of("formats/%s", name)), 0);
    assert_string_equal(reading.error ? reading.error : "", "");
    return reading;
}

/* The times at which one wire takes each level: "0=1 2.5=0". */
static const char *wire_of(struct reading reading, const char *name)
{
    struct bytes text = {0};
    size_t length = strlen(name);
    const char *time = NULL; /* of the moment, until the name has been found in it */
    for (const char *at = reading.changes; *at; at++) {
        if (*at == ':')
            for (time = at; time > reading.changes && time[-1] != ' ';)
                time--;
        if (!time || !strchr(":,", *at) || strncmp(at + 1, name, length) != 0 ||
            at[1 + length] != '=')
            continue;
        fprintf(bytes_stream(&text), "%.*s=%c ", (int)strcspn(time, ":"), time, at[2 + length]);
        time = NULL;
    }
    return bytes_text(&text);
}

/* The same for the bit numbered `first` of samples that are `stride` bits apart. */
static const char *scan_bits(const char *data, size_t size, size_t first, size_t stride, int64_t hz)
{
    struct bytes text = {0};
    int last = -1;
    for (size_t bit = first; bit < 8 * size; bit += stride) {
        int level = data[bit / 8] >> bit % 8 & 1;
        if (level != last)
            fprintf(bytes_stream(&text), "%s=%d ",
                    decimal_text((int64_t)(bit / stride) * (PS_PER_S / hz), 1000, 3, "").s, level);
        last = level;
    }
    return bytes_text(&text);
}

static const char *blanks_as_underscores(const char *changes)
{
    struct bytes text = {0};
    for (; *changes; changes++)
        fputc(*changes == ' ' ? '_' : *changes, bytes_stream(&text));
    return bytes_text(&text);
}

TEST(every_file_converts_and_reads_back_the_same)
{
    const char *files =
        run_shell("find '%s' -type f ! -name '*.md' -o -name battery", capture("")).out;
    int count = 0;
    for (const char *line = files; *line; line = strchr(line, '\n') + 1, count++) {
        const char *path = text_of("%.*s", (int)strcspn(line, "\n"), line);
        bool rateless = strstr(path, "no_samplerate") != NULL;
        if (rateless)
            assert_contains(run_segsim("convert '%s' out.vcd", path).err, "--sample-rate");
        struct run run =
            run_segsim("convert '%s' out.vcd %s", path, rateless ? "--sample-rate 200kHz" : "");
        assert_int_equal(run.status, 0);
        assert_int_equal(*run.err != '\0', strstr(path, "/tek_") || strstr(path, "/siglent_"));
        struct reading before = read_file(path, rateless ? 200000000 : 0);
        struct reading after = read_file(scratch_path("out.vcd"), 0);
        assert_string_equal(blanks_as_underscores(before.changes),
                            blanks_as_underscores(after.changes));
        assert_int_equal(before.sample_millihz, after.sample_millihz);
        assert_int_equal(before.end_ps, after.end_ps);
    }
    assert_true(count >= 50);
}

TEST(sigrok_sessions_have_the_samples_that_sigrok_reads)
{
    /* clang-format off */
    static const struct {
        const char *file;
        int64_t hz;
        size_t unit;
        int bits[4]; /* of the first channels, from 1 */
    } sessions[] = {
        {"formats/sigrok-sr/adxl345_axis.sr", 2000000, 2, {1, 2, 3, 4}},
        {"formats/sigrok-sr/cbm_1571_read_status.sr", 1000000, 1, {1, 2, 3, 4}},
        {"formats/sigrok-sr/cmd13_r1_2.sr", 125000000, 5, {5, 6}},
        {"formats/sigrok-sr/fm25q32_0x05_0x00.sr", 40000000, 2, {8, 9, 10, 13}},
        {"formats/sigrok-sr/rtc_ds1307_200khz.sr", 200000, 1, {1, 2}},
        {"formats/sigrok-sr/tca6408a.sr", 500000, 2, {1, 2, 3}},
        {"formats/sigrok-sr/toim4243_10byte_send_snippet.sr", 2000000, 2, {1, 2, 3, 4}},
        {"lcd/radio-power-on.sr", 5000000, 1, {1, 2, 3}},
    };
    /* clang-format on */
    for (size_t i = 0; i < COUNT_OF(sessions); i++) {
        const char *path = capture(sessions[i].file);
        assert_int_equal(run_shell("sigrok-cli -i '%s' -O binary -o samples", path).status, 0);
        size_t size;
        const char *samples = file_text(scratch_path("samples"), &size);
        struct reading reading = read_file(path, 0);
        assert_int_equal(reading.sample_millihz, sessions[i].hz * 1000);
        assert_int_equal(reading.end_ps, size / sessions[i].unit * (PS_PER_S / sessions[i].hz));
        const char *name = reading.names;
        for (int k = 0; k < 4 && sessions[i].bits[k]; k++) {
            int length = (int)strcspn(name, ",");
            assert_string_equal(wire_of(reading, text_of("%.*s", length, name)),
                                scan_bits(samples, size, sessions[i].bits[k] - 1,
                                          8 * sessions[i].unit, sessions[i].hz));
            name += length + 1;
        }
    }
}

TEST(a_mixed_session_has_the_edges_and_the_first_volts_that_sigrok_reads)
{
    const char *path = capture("formats/sigrok-sr/ad5258_analog.sr");
    struct reading ours = read_file(path, 0);
    struct reading theirs =
        read_text(run_shell("sigrok-cli -i '%s' -O vcd | grep -v ^Volt", path).out);
    assert_string_equal(wire_of(ours, "SCL"), wire_of(theirs, "SCL"));
    assert_string_equal(wire_of(ours, "SDA"), wire_of(theirs, "SDA"));
    const char *volts = run_shell("sigrok-cli -i '%s' -C Voltage -O analog | sed -n 1p", path).out;
    assert_near(strtod(strstr(ours.changes, "Voltage=") + 8, NULL), strtod(volts + 8, NULL), 0.005);
}

TEST(an_analog_session_has_the_volts_that_sigrok_reads)
{
    const char *rows = run_shell("sigrok-cli -i '%s' -O csv | grep '^-\\?[0-9]' | uniq",
                                 capture("formats/sigrok-sr/read-pio-registers.sr"))
                           .out;
    const char *ours = read_format("sigrok-sr/read-pio-registers.sr").changes;
    int count = 0;
    for (char *end; (ours = strchr(ours, '=')) != NULL; rows = end, count++)
        assert_near(strtod(++ours, NULL), strtod(rows, &end), 1e-5);
    assert_string_equal(rows, "\n");
    assert_true(count > 100);
}

TEST(sigroks_tables_and_a_session_without_its_rate_match_their_session)
{
    const char *right = read_format("sigrok-sr/rtc_ds1307_200khz.sr").changes;
    assert_string_equal(read_format("sigrok-csv-derived/ds1307_default.csv").changes, right);
    assert_string_equal(read_format("sigrok-csv-derived/ds1307_time.csv").changes, right);
    assert_string_equal(read_format("sigrok-csv-derived/ds1307_time_dedup_names.csv").changes,
                        right);
    const char *rateless = capture("formats/sigrok-sr/rtc_ds1307_200khz_no_samplerate.sr");
    assert_string_equal(read_file(rateless, 200000000).changes, right);
}

TEST(a_saleae_session_matches_saleaes_own_exports)
{
    const char *exported = read_format("saleae2-csv/cap1_digital.csv").changes;
    assert_string_equal(read_format("saleae2-csv/cap1_digital_iso.csv").changes, exported);
    const char *session = read_format("saleae2-sal/cap1.sal").changes;
    assert_memory_equal(session, exported, strlen(exported));
    /* It has one more edge, after the exported range. */
    assert_ptr_equal(strchr(session + strlen(exported), ':'), strrchr(session, ':'));
}

TEST(trimmed_and_triggered_sessions_span_what_their_metadata_says)
{
    struct reading trimmed = read_format("saleae2-sal/cap3_trimmed.sal");
    assert_near(strtod(trimmed.changes, NULL), 900506092, 100);
    assert_near((double)trimmed.end_ps, 0.90180056e12, 20000);
    /* Triggered by a rise of channel 1, 3.0174305 s in. */
    assert_string_equal(wire_of(read_format("saleae2-sal/lcd8157.sal"), "Channel 1"),
                        "-3017430500=0 0=1 ");
}

TEST(a_binary_export_has_the_times_in_its_files)
{
    struct reading reading = read_format("saleae2-bin/battery");
    for (int channel = 0; channel < 3; channel++) {
        size_t size;
        const char *file = file_text(
            capture(text_of("formats/saleae2-bin/battery/digital_%d.bin", channel)), &size);
        const char *ours = wire_of(reading, text_of("Channel %d", channel));
        for (size_t at = 44, level = !file[16]; at < size; at += 8, level = !level) {
            double seconds;
            memcpy(&seconds, file + at, sizeof seconds);
            ours = strchr(ours, ' ') + 1;
            assert_near(strtod(ours, NULL), seconds * 1e9, 0.001);
            assert_int_equal(strchr(ours, '=')[1], '0' + level);
        }
        assert_string_equal(strchr(ours, ' '), " ");
    }
}

TEST(a_dsview_session_has_the_bits_of_its_members)
{
    struct reading reading = read_format("dsview-dsl/hdd_mfm_RQDX3.dsl");
    zip_t *zip = zip_open(capture("formats/dsview-dsl/hdd_mfm_RQDX3.dsl"), ZIP_RDONLY, NULL);
    for (int probe = 0; probe < 3; probe++) {
        static char bits[1 << 20];
        zip_file_t *member = zip_fopen(zip, text_of("L-%d/0", probe), 0);
        size_t size = (size_t)zip_fread(member, bits, sizeof bits);
        zip_fclose(member);
        assert_string_equal(wire_of(reading, text_of("%d", probe)),
                            scan_bits(bits, size, 0, 1, 100000000));
    }
    zip_discard(zip);
}

/* Compares "time=value" pairs, of which awk's have the time in nanoseconds too. */
static void assert_same_values(const char *ours, const char *awks)
{
    assert_true(strlen(awks) > 10);
    for (char *a, *b; *awks; ours = a + 1, awks = b + 1) {
        assert_near(strtod(ours, &a), strtod(awks, &b), 0.002);
        assert_int_equal(a[1], b[1]);
        a = strchr(a, ' ');
        b = strchr(b, ' ');
    }
    assert_string_equal(ours, "");
}

TEST(tables_and_dumps_have_the_edges_that_awk_finds)
{
    /* Each program sets t and v for the lines that matter. */
    static const char *const cases[][3] = {
        {"saleae1-csv/precor_try7.csv", "Channel 5", "-F', ' 'NR>1{t=$1*1e9;v=$7}"},
        {"other-csv/ikalogic_scanaplus_spiflash_read16_onlyspi.csv", "CH2 CLK",
         "-F';' 'NR>1{gsub(/[ a-z]/,\"\",$1);t=$1*1e6;v=$3}"},
        {"vcd/chronovu_la8_spi.vcd", "Channel_3",
         "'/^#/{t=substr($1,2)*10} /^[01]3\\r/{v=substr($1,1,1)}"},
        {"vcd/ghdl_alu.vcd", "cin", "'/^#/{t=substr($1,2)/1e6} /^[01]#$/{v=substr($1,1,1)}"},
        {"vcd/icarus_i2c.vcd", "clk", "'/^#/{t=substr($1,2)/1e3} /^[01]&$/{v=substr($1,1,1)}"},
        {"vcd/migen_fractional_time.vcd", "sys_clk",
         "'/^#/{t=substr($1,2)} /^[01][$]$/{v=substr($1,1,1)}"},
        {"vcd/sigrok_libsigrok.vcd", "TMS", "'/^#/{t=substr($1,2)} / 0#/{v=0} / 1#/{v=1}"},
        {"vcd/verilator_vlt_dump.vcd", "clk",
         "'/^#/{t=substr($1,2)} /^[01][+]d$/{v=substr($1,1,1)}"},
        {"vcd/wokwi_rts.vcd", "D2", "'/^#/{t=substr($1,2)} /^[01]#$/{v=substr($1,1,1)}"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        /* Of several values at one time, the last counts. */
        struct run awk =
            run_shell("awk %s function put(){if(w!=\"\"&&w!=last)printf \"%%.4f=%%s \",s,w;last=w}"
                      " t+0!=s{put()} {s=t+0;w=v \"\"} END{put()}' '%s'",
                      cases[i][2], capture(text_of("formats/%s", cases[i][0])));
        assert_string_equal(awk.err, "");
        assert_same_values(wire_of(read_format(cases[i][0]), cases[i][1]), awk.out);
    }
}

TEST(oscilloscope_tables_start_and_step_as_their_headers_say)
{
    static const struct {
        const char *file, *start;
        int64_t hz;
    } scopes[] = {
        {"rigol_DS1054Z-A.csv", "-300:CH1=3.28,CH2=0.96,CH3=-0.16,CH4=0 -299:CH1=3.2,", 2000000000},
        {"rigol_DS1102E-B.csv", "-6000:CH1=4.4 -5980:CH1=4.32 -5940:CH1=4.4 ", 50000000},
        {"siglent_sds1202xe.csv", "0:CH1=1.16 2000:CH1=1.18 4000:CH1=1.2 ", 500000},
        {"tek_mdo4104c_i2c.csv", "-403000:CH1=4.96,CH2=4.92 -402980:CH1=5.12,CH2=5.08 ", 50000000},
    };
    for (size_t i = 0; i < COUNT_OF(scopes); i++) {
        struct reading reading = read_format(text_of("scope-csv/%s", scopes[i].file));
        assert_memory_equal(reading.changes, scopes[i].start, strlen(scopes[i].start));
        assert_int_equal(reading.sample_millihz, scopes[i].hz * 1000);
    }
}

TEST(the_oscilloscopes_i2c_is_found_and_is_a_ds1307s)
{
    struct feeding feeding =
        feed_file(capture("formats/scope-csv/tek_mdo4104c_i2c.csv"), options_for(BUS_I2C));
    assert_string_equal(feeding.map, "SCL?CH2,SDA?CH1");
    assert_contains(i2c_traffic(feeding), "S D0+ 00+ ");
    assert_contains(i2c_traffic(feeding), "S D1+ ");
    assert_contains(feeding.findings, "capture-cut");
    assert_lacks(feeding.findings, "input-level");
}

/* The data bytes and their answers that sigrok's decoder finds in a converted file. */
static const char *decoded_by_sigrok(const char *name, const char *pins)
{
    assert_int_equal(run_segsim("convert '%s' out.vcd", capture(name)).status, 0);
    return run_shell("sigrok-cli -i out.vcd -I vcd:compress=50 -P i2c:%s -A i2c=addr-data | awk "
                     "'/Address/{a=$4} /Data/{printf \"%%s:%%s\",a,$4;d=1} "
                     "/ACK/&&d{printf \"%%s \",/NACK/?\"-\":\"+\";d=0}'",
                     pins)
        .out;
}

TEST(decoded_tables_become_edges_that_sigrok_decodes_to_the_same_bytes)
{
    /* These two show the address in eight bits: 0x48 and 0x49 are the device 0x24. */
    const char *rows = "NR>1{printf \"24:%s%s \",substr($4,3),$6==\"ACK\"?\"+\":\"-\"}";
    const char *const cases[][2] = {
        {"formats/saleae-analyzer/i2c_export.csv", rows},
        {"formats/saleae-analyzer/i2c_export_resaved.csv", rows},
        {"formats/saleae-analyzer/logic2_i2c_table.csv",
         "NR>1&&/data/{printf \"3F:%s+ \",substr($8,3,2)}"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *bytes = run_shell("awk -F, '%s' '%s'", cases[i][1], capture(cases[i][0])).out;
        assert_true(strlen(bytes) > 500);
        assert_string_equal(decoded_by_sigrok(cases[i][0], "scl=SCL:sda=SDA"), bytes);
    }
}

TEST(a_nameless_saleae_session_is_mapped_so_that_it_decodes)
{
    struct feeding feeding =
        feed_file(capture("formats/saleae2-sal/I2C.sal"), options_for(BUS_I2C));
    assert_string_equal(feeding.map, "SCL?Channel 1,SDA?Channel 2");
    const char *bytes =
        decoded_by_sigrok("formats/saleae2-sal/I2C.sal", "scl=Channel_1:sda=Channel_2");
    assert_true(strlen(bytes) > 500);
}

TEST(lcd_captures_are_mapped_without_their_names)
{
    static const char *const cases[][2] = {
        {"ht1621-counter", "CS?D2,WR?D0,DATA?D1"}, {"ht1622-text", "CS?D2,WR?D0,DATA?D1"},
        {"radio-power-on", "CS?D2,WR?D0,DATA?D1"}, {"radio-running", "CS?D2,WR?D0,DATA?D1"},
        {"vk0192-demo", "CS?D2,WR?D0,DATA?D1"},    {"vkl060-thermometer", "SCL?D2,SDA?D0"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        run_shell("sed -E 's/ (CS|SCL) / D2 /; s/ (WR|SDA) / D0 /; s/ DATA / D1 /' '%s' >bare.vcd",
                  capture(text_of("lcd/%s.vcd", cases[i][0])));
        struct feed_options options = {.any_bus = true};
        assert_string_equal(feed_pipe(scratch_path("bare.vcd"), options).map, cases[i][1]);
    }
}

TEST(three_forms_of_one_capture_give_the_same_ram_and_timing)
{
    json_t *first = NULL;
    for (const char *const *form = (const char *[]){"vcd", "csv", "sr", NULL}; *form; form++) {
        json_t *report = run_json(run_segsim("replay '%s' --chip ht1621 --sample-rate 5MHz --json",
                                             capture(text_of("lcd/radio-power-on.%s", *form))));
        assert_string_equal(json_text_at(report, "ram"), "FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF");
        assert_near(json_number_at(report, "frames"), 70, 0);
        assert_near(json_number_at(json_find(report, "timing", "name", "wr_high"), "worst_ns"), 400,
                    0);
        first = first ? first : report;
        assert_true(json_equal(json_at(report, "timing"), json_at(first, "timing")));
    }
}

TEST(the_thermometers_log_gives_its_ram_and_no_timing)
{
    json_t *report = run_json(
        run_segsim("replay '%s' --chip vkl144 --json", capture("lcd/bu9792-thermometer.txt")));
    assert_string_equal(json_text_at(report, "ram"), "BF5377DFB72FF5FF00FFDFB0000000000000");
    assert_near(json_number_at(report, "frames"), 9, 0);
    assert_true(json_is_true(json_at(report, "state.display")));
    assert_near(json_number_at(json_find(report, "timing", "name", "scl_low"), "measured"), 0, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_file_converts_and_reads_back_the_same),
        cmocka_unit_test(sigrok_sessions_have_the_samples_that_sigrok_reads),
        cmocka_unit_test(a_mixed_session_has_the_edges_and_the_first_volts_that_sigrok_reads),
        cmocka_unit_test(an_analog_session_has_the_volts_that_sigrok_reads),
        cmocka_unit_test(sigroks_tables_and_a_session_without_its_rate_match_their_session),
        cmocka_unit_test(a_saleae_session_matches_saleaes_own_exports),
        cmocka_unit_test(trimmed_and_triggered_sessions_span_what_their_metadata_says),
        cmocka_unit_test(a_binary_export_has_the_times_in_its_files),
        cmocka_unit_test(a_dsview_session_has_the_bits_of_its_members),
        cmocka_unit_test(tables_and_dumps_have_the_edges_that_awk_finds),
        cmocka_unit_test(oscilloscope_tables_start_and_step_as_their_headers_say),
        cmocka_unit_test(the_oscilloscopes_i2c_is_found_and_is_a_ds1307s),
        cmocka_unit_test(decoded_tables_become_edges_that_sigrok_decodes_to_the_same_bytes),
        cmocka_unit_test(a_nameless_saleae_session_is_mapped_so_that_it_decodes),
        cmocka_unit_test(lcd_captures_are_mapped_without_their_names),
        cmocka_unit_test(three_forms_of_one_capture_give_the_same_ram_and_timing),
        cmocka_unit_test(the_thermometers_log_gives_its_ram_and_no_timing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
