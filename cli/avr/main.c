/* segsim-avr: real AVR firmware as the bus master. A program of its own, because libsimavr is
 * under the GPL. */
#include <string.h>

#include "cli/avr/harness.h"
#include "cli/chip_options.h"
#include "cli/session.h"
#include "cli/terminal.h"
#include "config.h"
#include "sim/text.h"

#define DEFAULT_RUN_PS PS_PER_S
#define FASTEST_MCU_HZ 1000000000

static struct session session;
static struct machine machine;
static struct harness harness;

static bool prepare(const struct args *args, struct error *error)
{
    int64_t millihz = 0;
    if (!session_configure(&session, args, true, error) ||
        !args_quantity(args, "clock", QUANTITY_FREQUENCY, &millihz, error))
        return false;
    int64_t clock_hz = millihz / MILLIHZ_PER_HZ;
    if (args_flag(args, "clock") && (clock_hz < 1000 || clock_hz > FASTEST_MCU_HZ))
        return FAIL(error, "--clock: %s is no clock of an AVR; write it like 16MHz",
                    frequency_text(millihz).s);
    if (!machine_load(&machine, session.input, args_value(args, "mcu"), clock_hz, error) ||
        !harness_map(&harness, &machine, &session.config.part, args_value(args, "map"), error))
        return false;
    if (harness.wires[PIN_VDD].port) { /* the port is an input after reset */
        session.config.first.high &= (uint8_t)~PIN_BIT(PIN_VDD);
        session.config.first.released &= (uint8_t)~PIN_BIT(PIN_VDD);
    }
    session.config.may_turn_untimed = harness.spi || harness.twi;
    if (!args_flag(args, "until"))
        session.until_ps = DEFAULT_RUN_PS;
    text_append(session.report.source, sizeof session.report.source, "%s at %s", machine.mcu,
                frequency_text(machine.clock_hz * MILLIHZ_PER_HZ).s);
    for (int pin = 0; pin < PIN_COUNT; pin++)
        session.report.channels[pin] = harness.wires[pin].port ? harness.wires[pin].name : NULL;
    return session_start(&session, error);
}

/* What happened up to a crash is still reported: it is the best clue to it. */
static int run_firmware(void)
{
    harness_run(&harness, &session.board,
                session.stop_ps == TIME_NEVER ? session.until_ps : session.stop_ps);
    const char *crash = machine_crash(&machine);
    if (!crash)
        return session_finish(&session, NULL);
    session.stop_ps = machine_time_ps(&machine);
    session.report.aborted = "the firmware crashed";
    int status = session_finish(&session, NULL);
    struct error error;
    error_set(&error,
              "%s: the firmware crashed at %s, near address 0x%X: %s. Check --mcu, and look "
              "for a stack overflow or a wild pointer.",
              session.input, time_text(session.stop_ps).s, machine.last_good_pc, crash);
    print_failure(&error);
    return status;
}

static int run(const struct args *args)
{
    struct error error;
    int status = prepare(args, &error) ? run_firmware() : print_failure(&error);
    session_close(&session);
    return status;
}

static const struct option firmware_options[] = {
    {"mcu", "NAME", "The AVR, such as atmega328p (default: what the file says)"},
    {"clock", "FREQ", "Its clock before any CLKPR prescaler, such as 16MHz"},
    {"map", "PIN=PORT,...",
     "The wiring, such as CS=PB1,WR=PB0,DATA=PD7 or SCL=PC5,SDA=PC4; also RD, IRQ, OSCI and VDD"},
    {"until", "TIME", "How long to run (default 1s)"},
    {"at", "TIME", "The same, but pictures show that very moment"},
    {"running", NULL, "The chip is already set up and lit"},
    {0},
};

static const struct option_group groups[] = {
    {"The firmware", firmware_options},
    {"The chip", chip_options},
    {NULL, session_options},
    {"The verdict", verdict_options},
    {"The report", report_options},
    {"Files to write", recording_options},
    {NULL, picture_options},
    {NULL, waves_options},
    {0},
};

static const struct command command = {
    .name = "segsim-avr",
    .operands = "FIRMWARE.elf --mcu NAME --clock FREQ --chip PART --map PINS",
    .summary =
        "Run unmodified AVR firmware against a simulated chip, and report as 'segsim check'.",
    .details = "Bit-banged pins are exact to the CPU cycle. Hardware SPI and TWI work on their own "
               "pins, but their timing is not measured. The exit status is 1 if the check fails or "
               "the firmware crashes.",
    .least_operands = 1,
    .most_operands = 1,
    .groups = groups,
    .examples = "segsim-avr app.elf --mcu atmega328p --clock 16MHz --chip vk1024b \\\n"
                "    --map CS=PB1,WR=PB0,DATA=PD7 --panel glass.csv --until 2s\n"
                "# An Arduino sketch that uses Wire; look at the run afterwards\n"
                "segsim-avr sketch.ino.elf --mcu atmega328p --clock 16MHz --chip vkl076 \\\n"
                "    --map SCL=PC5,SDA=PC4 --vcd run.vcd\n"
                "segsim view run.vcd --chip vkl076",
    .run = run,
};

#ifdef __SANITIZE_ADDRESS__
/* libsimavr has no way to free what it allocates while it loads. */
const char *__lsan_default_suppressions(void);
const char *__lsan_default_options(void);

const char *__lsan_default_suppressions(void)
{
    return "leak:libsimavr\n";
}

const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}
#endif

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "--version") == 0) {
        puts("segsim-avr " SEGSIM_VERSION);
        return terminal_finish(EXIT_FINE);
    }
    return command_main(&command, argc - 1, argv + 1);
}
