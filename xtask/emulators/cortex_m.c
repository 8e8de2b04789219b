/* A Cortex-M core on Unicorn, timed in instructions.
 *
 * After link.h's arguments: m0 or m3, the entry point, the first stack pointer and the size
 * of the RAM at 0x2000_0000. Everything from 0x4000_0000 up goes to xtask.
 */
#include "link.h"

#include <unicorn/unicorn.h>

#define RAM 0x20000000u
#define PERIPHERALS 0x40000000u
#define PERIPHERALS_SIZE 0xa0100000u /* up to the end of the core's own registers */
#define PAGE 0x1000u
#define OPCODE_WFI 0xbf30

static uint64_t instructions;
static int asleep;

static uint32_t read_register(uc_engine *uc, int which) {
    uint32_t value = 0;
    uc_reg_read(uc, which, &value);
    return value;
}

static void check(uc_err error, const char *what) {
    if (error) fail("%s: %s", what, uc_strerror(error));
}

static int opcode_at(uint32_t pc) {
    uint32_t offset = pc - flash.base;
    return offset < flash.size - 1 ? flash.bytes[offset] | flash.bytes[offset + 1] << 8 : 0;
}

static void on_instruction(uc_engine *uc, uint64_t pc, uint32_t size, void *unused) {
    (void)size, (void)unused;
    link_step(++instructions, (uint32_t)pc, 1, read_register(uc, UC_ARM_REG_SP));
    if (opcode_at((uint32_t)pc) == OPCODE_WFI) {
        asleep = 1;
        uc_emu_stop(uc);
    }
}

static uint64_t on_read(uc_engine *uc, uint64_t offset, unsigned size, void *unused) {
    (void)uc, (void)size, (void)unused;
    return link_read(instructions, PERIPHERALS + (uint32_t)offset);
}

static void on_write(uc_engine *uc, uint64_t offset, unsigned size, uint64_t value, void *unused) {
    (void)uc, (void)size, (void)unused;
    link_write(instructions, PERIPHERALS + (uint32_t)offset, (uint32_t)value);
}

/* A Cortex-M0 faults on these, and Unicorn would let them pass. */
static void refuse_unaligned(uc_engine *uc, uc_mem_type type, uint64_t address, int size,
                             int64_t value, void *unused) {
    (void)type, (void)value, (void)unused;
    if (address % (unsigned)size)
        fail("unaligned access to %#" PRIx64 " at %#" PRIx32, address,
             read_register(uc, UC_ARM_REG_PC));
}

int main(int argc, char **argv) {
    if (argc != 9) fail("wrong number of arguments");
    char **rest = link_open(argv);
    int is_m0 = strcmp(rest[0], "m0") == 0;
    uint32_t entry = (uint32_t)number(rest[1]), sp = (uint32_t)number(rest[2]);
    size_t ram_size = (size_t)number(rest[3]);

    uc_engine *uc;
    uc_hook hook;
    check(uc_open(UC_ARCH_ARM, UC_MODE_THUMB, &uc), "opening Unicorn");
    check(uc_ctl_set_cpu_model(uc, is_m0 ? UC_CPU_ARM_CORTEX_M0 : UC_CPU_ARM_CORTEX_M3), "core");
    check(uc_mem_map(uc, flash.base, (flash.size / PAGE + 1) * PAGE, UC_PROT_READ | UC_PROT_EXEC),
          "mapping flash");
    check(uc_mem_write(uc, flash.base, flash.bytes, flash.size), "loading flash");
    check(uc_mem_map(uc, RAM, ram_size, UC_PROT_ALL), "mapping RAM");
    check(uc_mmio_map(uc, PERIPHERALS, PERIPHERALS_SIZE, on_read, NULL, on_write, NULL),
          "mapping peripherals");
    check(uc_hook_add(uc, &hook, UC_HOOK_CODE, (void *)on_instruction, NULL, 1, 0), "hook");
    if (is_m0)
        check(uc_hook_add(uc, &hook, UC_HOOK_MEM_READ | UC_HOOK_MEM_WRITE,
                          (void *)refuse_unaligned, NULL, 1, 0),
              "hook");
    check(uc_reg_write(uc, UC_ARM_REG_SP, &sp), "setting the stack");

    uc_err error = uc_emu_start(uc, entry | 1, UINT32_MAX, 0, 0);
    if (!asleep)
        fail("crashed at %#" PRIx32 ": %s", read_register(uc, UC_ARM_REG_PC), uc_strerror(error));
    link_sleep();
    return 0;
}
