/* simavr's SSD1306, on I2C. Each line of input is a transfer in hexadecimal, from its address byte
 * on. An empty line prints whether the display is on, and its RAM in page order.
 */
#include <stdio.h>
#include <stdlib.h>

#include <simavr/avr_twi.h>
#include <simavr/parts/ssd1306_virt.h>
#include <simavr/sim_avr.h>

static ssd1306_t oled;

static void raise_on_bus(uint8_t condition, uint8_t address, uint8_t byte) {
    avr_raise_irq(oled.irq + IRQ_SSD1306_TWI_OUT, avr_twi_irq_msg(condition, address, byte));
}

static void print_ram(void) {
    printf("ram %d", ssd1306_get_flag(&oled, SSD1306_FLAG_DISPLAY_ON));
    for (int page = 0; page < SSD1306_VIRT_PAGES; page++)
        for (int column = 0; column < SSD1306_VIRT_COLUMNS; column++)
            printf(" %x", oled.vram[page][column]);
    putchar('\n');
}

int main(void) {
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    if (!avr || avr_init(avr)) return 1;
    ssd1306_init(avr, &oled, 128, 64);
    ssd1306_connect_twi(&oled, &(ssd1306_wiring_t){.reset = {.port = 'B', .pin = 0}});
    /* As after power-up, the chip is reset, and its RAM holds anything. */
    avr_raise_irq(oled.irq + IRQ_SSD1306_RESET, 1);
    avr_raise_irq(oled.irq + IRQ_SSD1306_RESET, 0);
    avr_raise_irq(oled.irq + IRQ_SSD1306_RESET, 1);
    for (size_t i = 0; i < sizeof oled.vram; i++) oled.vram[i / 128][i % 128] = 0xa5;

    for (char line[8192]; fgets(line, sizeof line, stdin);) {
        char *at, *next;
        uint8_t address = (uint8_t)strtoul(line, &at, 16);
        if (at == line) {
            print_ram();
            continue;
        }
        raise_on_bus(TWI_COND_START, address, 0);
        for (uint8_t byte; byte = (uint8_t)strtoul(at, &next, 16), next != at; at = next)
            raise_on_bus(TWI_COND_WRITE, address, byte);
        raise_on_bus(TWI_COND_STOP, address, 0);
    }
    return 0;
}
