import type { Fleet } from "../../core/monitor/fleet";
import type { OnStop } from "../../lib/stops";
import type { Database } from "../../storage/records/database";
import { VibrationRecords } from "../../storage/records/vibration-records";
import { VibrationArchive } from "./archive";
import type { Conditions } from "./snapshot";

export function startVibrationArchive(
  { fleet, database }: { fleet: Fleet; database: Database },
  onStop: OnStop,
): VibrationArchive {
  function conditionsOf(machine: string): Conditions {
    const view = fleet.view(machine);
    const figure = (name: string): number | undefined => view?.figures.find((each) => each.name === name)?.value;
    return { feed: view?.channels.feed?.value, rods: figure("rods"), rimRise: figure("rimRise") };
  }

  const archive = new VibrationArchive(new VibrationRecords(database), conditionsOf);
  fleet.events.on("second", (second) => archive.add(second));
  fleet.events.on("alarm", ({ machine }, { kind, time }) => {
    if (kind === "raised") archive.keepAround(machine, time);
  });
  fleet.events.on("reset", () => archive.forgetAllBut((machine) => fleet.monitor(machine) !== undefined));
  onStop(() => archive.flush());
  return archive;
}
