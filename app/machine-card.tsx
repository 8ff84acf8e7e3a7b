import Link from "next/link";
import type { ReactNode } from "react";
import type { AlarmJson } from "../server/alarms/json";
import { counted } from "../server/machines/display";
import type { MachineView } from "../server/monitor/view";
import { isUnseen } from "./alarms/unseen";
import { Reading } from "./frame/reading";
import { STATE_LOOKS, StateBadge } from "./frame/severity";
import { Notices } from "./machine/notices";
import { machinePath, situationOf } from "./machine/situation";
import { SpeedReadings } from "./speed/speed-readings";
import { SpeedScale } from "./speed/speed-scale";

interface Props {
  machine: MachineView;
  /** Its open ones. */
  alarms: AlarmJson[];
  now: string;
}

export function MachineCard({ machine, alarms, now }: Props): ReactNode {
  const { feed, rimTemperature, vibration } = machine.channels;
  const unseen = alarms.filter(isUnseen).length;

  return (
    <Link
      href={machinePath(machine.id)}
      className={`flex flex-col gap-3 rounded-lg border p-4 hover:shadow-md ${STATE_LOOKS[machine.state].panel}`}
    >
      <div className="flex items-start justify-between gap-3">
        <h2 className="text-lg font-semibold">{machine.name}</h2>
        <StateBadge state={machine.state} />
      </div>
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-2">
        <dl className="flex gap-6">
          <SpeedReadings machine={machine} size="text-3xl" />
        </dl>
        <dl className="flex gap-6">
          {[rimTemperature ? { ...rimTemperature, label: "Rim" } : feed, vibration].map(
            (channel) => channel && <Reading key={channel.label} {...channel} />,
          )}
        </dl>
      </div>
      <SpeedScale machine={machine} />
      <p className="min-h-10 text-sm">
        {situationOf(machine, now)} {machine.advice && <strong className="font-semibold">{machine.advice}</strong>}
      </p>
      <Notices machine={machine} />
      {unseen > 0 && <p className="caption mt-auto text-ink">{counted(unseen, "alarm")} to acknowledge</p>}
    </Link>
  );
}
