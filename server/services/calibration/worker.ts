import { parseMachine } from "../../core/machines/parse";
import { InputError } from "../../lib/errors";
import { unpacked, type Modelled } from "./observations";
import { surveyOf } from "./survey";
import { tapTestOf } from "./tap-test";

/** An error loses its class between threads, so a refusal travels as data. */
export type Answer<Result> = { result: Result } | { refusal: string };

function answer<Result>(work: () => Result): Answer<Result> {
  try {
    return { result: work() };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

export function survey({ text, data }: { text: string; data: Float64Array }): Answer<unknown> {
  return answer(() => surveyOf(parseMachine(text, "machine") as Modelled, unpacked(data)));
}

export function tapTest({ text, data }: { text: string; data: Uint8Array }): Answer<unknown> {
  return answer(() => tapTestOf(parseMachine(text, "machine"), Buffer.from(data)));
}
