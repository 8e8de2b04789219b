/* Loaded with LD_PRELOAD, this stands in for /dev/spidev*, /dev/i2c-* and /dev/gpiochip*.
 *
 * Their traffic goes to the Unix socket that GLCD_FAKE_DEVICES names, as src/outside/pins.rs
 * describes. spidev's select is GPIO 8, as on a Raspberry Pi. Time is the real clock, plus what
 * the transfers would have taken. It serves one thread.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))
#define BIT(line) ((uint64_t)1 << (line))
#define DESCRIPTORS 1024
#define LINES 54
#define CE0 8
#define SPIDEV_BUFFER 4096
#define SECOND 1000000000000ull
#define I2C_BIT (SECOND / 400000)

enum kind { NOT_OURS, SPI, I2C, CHIP, REQUEST };

static struct device {
    enum kind kind;
    uint32_t mode, hertz, address;
    uint32_t lines[GPIO_V2_LINES_MAX], line_count;
} devices[DESCRIPTORS];

static FILE *to_xtask, *from_xtask;
static uint64_t started, stalled, high, driven;
/* The last line is some driver's. */
static uint64_t taken = BIT(LINES - 1);

static int refuse(int error) {
    errno = error;
    return -1;
}

static uint64_t now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    uint64_t ns = (uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec;
    if (!started) started = ns;
    return (ns - started) * 1000 + stalled;
}

static void connect_to_xtask(void) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    const char *path = getenv("GLCD_FAKE_DEVICES");
    snprintf(address.sun_path, sizeof address.sun_path, "%s", path ? path : "");
    int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (connect(fd, (struct sockaddr *)&address, sizeof address)) perror("GLCD_FAKE_DEVICES"), exit(1);
    to_xtask = fdopen(fd, "w");
    from_xtask = fdopen(dup(fd), "r");
}

/* Sends a line, and lets `duration` pass. */
static void tell(char kind, uint64_t first, uint64_t second, uint64_t duration) {
    fprintf(to_xtask, "%c %" PRIx64 " %" PRIx64 " %" PRIx64 "\n", kind, now(), first, second);
    stalled += duration;
}

static uint64_t answer(void) {
    uint64_t value;
    fflush(to_xtask);
    if (fscanf(from_xtask, "%" SCNx64, &value) != 1) exit(1);
    return value;
}

static void set(uint64_t *mask, uint32_t line, int on) {
    *mask = on ? *mask | BIT(line) : *mask & ~BIT(line);
}

/* No system call is over in less than a microsecond. */
static int show_pins(void) {
    tell('g', high, driven, SECOND / 1000000);
    return fflush(to_xtask);
}

static int make(enum kind kind) {
    if (!to_xtask) connect_to_xtask();
    int fd = REAL(open64)("/dev/null", O_RDWR | O_CLOEXEC);
    if (fd < 0 || fd >= DESCRIPTORS) return refuse(EMFILE);
    /* As on a Raspberry Pi, the clock is far too fast until it is set. */
    devices[fd] = (struct device){.kind = kind, .hertz = 125000000};
    return fd;
}

static enum kind kind_of(int fd) { return fd >= 0 && fd < DESCRIPTORS ? devices[fd].kind : NOT_OURS; }

static int select_spi(const struct device *spi, int selected) {
    set(&driven, CE0, 1);
    set(&high, CE0, selected == !!(spi->mode & SPI_CS_HIGH));
    return show_pins();
}

static int spi_message(const struct device *spi, const struct spi_ioc_transfer *parts, size_t count) {
    size_t total = 0;
    for (size_t i = 0; i < count; i++) total += parts[i].len;
    if (total > SPIDEV_BUFFER) return refuse(EMSGSIZE);
    if (spi->mode & (SPI_MODE_3 | SPI_LSB_FIRST)) return refuse(EINVAL); /* not modelled */
    select_spi(spi, 1);
    for (const struct spi_ioc_transfer *part = parts; part < parts + count; part++) {
        uint64_t bit = SECOND / (part->speed_hz ? part->speed_hz : spi->hertz);
        const uint8_t *bytes = (const uint8_t *)(uintptr_t)part->tx_buf;
        for (size_t i = 0; i < part->len; i++) tell('s', bit, bytes ? bytes[i] : 0, 8 * bit);
        stalled += part->delay_usecs * (SECOND / 1000000);
    }
    select_spi(spi, 0);
    return (int)total;
}

static int spi_ioctl(struct device *spi, unsigned long request, void *argument) {
    switch (request) {
    case SPI_IOC_WR_MODE: spi->mode = *(uint8_t *)argument; return select_spi(spi, 0);
    case SPI_IOC_WR_MODE32: spi->mode = *(uint32_t *)argument; return select_spi(spi, 0);
    case SPI_IOC_RD_MODE: *(uint8_t *)argument = (uint8_t)spi->mode; return 0;
    case SPI_IOC_RD_MODE32: *(uint32_t *)argument = spi->mode; return 0;
    case SPI_IOC_WR_MAX_SPEED_HZ: spi->hertz = *(uint32_t *)argument; return spi->hertz ? 0 : refuse(EINVAL);
    case SPI_IOC_WR_BITS_PER_WORD: return *(uint8_t *)argument % 8 ? refuse(EINVAL) : 0;
    }
    if (_IOC_TYPE(request) != SPI_IOC_MAGIC || _IOC_NR(request) != 0) return refuse(ENOTTY);
    return spi_message(spi, argument, _IOC_SIZE(request) / sizeof(struct spi_ioc_transfer));
}

static int is_acknowledged(uint32_t byte) {
    tell('b', I2C_BIT, byte, 9 * I2C_BIT);
    return answer() == 1;
}

static int i2c_write(uint32_t address, const uint8_t *bytes, size_t length) {
    tell('i', I2C_BIT, 0, I2C_BIT);
    int acknowledged = is_acknowledged(address << 1);
    for (size_t i = 0; acknowledged && i < length; i++) acknowledged = is_acknowledged(bytes[i]);
    tell('p', I2C_BIT, 0, 2 * I2C_BIT);
    fflush(to_xtask);
    return acknowledged ? (int)length : refuse(EREMOTEIO);
}

static int i2c_ioctl(struct device *i2c, unsigned long request, void *argument) {
    const struct i2c_rdwr_ioctl_data *data = argument;
    switch (request) {
    case I2C_SLAVE: i2c->address = (uint32_t)(uintptr_t)argument; return 0;
    case I2C_PEC: return argument ? refuse(EOPNOTSUPP) : 0; /* not modelled */
    case I2C_FUNCS: *(unsigned long *)argument = I2C_FUNC_I2C; return 0;
    case I2C_RDWR:
        if (data->nmsgs != 1 || data->msgs->flags) return refuse(EOPNOTSUPP); /* not modelled */
        return i2c_write(data->msgs->addr, data->msgs->buf, data->msgs->len) < 0 ? -1 : 1;
    }
    return refuse(ENOTTY);
}

/* Gives a descriptor for these lines. */
static int request_lines(const uint32_t *lines, uint32_t count) {
    if (count == 0 || count > GPIO_V2_LINES_MAX) return refuse(EINVAL);
    for (uint32_t i = 0; i < count; i++)
        if (lines[i] >= LINES || taken & BIT(lines[i])) return refuse(lines[i] >= LINES ? EINVAL : EBUSY);
    int fd = make(REQUEST);
    if (fd < 0) return fd;
    for (uint32_t i = 0; i < count; i++) set(&taken, devices[fd].lines[i] = lines[i], 1);
    devices[fd].line_count = count;
    return fd;
}

static int configure(const struct device *request, const struct gpio_v2_line_config *config) {
    for (uint32_t i = 0; i < request->line_count; i++) {
        set(&driven, request->lines[i], config->flags & GPIO_V2_LINE_FLAG_OUTPUT);
        set(&high, request->lines[i], 0);
        for (uint32_t a = 0; a < config->num_attrs; a++) {
            const struct gpio_v2_line_attribute *attribute = &config->attrs[a].attr;
            if (attribute->id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES && config->attrs[a].mask & BIT(i))
                set(&high, request->lines[i], attribute->values >> i & 1);
        }
    }
    return show_pins();
}

static int set_values(const struct device *request, const uint8_t *values) {
    for (uint32_t i = 0; i < request->line_count; i++) set(&high, request->lines[i], values[i]);
    return show_pins();
}

static int chip_ioctl(unsigned long request, void *argument) {
    struct gpiohandle_request *v1 = argument;
    struct gpio_v2_line_request *v2 = argument;
    switch (request) {
    case GPIO_GET_CHIPINFO_IOCTL:
        *(struct gpiochip_info *)argument = (struct gpiochip_info){"gpiochip0", "fake", LINES};
        return 0;
    case GPIO_GET_LINEINFO_IOCTL: return 0;
    case GPIO_GET_LINEHANDLE_IOCTL:
        if ((v1->fd = request_lines(v1->lineoffsets, v1->lines)) < 0) return -1;
        for (uint32_t i = 0; i < v1->lines; i++)
            set(&driven, v1->lineoffsets[i], v1->flags & GPIOHANDLE_REQUEST_OUTPUT);
        return set_values(&devices[v1->fd], v1->default_values);
    case GPIO_V2_GET_LINE_IOCTL:
        if ((v2->fd = request_lines(v2->offsets, v2->num_lines)) < 0) return -1;
        return configure(&devices[v2->fd], &v2->config);
    }
    return refuse(ENOTTY);
}

static int lines_ioctl(const struct device *lines, unsigned long request, void *argument) {
    struct gpio_v2_line_values *values = argument;
    switch (request) {
    case GPIOHANDLE_SET_LINE_VALUES_IOCTL: return set_values(lines, argument);
    case GPIO_V2_LINE_SET_CONFIG_IOCTL: return configure(lines, argument);
    case GPIO_V2_LINE_SET_VALUES_IOCTL:
        for (uint32_t i = 0; i < lines->line_count; i++) {
            if (!(values->mask & BIT(i))) continue;
            if (!(driven & BIT(lines->lines[i]))) return refuse(EPERM);
            set(&high, lines->lines[i], values->bits >> i & 1);
        }
        return show_pins();
    case GPIO_V2_LINE_GET_VALUES_IOCTL:
        tell('r', 0, 0, 0);
        uint64_t levels = answer();
        values->bits = 0;
        for (uint32_t i = 0; i < lines->line_count; i++) values->bits |= (levels >> lines->lines[i] & 1) << i;
        return 0;
    }
    return refuse(ENOTTY);
}

int open64(const char *path, int flags, ...) {
    if (strcmp(path, "/dev/i2c-forbidden") == 0) return refuse(EACCES);
    if (strncmp(path, "/dev/spidev", 11) == 0) return make(SPI);
    if (strncmp(path, "/dev/i2c-", 9) == 0) return make(I2C);
    if (strncmp(path, "/dev/gpiochip", 13) == 0) return make(CHIP);
    va_list rest;
    va_start(rest, flags);
    int has_mode = flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE;
    mode_t mode = has_mode ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    return REAL(open64)(path, flags, mode);
}

int ioctl(int fd, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    switch (kind_of(fd)) {
    case SPI: return spi_ioctl(&devices[fd], request, argument);
    case I2C: return i2c_ioctl(&devices[fd], request, argument);
    case CHIP: return chip_ioctl(request, argument);
    case REQUEST: return lines_ioctl(&devices[fd], request, argument);
    default: return REAL(ioctl)(fd, request, argument);
    }
}

ssize_t write(int fd, const void *bytes, size_t length) {
    struct spi_ioc_transfer part = {.tx_buf = (uintptr_t)bytes, .len = (uint32_t)length};
    if (fd == STDOUT_FILENO && to_xtask) tell('o', 0, 0, 0);
    switch (kind_of(fd)) {
    case SPI: return spi_message(&devices[fd], &part, 1);
    case I2C: return i2c_write(devices[fd].address, bytes, length);
    default: return REAL(write)(fd, bytes, length);
    }
}

/* Lines that are given back keep their levels. */
int close(int fd) {
    if (kind_of(fd) != NOT_OURS) {
        for (uint32_t i = 0; i < devices[fd].line_count; i++) set(&taken, devices[fd].lines[i], 0);
        devices[fd].kind = NOT_OURS;
    }
    return REAL(close)(fd);
}
