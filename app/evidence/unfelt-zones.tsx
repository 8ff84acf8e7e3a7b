import { useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { counted, showDuration } from "../../server/shared/display";
import { useMay } from "../access/use-may";
import { Button } from "../controls/button";
import { Failure } from "../controls/failure";
import { request } from "../live/request";
import { REFRESH_MS } from "../map/use-map";
import { useUnits } from "../units/use-units";
import { ZoneDialog, type ZoneChange } from "./zone-dialog";

const ROW = "flex flex-wrap items-center justify-between gap-x-4 gap-y-2 px-4 py-3";

/** Zones that the machine has long run in without shaking, and those that have been made notices for that. */
export function UnfeltZones({ machine: { id, kind, unfelt } }: { machine: MachineView }): ReactNode {
  const { show } = useUnits();
  const isAdmin = useMay("admin");
  const [change, setChange] = useState<ZoneChange>();
  const { data: notices = [], error } = useQuery({
    queryKey: ["unfelt-zones", id],
    queryFn: () => request("GET /api/machines/{id}/unfelt-zones", { path: { id } }),
    refetchInterval: REFRESH_MS,
  });
  const piece = kind === "saw" ? "blade" : "hole";

  return (
    <>
      {unfelt.length + notices.length > 0 && (
        <section aria-label="Zones that are not felt" className="panel">
          <h2 className="caption px-4 pt-3">Zones that are not felt</h2>
          <div className="px-4">
            <Failure what="Not up to date" error={error} />
          </div>
          <ul className="divide-y divide-line">
            {unfelt.map(({ zone, name, seconds, pieces, vibration, usual }) => (
              <li key={JSON.stringify(zone)} className={ROW}>
                <p className="grow basis-80 text-sm">
                  <strong className="block text-base font-semibold">{name}</strong> It has worked in this zone for{" "}
                  {showDuration(seconds)}, over {counted(pieces, piece)}. Vibration there was {show(vibration, "mm/s")},
                  against the usual {show(usual, "mm/s")}. The zone still alarms
                  {isAdmin ? "." : ", until an admin makes it a notice."}
                </p>
                {isAdmin && <Button onClick={() => setChange({ zone, name, as: "notice" })}>Make it a notice…</Button>}
              </li>
            ))}
            {notices.map(({ zone, name }, index) => (
              <li key={index} className={ROW}>
                <p className="grow basis-80 text-sm">
                  <strong className="block text-base font-semibold">{name}</strong> Made a notice in the machine’s file.
                  Once it is felt, it alarms again.
                </p>
                {isAdmin && <Button onClick={() => setChange({ zone, name, as: "alarm" })}>Make it an alarm…</Button>}
              </li>
            ))}
          </ul>
        </section>
      )}
      {change && <ZoneDialog machine={id} change={change} onClose={() => setChange(undefined)} />}
    </>
  );
}
