/* The line protocol between an emulated core and xtask, which plays its peripherals.
 *
 * All numbers are hexadecimal. TIME is in the core's own unit: instructions or cycles.
 *
 *   w TIME ADDRESS VALUE   the core stored to a peripheral
 *   r TIME ADDRESS         the core loads from one; xtask answers with a line, VALUE
 *   p ADDRESS COST         what the instruction at ADDRESS cost since the last marker
 *   s BYTES DEEPEST        how far the stack grew since the last marker, and since reset
 *   h BYTES                the core went to sleep, its stack having grown this far
 *
 * `p` and `s` lines come just before the `w` of a store to the marker.
 * A core that crashes or runs out of time says so on stderr and exits.
 */
#ifndef LINK_H
#define LINK_H

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define fail(...) (fprintf(stderr, __VA_ARGS__), fputc('\n', stderr), exit(1))

static struct {
    uint8_t *bytes;
    uint32_t base, size;
} flash;

static uint32_t marker;
static uint64_t time_limit;
static uint32_t *costs; /* one for each 16 bits of flash */
static uint32_t stack_at_marker, stack_now, stack_lowest, stack_top, stack_deepest;

static uint64_t number(const char *text) { return strtoull(text, NULL, 16); }

/* Takes the arguments that every core starts with, FLASH-FILE BASE MARKER TIME-LIMIT,
 * and returns the rest. */
static char **link_open(char **argv) {
    FILE *file = fopen(argv[1], "rb");
    if (!file) fail("cannot open %s", argv[1]);
    fseek(file, 0, SEEK_END);
    flash.size = (uint32_t)ftell(file);
    rewind(file);
    flash.bytes = malloc(flash.size);
    costs = calloc(flash.size / 2 + 1, sizeof *costs);
    if (!flash.bytes || !costs || fread(flash.bytes, 1, flash.size, file) != flash.size)
        fail("cannot read %s", argv[1]);
    fclose(file);
    flash.base = (uint32_t)number(argv[2]);
    marker = (uint32_t)number(argv[3]);
    time_limit = number(argv[4]);
    return argv + 5;
}

/* Books one instruction. */
static void link_step(uint64_t time, uint32_t pc, uint32_t cost, uint32_t sp) {
    if (time > time_limit) fail("still running at %#" PRIx32 " when its time was up", pc);
    if (pc - flash.base < flash.size) costs[(pc - flash.base) / 2] += cost;
    if (!stack_top) stack_top = stack_at_marker = stack_lowest = sp;
    stack_now = sp;
    if (sp < stack_lowest) stack_lowest = sp;
}

static void link_report_costs(void) {
    for (uint32_t i = 0; i <= flash.size / 2; i++) {
        if (costs[i]) printf("p %" PRIx32 " %" PRIx32 "\n", flash.base + 2 * i, costs[i]);
        costs[i] = 0;
    }
    if (stack_top - stack_lowest > stack_deepest) stack_deepest = stack_top - stack_lowest;
    printf("s %" PRIx32 " %" PRIx32 "\n", stack_at_marker - stack_lowest, stack_deepest);
    stack_at_marker = stack_lowest = stack_now;
}

static void link_write(uint64_t time, uint32_t address, uint32_t value) {
    if (address == marker) link_report_costs();
    printf("w %" PRIx64 " %" PRIx32 " %" PRIx32 "\n", time, address, value);
    if (address == marker) fflush(stdout);
}

static uint32_t link_read(uint64_t time, uint32_t address) {
    uint32_t value;
    printf("r %" PRIx64 " %" PRIx32 "\n", time, address);
    fflush(stdout);
    if (scanf("%" SCNx32, &value) != 1) exit(1);
    return value;
}

static void link_sleep(void) {
    printf("h %" PRIx32 "\n", stack_at_marker - stack_lowest);
    fflush(stdout);
}

#endif
