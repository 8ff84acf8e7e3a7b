import { setTimeout as sleep } from "node:timers/promises";

/** Time for a broker to ignore MQTT 5, and then to be asked in 3.1.1. */
const PATIENCE_S = 12;

/** A service that has hung must not hang the doctor. */
export function inTime<Result>(answer: Promise<Result>): Promise<Result> {
  const late = sleep(1000 * PATIENCE_S, undefined, { ref: false }).then(() => {
    throw new Error(`no answer in ${PATIENCE_S} s`);
  });
  return Promise.race([answer, late]);
}
