import type { ReactNode } from "react";
import type { MachineView, Status } from "../../server/shared/api/types";
import { sentenceOf } from "../../server/shared/messages/wording";
import { activityOf } from "../../server/shared/summary";
import { Reading } from "../frame/reading";
import { STATE_LOOKS, StateBadge } from "../frame/severity";
import { useIsReplay } from "../live/replay-context";
import { SpeedReadings } from "../speed/speed-readings";
import { SpeedScale } from "../speed/speed-scale";
import { ZoneList } from "../speed/zone-list";
import { useUnits } from "../units/use-units";
import { ACTIVITY_FLAGS, activityWords } from "./activity";
import { Basis } from "./basis";
import { BlindSpots } from "./blind-spots";
import { ChangedRules } from "./changed-rules";
import { Notices } from "./notices";
import { Outlook } from "./outlook";
import { situationOf } from "./situation";

/** How the machine stands, what to do about it, and the numbers that this rests on. */
export function Overview({ machine, status }: { machine: MachineView; status: Status }): ReactNode {
  const units = useUnits();
  const isReplay = useIsReplay();
  const activity = activityWords(activityOf(machine));
  const shownApart = ["speed", ...ACTIVITY_FLAGS, ...machine.figures.map(({ name }) => name)];
  const channels = Object.entries(machine.channels).filter(
    ([name, { isDetail }]) => !isDetail && !shownApart.includes(name),
  );

  return (
    <section className="panel overflow-hidden">
      <div className={`grid gap-x-8 gap-y-2 border-b p-4 lg:grid-cols-[auto_1fr] ${STATE_LOOKS[machine.state].panel}`}>
        <div className="flex flex-wrap items-center gap-x-4 gap-y-1">
          <h1 className="text-2xl font-semibold">{machine.name}</h1>
          <StateBadge state={machine.state} />
          {activity && <span className="text-lg font-medium whitespace-nowrap">{activity}</span>}
        </div>
        <p className="flex min-h-13 flex-col justify-center lg:text-right">
          {situationOf(machine, status.time, units)}
          {machine.advice && <strong className="text-lg font-semibold">{sentenceOf(machine, "advice", units)}</strong>}
          {machine.time === null && (
            <span className="text-sm text-muted">
              It listens on <code>whirlwatch/{machine.id}</code> at <code>{status.broker}</code>.
            </span>
          )}
        </p>
      </div>

      <div className="flex flex-col gap-3 p-4">
        <div className="flex flex-wrap items-start justify-between gap-x-10 gap-y-4">
          <dl className="flex gap-10">
            <SpeedReadings machine={machine} size="text-5xl" />
          </dl>
          <dl className="flex flex-wrap gap-x-8 gap-y-2">
            {channels.map(([name, channel]) => (
              <Reading key={name} {...channel} />
            ))}
            {machine.figures.map((figure) => (
              <Reading key={figure.name} {...figure} />
            ))}
          </dl>
        </div>
        <SpeedScale machine={machine} isLarge />
        <ZoneList machine={machine} />
        <Outlook forecasts={machine.outlook} />
        <Notices machine={machine} />
        <ChangedRules machine={machine} />
        <Basis machine={machine} hasLinks={!isReplay} />
        <BlindSpots machine={machine} />
      </div>
    </section>
  );
}
