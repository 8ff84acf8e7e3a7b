import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { counted } from "../../server/shared/display";
import { Button } from "../controls/button";
import { Choice } from "../controls/choice";
import { Failure } from "../controls/failure";
import { SelectField } from "../controls/field";
import { inIso, MINUTE } from "../history/time-range";
import { useLive } from "../live/provider";
import { request } from "../live/request";
import { HeatMap } from "./heat-map";
import { Resonances } from "./resonances";

const PERIODS = { hour: "1 h", day: "24 h", week: "7 days", month: "30 days" };
const HOURS: Record<keyof typeof PERIODS, number> = { hour: 1, day: 24, week: 7 * 24, month: 30 * 24 };

/** Where the machine shook in a period, over its map and in figures. */
export function Survey({ machine }: { machine: MachineView }): ReactNode {
  const [period, setPeriod] = useState<keyof typeof PERIODS>("day");
  const [chosenRods, chooseRods] = useState<number>();
  const now = Date.parse(useLive().status?.time ?? "");
  // It reads a whole period, so it is asked for only when someone wants it.
  const { data, error, isFetching, refetch } = useQuery({
    queryKey: ["calibration", machine.id, period],
    queryFn() {
      const query = inIso({ from: now - HOURS[period] * 60 * MINUTE, to: now });
      return request("GET /api/machines/{id}/calibration", { path: { id: machine.id }, query });
    },
    placeholderData: keepPreviousData,
    refetchOnWindowFocus: false,
  });
  const heat =
    [chosenRods, data?.comparisons[0]?.rods, machine.mapQuery.rods]
      .map((rods) => data?.heat.find((one) => one.rods === rods))
      .find(Boolean) ?? data?.heat[0];

  return (
    <>
      <section aria-label="Measured vibration" aria-busy={isFetching} className="panel flex flex-col gap-3 p-4">
        <div className="flex flex-wrap items-end gap-x-6 gap-y-3">
          <Choice label="The last" options={PERIODS} value={period} onChange={setPeriod} />
          {machine.kind === "drill" && heat && (
            <SelectField label="String" value={heat.rods} onChange={({ target }) => chooseRods(Number(target.value))}>
              {data?.heat.map(({ rods }) => (
                <option key={rods} value={rods}>
                  {counted(rods, "rod")}
                </option>
              ))}
            </SelectField>
          )}
          <Button className="ml-auto" disabled={isFetching} onClick={() => void refetch()}>
            {isFetching ? "Reading…" : "Read again"}
          </Button>
        </div>
        <Failure what="The history was not read" error={error} />
        {data && !heat && (
          <p className="py-12 text-center text-muted">
            No vibration was measured in this time while the machine turned.
          </p>
        )}
        {data && heat && <HeatMap machine={machine} survey={data} heat={heat} />}
      </section>
      {data && heat && <Resonances machine={machine} survey={data} />}
    </>
  );
}
