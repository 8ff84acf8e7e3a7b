import { criticalZones } from "../../server/core/machines/drill/limits";
import { solvedBending } from "../../server/core/machines/drill/solved-string";
import { zoneAt } from "../../server/core/machines/zones";
import { OfflineRun } from "../../server/core/monitor/offline";
import { fromRpm } from "../../server/core/physics/si";
import { ACTIVITIES, ACTIVITY_CHANNEL } from "../../server/shared/activity";
import { runOnce } from "../../simulators/simulation";
import { simulateMachine } from "../../simulators/simulators";
import { exampleMachine } from "../support/examples";

/** A simulated shift of an example machine under watch, second by second. */
export async function workedShift(id, scenario, seed = 1) {
  const machine = exampleMachine(id);
  const [computed, notices] = [[], []];
  const run = new OfflineRun(machine, {
    onComputed: ({ time, values }) => (computed[time / 1e6] = ACTIVITIES[machine.kind][values[ACTIVITY_CHANNEL]]),
    onNotice: (notice) => notices.push(notice),
  });
  const simulation = await simulateMachine(machine, { scenario, seed, surfaces: run.surfaces });
  const samples = runOnce(simulation);
  run.judgeSamples(samples);

  const { alarms } = run;
  const seconds = samples.map(({ time, values }, second) => ({
    second,
    values,
    ...simulation.truthAt(second),
    computed: computed[second],
    isInAlarm: alarms.some(({ raisedAt, clearedAt }) => time >= raisedAt && time < (clearedAt ?? Infinity)),
  }));
  return { machine, alarms, notices, seconds };
}

export const shareOf = (all, holds) => all.filter(holds).length / all.length;

/** How well the computed activity follows the truth: the share of seconds that agree, and the longest run that does not. */
export function agreementOf({ seconds }) {
  const agrees = ({ activity, computed }) => activity === computed;
  let [run, longestMiss] = [0, 0];
  for (const second of seconds) longestMiss = Math.max(longestMiss, (run = agrees(second) ? 0 : run + 1));
  return { share: shareOf(seconds, agrees), longestMiss };
}

const STRETCH_SECONDS = 10;
/** At the very edge of a zone, the sensors' noise decides. */
const INSIDE_BY = 0.01;

/** The last second of each ten that begin and end with the rig drilling in a zone, by solving its true state afresh. */
export function stretchesInZone({ machine, seconds }) {
  const looks = seconds.filter(({ second }) => second % STRETCH_SECONDS === 0);
  const isInZone = looks.map(({ activity, controls: { rods, depth, feed, rpm } }) => {
    if (activity !== "drilling") return false;
    const modes = solvedBending(machine, { rods, depth, feed, speed: fromRpm(rpm) }).modesAt(feed);
    return zoneAt(criticalZones(modes, Infinity), rpm, -INSIDE_BY) !== undefined;
  });
  return looks.filter((_, index) => isInZone[index] && isInZone[index - 1]);
}
