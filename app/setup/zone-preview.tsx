import type { ReactNode } from "react";
import { sentencesOf } from "../../server/shared/messages/wording";
import { Failure } from "../controls/failure";
import { Reading } from "../frame/reading";
import { Basis } from "../machine/basis";
import { ChangedRules } from "../machine/changed-rules";
import { SpeedScale } from "../speed/speed-scale";
import { ZoneList } from "../speed/zone-list";
import { useUnits } from "../units/use-units";
import type { Previewing } from "./use-preview";

interface Props extends Previewing {
  feedShare: number;
  onFeedShare: (share: number) => void;
}

/** The zones of the file as it stands, or else what is wrong with it. */
export function ZonePreview({ preview, isBehind, error, feedShare, onFeedShare }: Props): ReactNode {
  const units = useUnits();
  const { machine, values, faults = [] } = preview ?? {};
  const feed = values?.feed;

  return (
    <section aria-label="Zones" aria-busy={isBehind} className="panel flex flex-col gap-3 p-4">
      <h2 className="font-semibold">
        Zones{isBehind && <span className="font-normal text-muted"> · working them out…</span>}
      </h2>
      <Failure what="No preview" error={error} />
      {faults.length > 0 && (
        <ul role="alert" className="flex flex-col gap-1 text-sm font-medium text-high">
          {faults.map(({ key, message }, index) => (
            <li key={index}>
              {key && <code>{key}: </code>}
              {message}
            </li>
          ))}
        </ul>
      )}
      {machine?.kind === "generic" && <p className="text-muted">A machine with no model has no zones.</p>}
      {machine && machine.kind !== "generic" && (
        <>
          <SpeedScale machine={{ ...machine, channels: {}, activity: null }} />
          <ZoneList machine={machine} />
          {machine.zones.every(({ fromRpm }) => fromRpm > (machine.maxRpm ?? Infinity)) && (
            <p className="text-sm text-muted">
              No zone lies within its speeds{"depth" in machine.mapQuery && " at this depth"}.
            </p>
          )}
          {feed !== undefined && (
            <label className="flex flex-wrap items-center gap-x-3 text-sm font-medium">
              <span className="w-40">At a feed of {units.show(feed, "N")}</span>
              <input
                type="range"
                className="h-11 grow accent-ink"
                min={0}
                max={1}
                step={0.05}
                value={feedShare}
                onChange={({ target }) => onFeedShare(target.valueAsNumber)}
              />
            </label>
          )}
          <dl className="flex flex-wrap gap-x-8 gap-y-2">
            {machine.figures.map((figure) => (
              <Reading key={figure.name} {...figure} />
            ))}
          </dl>
          {sentencesOf(machine.notices, machine.coded.notices, units).map((notice) => (
            <p key={notice} className="notice">
              {notice}
            </p>
          ))}
          <ChangedRules machine={machine} />
          <Basis machine={machine} hasLinks={false} />
        </>
      )}
    </section>
  );
}
