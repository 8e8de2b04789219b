// A Raspberry Pi Pico on rp2040js, whose pins go to xtask as src/outside/pins.rs describes.
// Its user must not import node:process, which makes the standard streams non-blocking.
import { Buffer } from "node:buffer";
import { readFileSync, readSync, writeSync } from "node:fs";
import { ConsoleLogger, LogLevel, Simulator } from "rp2040js";

const VECTORS = 0x10000100;
const GPIO_IN = 0x004;
const FUNCTION_SPI = 1;
const FUNCTION_I2C = 3;
const SPI0_PINS = [18, 19];
const I2C1_PINS = [26, 27];
/** `bne` to the instruction before it. */
const LOOP_BACK = 0xd1fd;

const picoseconds = (nanos) => Math.round(nanos * 1000);

function require(condition, otherwise) {
  if (!condition) throw new Error(otherwise);
}

export class Pico {
  #lines = [];
  #pinsChanged = false;

  /** `image` is the path of the raw flash contents. There is no boot ROM: it starts after boot2. */
  constructor(image) {
    const { rp2040, clock } = new Simulator();
    this.chip = rp2040;
    this.clock = clock;
    rp2040.logger = new ConsoleLogger(LogLevel.Error, true);
    rp2040.onBreak = () => require(false, "it hit a breakpoint");
    rp2040.flash.set(readFileSync(image));
    rp2040.core.VTOR = VECTORS;
    rp2040.core.reset();
    this.#watchPins();
    this.#watchSpi(rp2040.spi[0]);
    this.#watchI2c(rp2040.i2c[1]);
  }

  /** Whether the core sleeps, with nothing to wake it before `nanos` since reset. */
  restsUntil(nanos) {
    const { chip, clock } = this;
    return chip.core.waiting && !(clock.nextAlarm?.nanos < nanos);
  }

  /** Runs one instruction, or sleeps until the next alarm. */
  step() {
    const { chip, clock } = this;
    if (chip.core.waiting) {
      clock.tick(clock.nanosToNextAlarm);
      // rp2040js wakes the core for every interrupt but this one.
      if (chip.core.pendingSystick) chip.core.waiting = false;
    } else {
      const cycles = this.#skipSpin() + chip.core.executeInstruction();
      clock.tick((cycles * 1e9) / chip.clkSys);
    }
    if (this.#pinsChanged) {
      this.#pinsChanged = false;
      const mask = (has) => chip.gpio.reduce((all, pin) => all | (has(pin) << pin.index), 0);
      this.tell("g", mask((pin) => pin.outputValue), mask((pin) => pin.outputEnable));
    }
  }

  /** Queues a line for xtask, with the time. */
  tell(kind, ...numbers) {
    const words = [picoseconds(this.clock.nanos), ...numbers].map((number) => number.toString(16));
    this.#lines.push(`${kind} ${words.join(" ")}\n`);
    if (this.#lines.length > 1000) this.flush();
  }

  /** Sends a line, and gives the number that xtask answers. */
  ask(kind, ...numbers) {
    this.tell(kind, ...numbers);
    this.flush();
    const answer = Buffer.alloc(32);
    const length = readSync(0, answer);
    require(length > 0, "xtask has gone");
    return parseInt(answer.toString("ascii", 0, length), 16);
  }

  flush() {
    const bytes = Buffer.from(this.#lines.splice(0).join(""));
    for (let sent = 0; sent < bytes.length; ) sent += writeSync(1, bytes, sent);
  }

  /** Takes rounds of a `subs #1; bne` delay at once, and gives their cycles. */
  #skipSpin() {
    const { core } = this.chip;
    if (this.chip.readUint16(core.PC + 2) !== LOOP_BACK) return 0;
    const opcode = this.chip.readUint16(core.PC);
    const isShort = (opcode & 0xf8ff) === 0x3801;
    const register = isShort ? (opcode >> 8) & 7 : opcode & 7;
    if (!isShort && opcode !== 0x1e40 + 9 * register) return 0;
    // Few enough that an interrupt is not kept waiting for long.
    const rounds = Math.min(Math.max(core.registers[register] - 1, 0), 1000);
    core.registers[register] -= rounds;
    return 3 * rounds;
  }

  #watchPins() {
    const { gpio, sio } = this.chip;
    for (const pin of gpio) pin.addListener(() => (this.#pinsChanged = true));
    const read = sio.readUint32.bind(sio);
    sio.readUint32 = (offset) => {
      if (offset === GPIO_IN) {
        const levels = this.ask("r");
        for (const pin of gpio) pin.setInputValue(((levels >> pin.index) & 1) === 1);
      }
      return read(offset);
    };
  }

  #watchSpi(spi) {
    const shifted = this.clock.createAlarm(() => spi.completeTransmit(0));
    spi.onTransmit = (byte) => {
      require(this.#have(SPI0_PINS, FUNCTION_SPI), "GP18 and GP19 are not SPI0's");
      require(spi.enabled && spi.spiMode === 0 && spi.dataBits === 8, "SPI0 is not in mode 0");
      const bit = 1e9 / spi.clockFrequency;
      this.tell("s", Math.floor(bit * 1000), byte);
      shifted.schedule(8 * bit);
    };
  }

  #watchI2c(i2c) {
    // rp2040js leaves the bus's timing to its user. These are the data sheet's sums.
    const bit = () =>
      ((i2c.sclHighPeriod + i2c.spikelen + 7 + i2c.sclLowPeriod + 1) * 1e9) / this.chip.clkSys;
    const after = (bits, done) => this.clock.createAlarm(done).schedule(bits * bit());
    const send = (byte, done) => {
      const acknowledged = this.ask("b", picoseconds(bit()), byte) === 1;
      after(9, () => done(acknowledged));
    };
    i2c.onStart = () => {
      require(this.#have(I2C1_PINS, FUNCTION_I2C), "GP26 and GP27 are not I2C1's");
      this.tell("i", picoseconds(bit()));
      after(1, () => i2c.completeStart());
    };
    i2c.onConnect = (address, mode) => send((address << 1) | mode, (ack) => i2c.completeConnect(ack));
    i2c.onWriteByte = (byte) => send(byte, (ack) => i2c.completeWrite(ack));
    i2c.onStop = () => {
      this.tell("p", picoseconds(bit()));
      after(2, () => i2c.completeStop());
    };
  }

  #have(pins, wanted) {
    return pins.every((pin) => this.chip.gpio[pin].functionSelect === wanted);
  }
}
