#include "cli/avr/machine.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <avr_uart.h>
#include <gelf.h>

/* libsimavr reports a stray access and then carries it out, so its memories are made as large as
 * an instruction can address. Pages that are never touched cost nothing. */
enum { DATA_SPACE = 0x10000 + 64, FLASH_SPACE = 0x1000000 + 64 };

/* libsimavr's logger is global and has no context. */
static const char *complaint;

static void listen(avr_t *avr, const int level, const char *format, va_list arguments)
{
    (void)arguments;
    if (level != LOG_ERROR || complaint || !avr)
        return;
    if (strstr(format, "Invalid Opcode"))
        complaint = "it met an invalid instruction";
    else if (strstr(format, "Invalid write"))
        complaint = "it wrote outside its RAM";
    else if (strstr(format, "Invalid read"))
        complaint = "it read outside its RAM";
    if (complaint)
        avr->state = cpu_Crashed;
}

const char *machine_crash(const struct machine *machine)
{
    if (complaint)
        return complaint;
    return machine->avr->state == cpu_Crashed ? "it ran outside its program" : NULL;
}

/* The default would keep to real time. */
static void sleep_for_no_time(avr_t *avr, avr_cycle_count_t cycles)
{
    (void)avr, (void)cycles;
}

/* avr-libc's note ends with the name that the program was built for. */
static void take_device_name(struct machine *machine, const Elf_Data *note)
{
    const char *bytes = note->d_buf;
    for (size_t at = 0; bytes && at + 3 < note->d_size; at++)
        if (memcmp(bytes + at, "\0at", 3) == 0)
            snprintf(machine->mcu, sizeof machine->mcu, "%.*s", (int)(note->d_size - at - 1),
                     bytes + at + 1);
}

/* libsimavr trusts the file, so everything that it will look at is checked first. */
static bool sections_are_whole(Elf *elf, struct machine *machine)
{
    size_t names;
    bool has_text = false;
    if (elf_getshdrstrndx(elf, &names) != 0)
        return false;
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section));) {
        GElf_Shdr header;
        const char *name =
            gelf_getshdr(section, &header) ? elf_strptr(elf, names, header.sh_name) : NULL;
        Elf_Data *data = name ? elf_getdata(section, NULL) : NULL;
        if (!name || (header.sh_size > 0 && !data))
            return false;
        if (data && strcmp(name, ".note.gnu.avr.deviceinfo") == 0)
            take_device_name(machine, data);
        has_text |= strcmp(name, ".text") == 0 && data && data->d_buf;
        if (header.sh_type == SHT_SYMTAB && header.sh_entsize != sizeof(Elf32_Sym))
            return false;
        GElf_Sym symbol;
        for (int i = 0; header.sh_type == SHT_SYMTAB && gelf_getsym(data, i, &symbol); i++)
            if (!elf_strptr(elf, header.sh_link, symbol.st_name))
                return false;
    }
    return has_text;
}

static bool check_elf(struct machine *machine, const char *path, struct error *error)
{
    int descriptor = open(path, O_RDONLY);
    if (descriptor < 0)
        return FAIL(error, "%s: cannot open it: %s", path, strerror(errno));
    elf_version(EV_CURRENT);
    Elf *elf = elf_begin(descriptor, ELF_C_READ, NULL);
    GElf_Ehdr header;
    const char *problem = NULL;
    if (!elf || elf_kind(elf) != ELF_K_ELF || !gelf_getehdr(elf, &header))
        problem = "is not an ELF file; give the .elf that avr-gcc links, not a .hex or a source";
    else if (header.e_machine != EM_AVR)
        problem = "is an ELF file for another processor, not for AVR; build it with avr-gcc";
    else if (header.e_type != ET_EXEC)
        problem = "is an object file, not a linked program; link it first";
    else if (!sections_are_whole(elf, machine))
        problem = "is cut short or damaged; build it again";
    elf_end(elf);
    close(descriptor);
    return !problem || FAIL(error, "%s: %s", path, problem);
}

/* libsimavr prints on both streams while it loads, which would spoil the report. */
static void swap_streams(int others[2])
{
    for (int i = 0; i < 2; i++) {
        fflush(i ? stderr : stdout);
        int was = dup(STDOUT_FILENO + i);
        dup2(others[i], STDOUT_FILENO + i);
        close(others[i]);
        others[i] = was;
    }
}

static bool widen(uint8_t **memory, size_t used, size_t size)
{
    uint8_t *wider = calloc(size, 1);
    if (!wider)
        return false;
    memcpy(wider, *memory, used);
    free(*memory);
    *memory = wider;
    return true;
}

static void silence_uarts(avr_t *avr)
{
    for (int name = '0'; name <= '3'; name++) {
        uint32_t flags = 0; /* no echo, and no real-time sleep while it is polled */
        avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS(name), &flags);
    }
}

/* libsimavr has no clock prescaler. A 1 in the top bit alone unlocks it for four cycles. */
static void clkpr_written(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct machine *machine = context;
    if (value == 0x80) {
        machine->unlocked_cycle = avr->cycle;
    } else if (value <= 8 && machine->unlocked_cycle && avr->cycle - machine->unlocked_cycle <= 4) {
        machine->prescaled_ps = machine_time_ps(machine);
        machine->prescaled_cycle = avr->cycle;
        machine->prescaler_shift = avr->data[address] = value;
        avr->frequency = (uint32_t)(machine->clock_hz >> value);
    }
}

static void add_prescaler(struct machine *machine)
{
    static const char *const without[] = {"atmega8", "atmega16", "atmega32", "atmega128"};
    for (size_t i = 0; i < COUNT_OF(without); i++)
        if (strcmp(machine->avr->mmcu, without[i]) == 0)
            return;
    avr_register_io_write(machine->avr, strstr(machine->mcu, "tiny") ? 0x46 : 0x61, clkpr_written,
                          machine);
}

static bool build_machine(struct machine *machine, const char *path, const char *mcu,
                          struct error *error)
{
    elf_firmware_t *firmware = &machine->firmware;
    if (elf_read_firmware(path, firmware) != 0)
        return FAIL(error, "%s: holds no program that can be loaded; build it again", path);
    if (mcu || firmware->mmcu[0])
        snprintf(machine->mcu, sizeof machine->mcu, "%.63s", mcu ? mcu : firmware->mmcu);
    for (char *c = machine->mcu; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    machine->clock_hz = machine->clock_hz ? machine->clock_hz : firmware->frequency;
    if (!machine->mcu[0] || !machine->clock_hz)
        return FAIL(error, "%s: does not name its %s; give %s", path,
                    machine->mcu[0] ? "clock" : "MCU",
                    machine->mcu[0] ? "--clock 16MHz, say" : "--mcu atmega328p --clock 16MHz, say");
    avr_t *avr = machine->avr = avr_make_mcu_by_name(machine->mcu);
    if (!avr)
        return FAIL(error,
                    "--mcu: libsimavr has no '%s'; it has parts such as atmega328p, "
                    "atmega32u4, atmega2560 and attiny85",
                    machine->mcu);
    avr_init(avr);
    if ((uint64_t)firmware->flashbase + firmware->flashsize > avr->flashend + UINT64_C(1) ||
        firmware->eesize > avr->e2end + 1 || firmware->fusesize > sizeof avr->fuse)
        return FAIL(error, "%s: does not fit in an %s; check --mcu", path, machine->mcu);
    /* The file may ask libsimavr to write traces and a console of its own. */
    firmware->tracecount = 0;
    firmware->command_register_addr = firmware->console_register_addr = 0;
    firmware->frequency = (uint32_t)machine->clock_hz;
    avr_load_firmware(avr, firmware);
    avr->sleep = sleep_for_no_time;
    silence_uarts(avr);
    add_prescaler(machine);
    return (widen(&avr->data, avr->ramend + 1U, DATA_SPACE) &&
            widen(&avr->flash, avr->flashend + 1U, FLASH_SPACE)) ||
           FAIL(error, "out of memory");
}

bool machine_load(struct machine *machine, const char *path, const char *mcu, int64_t clock_hz,
                  struct error *error)
{
    if (!check_elf(machine, path, error))
        return false;
    machine->clock_hz = clock_hz;
    avr_global_logger_set(listen);
    int streams[2] = {open("/dev/null", O_WRONLY), open("/dev/null", O_WRONLY)};
    swap_streams(streams);
    bool built = build_machine(machine, path, mcu, error);
    swap_streams(streams);
    close(streams[0]);
    close(streams[1]);
    return built;
}

avr_io_t *machine_find_io(const struct machine *machine, const char *kind, const avr_io_t *after)
{
    avr_io_t *io = after ? after->next : machine->avr->io_port;
    while (io && !(io->kind && strcmp(io->kind, kind) == 0))
        io = io->next;
    return io;
}
