#include "chips/assumptions.h"

#include "sim/text.h"

enum scope { EVERY_PART, RELATIVES, ON_3WIRE, ON_I2C };

/* clang-format off */
static const struct {
    enum scope scope;
    unsigned traits;
    enum quirk quirk;
    const char *text;
} assumptions[ASSUMPTION_COUNT] = {
    [ASSUME_BORROWED_FIGURES] = {RELATIVES, 0, QUIRK_COUNT,
        "the AC limits, clock corners and currents are those of the nearest Vinka part."},
    [ASSUME_CODES] = {ON_3WIRE, PART_CODES_ASSUMED, QUIRK_COUNT,
        "the command codes are those of the HT1622."},
    [ASSUME_PRINTED_CODES] = {ON_3WIRE, 0, QUIRK_CODES,
        "the codes printed for CLR TIMER, CLR WDT, RC and EXT are right, though every relative "
        "has others."},
    [ASSUME_NINTH_CLOCK] = {ON_3WIRE, 0, QUIRK_COMMAND_BITS,
        "a command acts on its ninth clock, so one cut off after eight is lost."},
    [ASSUME_FRAGMENT_LOST] = {ON_3WIRE, 0, QUIRK_COUNT,
        "when /CS rises, whole nibbles stay and a fragment is lost; a frame with an invalid ID is "
        "ignored."},
    [ASSUME_WIRE3_WRAP] = {ON_3WIRE, 0, QUIRK_COUNT,
        "the address wraps to 0 at its width, and a write where there is no cell vanishes."},
    [ASSUME_DATA_RELEASE] = {ON_3WIRE, PART_READS, QUIRK_COUNT,
        "DATA follows a /RD fall at once and is released when /CS rises; in read-modify-write the "
        "chip yields it to the host after the fourth /RD pulse."},
    [ASSUME_LCD_ON_REMEMBERED] = {ON_3WIRE, 0, QUIRK_COUNT,
        "LCD ON is remembered across SYS DIS, so SYS EN alone brings the display back."},
    [ASSUME_EXT_UNDER_SYS_DIS] = {ON_3WIRE, 0, QUIRK_EXT_STOPS,
        "SYS DIS stops an external clock on Vinka's parts, and does not on Holtek's."},
    [ASSUME_RESET_BIAS] = {ON_3WIRE, PART_BIAS_COMMAND, QUIRK_COUNT,
        "after reset the drive is 1/2 bias with 2 COM, and a COM beyond the duty stays idle."},
    [ASSUME_256K] = {ON_3WIRE, PART_BIAS_COMMAND, QUIRK_COUNT,
        "256 kHz is 262144 Hz, with corners of 192 and 320 x 1024 Hz."},
    [ASSUME_CLEARS] = {ON_3WIRE, PART_TIME_BASE, QUIRK_COUNT,
        "CLR TIMER and CLR WDT also clear the prescaler; /IRQ is released for the first half "
        "period after a clear; a change of rate keeps every counter."},
    [ASSUME_TONE_PHASE] = {ON_3WIRE, PART_BUZZER, QUIRK_COUNT,
        "the tone's divider runs freely from reset, and the pitch after reset is 2 kHz."},
    [ASSUME_TYPE_A] = {ON_3WIRE, 0, QUIRK_WAVEFORM,
        "the drive inverts in the middle of each COM slot, and with the display off every COM and "
        "SEG pin sits at VLCD."},
    [ASSUME_SCAN] = {EVERY_PART, 0, QUIRK_COUNT,
        "a row of RAM is latched as its COM slot begins; the scan starts at COM0 when the display "
        "comes on or the duty or frame rate changes."},
    [ASSUME_ADDRESS_ZERO] = {ON_I2C, 0, QUIRK_ADDRESS_ZERO,
        "address 0 means 0x09, as printed, though that may be a misprint for 01001."},
    [ASSUME_FIRST_SEG] = {ON_I2C, 0, QUIRK_FIRST_SEG,
        "the first SEG pin is at address 0."},
    [ASSUME_VKL_WRAP] = {ON_I2C, 0, QUIRK_COUNT,
        "the RAM has 36 cells, and the address wraps from 0x23 to 0."},
    [ASSUME_REPEATED_START_READ] = {ON_I2C, 0, QUIRK_COUNT,
        "a read works after a repeated START as it does after the STOP that the datasheet shows."},
    [ASSUME_RESERVED_BITS] = {ON_I2C, 0, QUIRK_COUNT,
        "bits 2 and 0 of the system command do nothing on a part that prints them as 0."},
    [ASSUME_UNKNOWN_ACKED] = {ON_I2C, 0, QUIRK_COUNT,
        "an unknown command is acknowledged and ignored, and its top bit still counts."},
    [ASSUME_VKL_DIVIDERS] = {ON_I2C, 0, QUIRK_COUNT,
        "frames are 408, 464, 512 and 616 clocks; blinking starts lit, when its rate is set or "
        "the display comes on."},
    [ASSUME_POWER_ON_WAIT] = {ON_I2C, 0, QUIRK_COUNT,
        "the chip listens from 100 us after power-on; the datasheet asks for that in one place "
        "and for 1 ms in another."},
    [ASSUME_HP_VOLTAGE] = {ON_I2C, 0, QUIRK_COUNT,
        "high-performance mode works with under 3 V across the glass, though ROHM's like parts "
        "ask for 3 V."},
    [ASSUME_SDA_DELAY] = {ON_I2C, 0, QUIRK_COUNT,
        "a command acts on its eighth bit, and SDA follows an SCL fall by 300 ns (tAA is 900 ns "
        "at most)."},
    [ASSUME_RAM_AT_POWER_ON] = {EVERY_PART, 0, QUIRK_COUNT,
        "RAM is undefined at power-on; it is drawn as one fixed random pattern."},
    [ASSUME_OUT_OF_RANGE] = {EVERY_PART, 0, QUIRK_COUNT,
        "outside its supply range the chip works on, down to 1 V, where it loses its state."},
};
/* clang-format on */

bool assumption_applies(enum assumption assumption, const struct part *part)
{
    enum scope scope = assumptions[assumption].scope;
    enum quirk quirk = assumptions[assumption].quirk;
    unsigned traits = assumptions[assumption].traits;
    bool in_scope = scope == EVERY_PART || (scope == RELATIVES && part->relative) ||
                    scope == (part->bus == BUS_I2C ? ON_I2C : ON_3WIRE);
    return assumption != ASSUME_NOTHING && in_scope && (!traits || part_has(part, traits)) &&
           (quirk == QUIRK_COUNT || quirk_applies(quirk, part));
}

const char *assumption_text(enum assumption assumption)
{
    return assumptions[assumption].text;
}

enum quirk assumption_quirk(enum assumption assumption)
{
    return assumptions[assumption].quirk;
}

void assumption_raise(struct findings *findings, const struct board_config *config, int64_t time_ps,
                      enum assumption assumption, const char *format, ...)
{
    enum quirk quirk = assumption_quirk(assumption);
    if ((quirk != QUIRK_COUNT && !quirk_assumed(config, quirk)) ||
        findings_repeat(findings, FINDING_UNDOCUMENTED, (int)assumption))
        return;
    char message[FINDING_MESSAGE_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_list(message, sizeof message, format, arguments);
    va_end(arguments);
    text_append(message, sizeof message, " Assumed: %s", assumption_text(assumption));
    if (quirk != QUIRK_COUNT) {
        const struct quirk_info *info = quirk_info(quirk);
        const char *other = info->choices[!config->quirks[quirk]];
        text_append(message, sizeof message, " For the other reading, use --quirk %s=%s.",
                    info->name, other ? other : "N");
    }
    findings_add(findings, FINDING_UNDOCUMENTED, (int)assumption, time_ps, "%s", message);
}
