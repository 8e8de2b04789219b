// node pico.js IMAGE: runs a Pico's firmware until it rests.
import { Pico } from "./rp2040.js";

/** Firmware that keeps setting alarms is stopped at its first rest after this. */
const RUN_NANOS = 1.6e9;
const MOST_NANOS = 10e9;

const pico = new Pico(globalThis.process.argv[2]);
try {
  while (!pico.restsUntil(RUN_NANOS)) {
    if (pico.clock.nanos > MOST_NANOS) {
      throw new Error(`still running at 0x${pico.chip.core.PC.toString(16)} when its time was up`);
    }
    pico.step();
  }
} finally {
  pico.flush();
}
