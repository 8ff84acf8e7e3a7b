import type { OnStop } from "../lib/stops";
import type { Input } from "./input";
import { startMqttInput } from "./mqtt/start";

const REGISTERED = {
  mqtt: startMqttInput,
} satisfies Record<string, (parts: never, onStop: OnStop) => Input>;

type Registered = typeof REGISTERED;
export type Inputs = { [Name in keyof Registered]: ReturnType<Registered[Name]> };
/** All that any of them asks for. */
type Parts = Registered[keyof Registered] extends (parts: infer Asked, onStop: OnStop) => Input ? Asked : never;

export function startInputs(parts: Parts, onStop: OnStop): Inputs {
  const started = Object.entries(REGISTERED).map(([name, start]) => [name, start(parts, onStop)]);
  return Object.fromEntries(started) as Inputs;
}

/** The inputs as one. */
export function allOf(inputs: Inputs): Input {
  const each: Input[] = Object.values(inputs);
  return {
    messages: each.reduce((sum, { messages }) => sum + messages, 0),
    problem: each.map(({ problem }) => problem).find(Boolean),
    warnings: each.flatMap(({ warnings }) => warnings),
    reconfigure: () => each.forEach((input) => input.reconfigure()),
  };
}
