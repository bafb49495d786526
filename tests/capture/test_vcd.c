#include "sim/capture/vcd_writer.h"
#include "tests/capture/captures.h"

#define TWO_WIRES "$var wire 1 ! A $end\n$var wire 1 \" B $end\n$enddefinitions $end\n"
#define HEAD "$timescale 1 ns $end\n" TWO_WIRES /* four lines */

TEST(words_may_be_split_by_any_white_space)
{
    const char *const layouts[] = {
        HEAD "#0\n1!\n0\"\n#25\n0!\n#30\n",
        HEAD "#0 1! 0\"\n#25 0!\n#30",
        "\r\n$timescale\r\n\t1ns\r\n$end\r\n  " TWO_WIRES "#0\r\n$dumpvars\r\n1!\r\n0\"\r\n$end\r\n"
        "#25\r\n0!\r\n#30\r\n",
        "$timescale 1ns $end\r$var wire 1 ! A $end\r$var wire 1 \" B $end\r$enddefinitions $end\r"
        "#0\r1!\r0\"\r#25\r0!\r#30\r",
        "META samplerate: 1\n" HEAD "#0 b1 ! 0 \" $comment 1! $end #25 0! #30\n",
    };
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        struct reading reading = read_text(layouts[i]);
        assert_string_equal(reading.changes, "0:A=1,B=0 25:A=0");
        assert_int_equal(reading.end_ps, 30000);
        assert_string_equal(reading.findings, "");
    }
}

TEST(timescales_run_from_femtoseconds_to_seconds)
{
    const char *const cases[][3] = {
        {"1 fs", "2500499", "2.5"}, {"100ps", "25", "2.5"},
        {"10 us", "3", "30000"},    {"1 s", "2", "2000000000"},
        {"62.5 ns", "3", "187.5"},  {"1ns", "3.2", "3.2"},
        {"100 fs", "15", "0.002"},  {"1ps", "8640000000000000000", "8640000000000000"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(read_text(text_of("$timescale %s $end\n" TWO_WIRES "#%s 1!\n",
                                              cases[i][0], cases[i][1]))
                                .changes,
                            text_of("%s:A=1", cases[i][2]));
}

TEST(a_tick_without_a_timescale_is_a_nanosecond_or_the_given_sample)
{
    const char *path = scratch_file("bare.vcd", TWO_WIRES "#4 1!\n");
    assert_string_equal(read_file(path, 0).changes, "4:A=1");
    assert_string_equal(read_file(path, 2000000 * MILLIHZ_PER_HZ).changes, "2000:A=1");
}

TEST(only_a_stated_rate_makes_the_times_samples)
{
    assert_int_equal(read_text("$comment measured at 5 MHz $end " HEAD).sample_millihz, 0);
    const char *path = scratch_file(
        "sigrok.vcd", "$comment\n  Acquisition with 2/8 channels at 2.4 MHz\n$end " HEAD);
    assert_int_equal(read_file(path, 0).sample_millihz, 2400000000);
    assert_int_equal(read_file(path, 1000).sample_millihz, 2400000000);
}

TEST(vectors_become_bits_and_short_values_are_padded)
{
    struct reading reading = read_text("$var reg 3 #$ P [2:0] $end $var reg 2 % Q[0:1] $end\n"
                                       "$var wire 1 & R [7] $end $enddefinitions $end\n"
                                       "#1 b1 #$ b10 % #2 bz0 #$ #3 bx #$ U& #4 b110 #$\n");
    assert_string_equal(reading.names, "P[2],P[1],P[0],Q[0],Q[1],R[7]");
    assert_string_equal(reading.changes,
                        "1:P[2]=0,P[1]=0,P[0]=1,Q[0]=1,Q[1]=0 2:P[2]=z,P[1]=z,P[0]=0"
                        " 3:P[2]=x,P[1]=x,P[0]=x,R[7]=x 4:P[2]=1,P[1]=1,P[0]=0");
}

TEST(codes_may_look_like_digits_times_or_keywords)
{
    assert_string_equal(read_text("$var wire 1 3 A $end $var wire 1 # B $end $var wire 1 $ C $end\n"
                                  "$var wire 1 #3 D $end $enddefinitions $end\n"
                                  "#1\n03\n1#\n0$\n1#3\n#2\n13\n0#3\n")
                            .changes,
                        "1:A=0,B=1,C=0,D=1 2:A=1,D=0");
}

TEST(reals_are_volts_and_strings_are_skipped)
{
    assert_string_equal(
        read_text("$var real 64 ! V $end $var string 1 s S $end $enddefinitions $end"
                  "\n#0 r3.3 ! sIDLE s #5 r-1.5e-3 ! #6 rNaN !\n")
            .changes,
        "0:V=3.3 5:V=-0.0015");
}

TEST(damage_is_reported_on_its_line)
{
    const char *const cases[][2] = {
        {HEAD "#10\n1!\n#20\n0!\n#15\n1!\n", ":9: time runs backwards, from 0.02 us to 0.015 us"},
        {HEAD "#10\n1!\n#20\n0?\n#30\n", ":8: no $var declares the code '?'"},
        {HEAD "#10\n1!\n#2o\n0!\n", ":7: '#2o' is no time stamp"},
        {HEAD "#10\nhello\n#20\n", ":6: "},
        {HEAD "#10\n7!\n#20\n", ":6: '7!' is neither a time stamp nor a value"},
        {HEAD "#20 1! #10 0! #30", ":5: time runs backwards"},
        {HEAD "b012 !\n#20\n", ":5: 'b012' is no vector"},
        {HEAD "r1.5 !\n#20\n", ":5: '!' gets a real value"},
        {HEAD "#8640000000000001\n1!\n", ":5: '#8640000000000001' is beyond the limit of 100 days"},
        {HEAD "#99999999999999999999999999\n1!\n", "is beyond the limit"},
        {HEAD "#5 1!\n" HEAD, ":6: $timescale comes after the header"},
        {"$timescale 1 fortnight $end\n" TWO_WIRES, ":1: '1 fortnight' is no timescale"},
        {"$timescale\xC2\xA0"
         "10 us $end\n" TWO_WIRES,
         "the header is damaged"},
        {"$var wire ! A $end\n" TWO_WIRES, ":1: '$var wire ! A' is malformed"},
        {"$var wire 2 ! A $end\n" TWO_WIRES, ":2: the code '!' already stands for"},
        {"$var wire 70000 ! A $end\n", "passes a limit"},
        {"$var wire 1 ! A $end\n#0\n1!\n", ":2: '#0' comes before $enddefinitions"},
        {"$var wire 1 ! A $end\n$var wi", "ends inside the VCD header"},
        {"$enddefinitions $end\n", "it has no channels"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(read_text(cases[i][0]).error, cases[i][1]);
}

TEST(a_file_cut_anywhere_gives_what_came_before)
{
    const char *whole = HEAD "#100\n1!\n#200\nb0 !\n#300\n1\"\n#400\n0\"\n";
    const char *all = "100:A=1 200:A=0 300:B=1 400:B=0";
    for (size_t size = strlen(HEAD); size <= strlen(whole); size++) {
        struct reading reading = read_file(scratch_bytes("cut.vcd", whole, size), 0);
        assert_null(reading.error);
        assert_memory_equal(reading.changes, all, strlen(reading.changes));
    }
    static const char padded[4000] = HEAD "#100\n1!\n#2";
    assert_contains(read_file(scratch_bytes("cut.vcd", padded, sizeof padded), 0).findings,
                    "capture-cut");
    assert_contains(read_text(HEAD "#100\n1!\n#20").findings, "capture-cut");
    assert_contains(read_text(HEAD "#100\n1!\n#200\n0").findings, "capture-cut");
}

TEST(a_word_may_not_exceed_the_window_but_a_line_may)
{
    struct bytes line = {0}, word = {0};
    fputs(HEAD, bytes_stream(&line));
    fputs(HEAD "#", bytes_stream(&word));
    for (int i = 1; i <= 300000; i++) {
        fprintf(line.stream, "#%d ", i);
        fputc('0', word.stream);
    }
    fputs("1!\n", line.stream);
    assert_string_equal(read_file(bytes_file(&line, "line.vcd"), 0).changes, "300000:A=1");
    assert_contains(read_file(bytes_file(&word, "word.vcd"), 0).error, "limit of 256 KiB");
}

TEST(stamps_of_every_width_are_read_across_many_windows)
{
    struct bytes file = {0}, expected = {0};
    fputs(HEAD, bytes_stream(&file));
    uint64_t seed = 1, time = 0;
    for (int i = 0; i < 53000; i++) {
        time += 1 + random_below(&seed, 3 + time / 1000);
        const char *gap = (const char *[]){"\n", "\n", " ", "\r\n", "\n\n"}[random_below(&seed, 5)];
        fprintf(file.stream, "#%llu%s%d!%s", (unsigned long long)time, gap, i % 2, gap);
        fprintf(bytes_stream(&expected), "%s%llu:A=%d", i ? " " : "", (unsigned long long)time,
                i % 2);
    }
    assert_true(time > 1000000000000000 / 10);
    assert_string_equal(read_file(bytes_file(&file, "long.vcd"), 0).changes, bytes_text(&expected));
}

TEST(the_writer_gives_standard_text_with_safe_names)
{
    struct bytes text = {0};
    struct error error;
    struct vcd_writer *writer = vcd_writer_open(bytes_stream(&text), NULL);
    int wire = vcd_writer_wire(writer, "top.lcd", "a $end\nb");
    int real = vcd_writer_real(writer, "top", "COM0");
    vcd_writer_alias(writer, "other", "", wire);
    vcd_writer_level(writer, 0, wire, LEVEL_RELEASED);
    vcd_writer_microvolts(writer, 0, real, 1100000);
    vcd_writer_level(writer, 5, wire, LEVEL_RELEASED);
    vcd_writer_level(writer, 7, wire, LEVEL_LOW);
    assert_true(vcd_writer_finish(writer, 9, &error));
    assert_string_equal(bytes_text(&text),
                        "$version segsim $end\n$timescale 1 ps $end\n"
                        "$scope module top $end\n$scope module lcd $end\n"
                        "$var wire 1 % a__end_b $end\n$upscope $end\n"
                        "$var real 64 & COM0 $end\n$upscope $end\n"
                        "$scope module other $end\n$var wire 1 % _ $end\n$upscope $end\n"
                        "$enddefinitions $end\n#0\nz%\nr1.1 &\n#7\n0%\n#9\n");
}

TEST(thousands_of_written_signals_keep_their_own_codes)
{
    struct bytes file = {0}, expected = {0};
    struct error error;
    struct vcd_writer *writer = vcd_writer_open(bytes_stream(&file), NULL);
    for (int i = 0; i < 9000; i++)
        vcd_writer_wire(writer, "", text_of("w%d", i));
    for (int i = 0; i < 9000; i += 89) {
        vcd_writer_level(writer, (i - 50) * PS_PER_NS, i, LEVEL_HIGH);
        fprintf(bytes_stream(&expected), "%s%d:w%d=1", i ? " " : "", i - 50, i);
    }
    assert_true(vcd_writer_finish(writer, 0, &error));
    assert_string_equal(read_file(bytes_file(&file, "many.vcd"), 0).changes, bytes_text(&expected));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(words_may_be_split_by_any_white_space),
        cmocka_unit_test(timescales_run_from_femtoseconds_to_seconds),
        cmocka_unit_test(a_tick_without_a_timescale_is_a_nanosecond_or_the_given_sample),
        cmocka_unit_test(only_a_stated_rate_makes_the_times_samples),
        cmocka_unit_test(vectors_become_bits_and_short_values_are_padded),
        cmocka_unit_test(codes_may_look_like_digits_times_or_keywords),
        cmocka_unit_test(reals_are_volts_and_strings_are_skipped),
        cmocka_unit_test(damage_is_reported_on_its_line),
        cmocka_unit_test(a_file_cut_anywhere_gives_what_came_before),
        cmocka_unit_test(a_word_may_not_exceed_the_window_but_a_line_may),
        cmocka_unit_test(stamps_of_every_width_are_read_across_many_windows),
        cmocka_unit_test(the_writer_gives_standard_text_with_safe_names),
        cmocka_unit_test(thousands_of_written_signals_keep_their_own_codes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
