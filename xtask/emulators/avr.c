/* An AVR core on libsimavr, timed in cycles.
 *
 * After link.h's arguments: MCU, then wADDRESS for each register whose stores go to xtask
 * and rADDRESS for each whose loads do. They replace simavr's own peripherals there.
 */
#include "link.h"

#include <simavr/sim_avr.h>

#define OPCODE_SLEEP 0x9588

static uint16_t opcode(const avr_t *avr) {
    return (uint16_t)(avr->flash[avr->pc] | avr->flash[avr->pc + 1] << 8);
}

/* simavr calls back before it adds an instruction's cycles, but a pin moves in the last one. */
static unsigned cycles_until_stored(const avr_t *avr) {
    int is_out = (opcode(avr) & 0xf800) == 0xb800;
    return is_out ? 1 : 2;
}

static void on_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *unused) {
    (void)unused;
    avr->data[address] = value;
    link_write(avr->cycle + cycles_until_stored(avr), address, value);
}

static uint8_t on_read(avr_t *avr, avr_io_addr_t address, void *unused) {
    (void)unused;
    return (uint8_t)link_read(avr->cycle, address);
}

static void log_errors(avr_t *avr, const int level, const char *format, va_list arguments) {
    (void)avr;
    if (level <= LOG_ERROR) vfprintf(stderr, format, arguments);
}

int main(int argc, char **argv) {
    if (argc < 6) fail("too few arguments");
    char **rest = link_open(argv);
    avr_global_logger_set(log_errors);
    avr_t *avr = avr_make_mcu_by_name(*rest);
    if (!avr || avr_init(avr)) fail("simavr cannot make an %s", *rest);
    if (flash.size > avr->flashend + 1) fail("the image does not fit an %s", *rest);
    avr_loadcode(avr, flash.bytes, flash.size, 0);
    avr->codeend = flash.size;

    while (*++rest) {
        unsigned io = (unsigned)AVR_DATA_TO_IO(number(*rest + 1));
        if (**rest == 'w') avr->io[io].w.c = on_write;
        if (**rest == 'r') avr->io[io].r.c = on_read;
    }

    uint32_t sp = avr->ramend;
    int unsettled = 0;
    while (opcode(avr) != OPCODE_SLEEP) {
        uint32_t pc = avr->pc;
        uint64_t before = avr->cycle;
        int moves_high_half = (opcode(avr) & 0xfe0f) == 0xbe0e; /* out SPH, Rr */
        if (avr_run(avr) != cpu_Running) fail("crashed at %#" PRIx32, pc);
        if (avr->pc == 0) fail("jumped to the reset vector from %#" PRIx32, pc);
        /* A prologue writes SPH, then SREG, then SPL: in between the pointer means nothing. */
        unsettled = moves_high_half ? 2 : unsettled - (unsettled > 0);
        if (!unsettled) sp = (uint32_t)(avr->data[R_SPH] << 8 | avr->data[R_SPL]);
        link_step(avr->cycle, pc, (uint32_t)(avr->cycle - before), sp);
    }
    link_sleep();
    return 0;
}
