// node bridge.js IMAGE: the bridge firmware, with this as its USB host.
//
// Each line of input is "open", "close", or bytes for the serial port in hexadecimal. The answer,
// after the pins' own lines, is "d TIME" with the bytes that came back, or after "open" and "close"
// with the masks of the pins that are driven, pulled up and pulled down.
import { Buffer } from "node:buffer";
import { readSync } from "node:fs";
import { USBCDC } from "rp2040js";
import { Pico } from "./rp2040.js";

const SYSTICK_VALUE = 0x018;
const I2C_PINS = (1 << 26) | (1 << 27);
const BULK_OUT = 1;
const SET_CONTROL_LINES = [0x21, 0x22];
const PACKET = 64;
const SETTLE_NANOS = 1e6;
const MOST_NANOS = 1e9;

class Bridge extends Pico {
  lastChange = 0;
  isConnected = false;

  masks() {
    const mask = (has) => this.chip.gpio.reduce((all, pin) => all | (has(pin) << pin.index), 0);
    return ["outputEnable", "pullupEnabled", "pulldownEnabled"].map((state) => mask((pin) => pin[state]));
  }

  /** To the module, a pin that is only pulled has that level too. */
  tell(kind, ...numbers) {
    if (kind !== "g") return super.tell(kind, ...numbers);
    // Until the firmware runs, the chip itself pulls every pin down.
    if (!this.isConnected) return;
    const [driven, up, down] = this.masks().map((mask, index) => (index ? mask & ~I2C_PINS : mask));
    this.lastChange = this.clock.nanos;
    super.tell(kind, (numbers[0] & driven) | (up & ~driven), driven | up | down);
  }

  runUntil(isDone, what) {
    const limit = this.clock.nanos + MOST_NANOS;
    while (!isDone()) {
      if (this.clock.nanos > limit) throw new Error(`no ${what}: it is at 0x${this.chip.core.PC.toString(16)}`);
      this.step();
    }
  }

  settle() {
    const end = this.clock.nanos + SETTLE_NANOS;
    this.runUntil(() => this.clock.nanos > end, "rest");
  }
}

function readLine() {
  const buffer = Buffer.alloc(1 << 16);
  for (let line = ""; ; ) {
    const length = readSync(0, buffer);
    line += buffer.toString("ascii", 0, length);
    if (length === 0 || line.endsWith("\n")) return line.trim();
  }
}

const pico = new Bridge(globalThis.process.argv[2]);
const { ppb, usbCtrl } = pico.chip;

// A long wait takes few instructions here, and is at most a hundredth too long.
const readRegister = ppb.readUint32.bind(ppb);
ppb.readUint32 = (offset) => {
  if (offset === SYSTICK_VALUE) pico.clock.tick(Math.min((pico.clock.nanos - pico.lastChange) / 100, 1e6));
  return readRegister(offset);
};

const cdc = new USBCDC(usbCtrl);
const received = [];
cdc.onDeviceConnected = () => (pico.isConnected = true);
cdc.onSerialData = (bytes) => received.push(...bytes);
// The HAL arms its endpoint before the host knows which it is, and the FIFO holds only 512 bytes.
let isArmed = false;
usbCtrl.onEndpointRead = (endpoint) => (isArmed ||= endpoint === BULK_OUT);
pico.runUntil(() => pico.isConnected, "USB device");
pico.settle();

for (let line; (line = readLine()); pico.flush()) {
  if (line === "open" || line === "close") {
    // rp2040js addresses this request to the device, where the standard says the interface.
    usbCtrl.sendSetupPacket(Uint8Array.of(...SET_CONTROL_LINES, Number(line === "open"), 0, 0, 0, 0, 0));
    pico.settle();
    pico.tell("d", ...pico.masks());
    continue;
  }
  const bytes = Buffer.from(line, "hex");
  for (let sent = 0; sent < bytes.length; sent += PACKET) {
    pico.runUntil(() => isArmed, "room for a packet");
    isArmed = false;
    pico.lastChange = pico.clock.nanos;
    usbCtrl.endpointReadDone(BULK_OUT, bytes.subarray(sent, sent + PACKET));
  }
  pico.runUntil(() => received.at(-1) === 0, "reply");
  pico.tell("d", ...received.splice(0));
}
