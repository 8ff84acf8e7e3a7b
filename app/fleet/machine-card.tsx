import Link from "next/link";
import type { ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { counted } from "../../server/shared/display";
import { sentenceOf } from "../../server/shared/messages/wording";
import { activityOf, mainReadings } from "../../server/shared/summary";
import { Reading } from "../frame/reading";
import { STATE_LOOKS, StateBadge } from "../frame/severity";
import { useFollowing } from "../live/use-machine";
import { activityWords } from "../machine/activity";
import { Notices } from "../machine/notices";
import { Outlook } from "../machine/outlook";
import { machinePath, situationOf } from "../machine/situation";
import { SpeedReadings } from "../speed/speed-readings";
import { SpeedScale } from "../speed/speed-scale";
import { useUnits } from "../units/use-units";
import type { Standing } from "./standing";

interface Props extends Standing {
  machine: MachineView;
  now: string;
}

export function MachineCard({ machine, unseen, isOutOfService, now }: Props): ReactNode {
  useFollowing(machine.id);
  const hasSpeed = machine.kind !== "generic" || "speed" in machine.channels;
  const units = useUnits();

  return (
    <Link
      href={machinePath(machine.id)}
      prefetch={false}
      className={`flex flex-col gap-3 rounded-lg border p-4 hover:shadow-md ${isOutOfService ? "border-dashed border-edge" : STATE_LOOKS[machine.state].panel}`}
    >
      <div className="flex items-start justify-between gap-3">
        <div>
          <h2 className="text-lg font-semibold">{machine.name}</h2>
          <p className="text-sm text-muted">
            {[machine.group, activityWords(activityOf(machine)), isOutOfService && "Out of service"]
              .filter(Boolean)
              .join(" · ")}
          </p>
        </div>
        <StateBadge state={machine.state} />
      </div>
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-2">
        {hasSpeed && (
          <dl className="flex gap-6">
            <SpeedReadings machine={machine} size="text-4xl" />
          </dl>
        )}
        <dl className="flex flex-wrap gap-x-6">
          {mainReadings(machine.channels, { kind: machine.kind, checks: machine.limits }).map((channel, index) => (
            <Reading key={index} {...channel} size={hasSpeed ? undefined : "text-4xl"} />
          ))}
        </dl>
      </div>
      {hasSpeed && <SpeedScale machine={machine} />}
      <p className="min-h-10 text-sm">
        {situationOf(machine, now, units)}{" "}
        {machine.advice && <strong className="font-semibold">{sentenceOf(machine, "advice", units)}</strong>}
      </p>
      <Outlook forecasts={machine.outlook.filter(({ isNear }) => isNear)} />
      <Notices machine={machine} />
      {unseen > 0 && <p className="caption mt-auto text-ink">{counted(unseen, "alarm")} to acknowledge</p>}
    </Link>
  );
}
