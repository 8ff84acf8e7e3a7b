import { at, lerp, sum } from "../server/core/physics/sequence";

/** Over `seconds`, each value that is named moves in a straight line to what is given. The rest hold. */
export type Stage<Controls> = { seconds: number } & Partial<Controls>;

/** What is done to a machine, over time. */
export interface Script<Controls> {
  start: Controls;
  stages: Stage<Controls>[];
  /** Samples in each second. */
  rate: number;
  /** A sensor that sends nothing between two times. */
  silence?: { channel: string; from: number; to: number };
}

export const hold = <Controls>(seconds: number): Stage<Controls> => ({ seconds }) as Stage<Controls>;

export const secondsOf = ({ stages }: Pick<Script<unknown>, "stages">): number =>
  sum(stages.map(({ seconds }) => seconds));

/** The controls at a second of the script, which starts again after its last stage. */
export function controlsOf<Controls extends Record<keyof Controls, number>>(
  script: Script<Controls>,
): (second: number) => Controls {
  const length = secondsOf(script);
  let [end, to] = [0, script.start];
  const legs = script.stages.map(({ seconds, ...values }) => {
    const from = to;
    to = { ...from, ...values };
    return { from, to, seconds, end: (end += seconds) };
  });
  const names = Object.keys(script.start) as (keyof Controls)[];
  // A shift has thousands of stages, and is asked for them in order.
  let index = 0;

  return (second) => {
    const within = ((second % length) + length) % length;
    while (index > 0 && within < at(legs, index - 1).end) index--;
    while (index < legs.length && within >= at(legs, index).end) index++;
    const leg = legs[index];
    if (!leg) return to;
    const share = 1 - (leg.end - within) / leg.seconds;
    return Object.fromEntries(names.map((name) => [name, lerp(leg.from[name], leg.to[name], share)])) as Controls;
  };
}
