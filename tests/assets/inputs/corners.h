// 'first', 2x2px
const uint8_t first[] = {0xC0, 0x80};
const uint8_t second[] = {0x80, 0xC0};
