import Link from "next/link";
import { useState, type ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { wordOr } from "../../server/shared/messages/wording";
import { Button } from "../controls/button";
import { Failure } from "../controls/failure";
import { useAddress } from "../frame/use-address";
import { request } from "../live/request";
import { useNewest } from "../live/use-newest";
import { machinePath } from "../machine/situation";
import { StabilityMap } from "../map/stability-map";
import { useUnits } from "../units/use-units";
import { Slider } from "./slider";
import { StudyChart } from "./study-chart";

/** A machine's physics, under controls that change nothing on the machine or in its file. */
export function Analysis({ machine: { id, name } }: { machine: MachineView }): ReactNode {
  const units = useUnits();
  const [address, changeAddress] = useAddress();
  const [whatIf, setWhatIf] = useState(() =>
    Object.fromEntries([...address].flatMap(([key, value]) => (key === "id" ? [] : [[key, Number(value)] as const]))),
  );
  const { data: study, error } = useNewest(
    { studyOf: id, whatIf },
    ({ studyOf, whatIf: query }) => request("GET /api/machines/{id}/study", { path: { id: studyOf }, query }),
    false,
  );
  // A browser limits how often the address may change, so it follows once the hand lets go.
  const remember = (values: Record<string, number>): void =>
    changeAddress(
      Object.fromEntries(["rods", ...Object.keys(whatIf)].map((key) => [key, values[key]?.toString()])),
      "replace",
    );
  const set = (name: string, value: number): void => {
    // The rods that the machine had on would hold the depth to their own stretch.
    const kept = Object.entries(whatIf).filter(([key]) => name !== "depth" || key !== "rods");
    setWhatIf({ ...Object.fromEntries(kept), [name]: value });
  };
  const reset = (): void => {
    remember({});
    setWhatIf({});
  };

  return (
    <>
      <div className="flex flex-wrap items-center gap-x-4">
        <h1 className="page-title mr-auto">Analysis of {name}</h1>
        <Link href={machinePath(id)} prefetch={false} className="link py-3 text-sm">
          Back to the machine
        </Link>
      </div>
      <div className="grid items-start gap-4 lg:grid-cols-[22rem_1fr]">
        <section aria-label="What if" className="panel flex flex-col gap-3 p-4 lg:sticky lg:top-28">
          <div className="flex items-center justify-between">
            <h2 className="caption">What if</h2>
            <Button disabled={Object.keys(whatIf).length === 0} onClick={reset}>
              Reset
            </Button>
          </div>
          <Failure what="Not worked out" error={error} />
          <div className="grid gap-x-6 sm:grid-cols-2 lg:grid-cols-1">
            {study?.controls.map((control) => (
              <Slider
                key={control.name}
                control={control}
                value={whatIf[control.name] ?? control.value}
                onChange={(value) => set(control.name, value)}
                onRelease={() => remember(whatIf)}
              />
            ))}
          </div>
          <dl className="grid grid-cols-[fit-content(9rem)_1fr] gap-x-4 gap-y-1 border-t border-line pt-3 text-sm">
            {study?.summary.map(([label, value], line) => (
              <div key={label} className="contents">
                <dt className="text-muted">{label}</dt>
                <dd className="font-medium">{wordOr(study.coded.summary[line], value, units)}</dd>
              </div>
            ))}
          </dl>
          {!study && !error && <p className="text-sm text-muted">Working it out…</p>}
        </section>
        {study && (
          <div className="grid min-w-0 gap-4 md:grid-cols-2">
            <section aria-label="Stability map" className="panel p-4 md:col-span-2">
              <h2 className="font-semibold">Stability map</h2>
              <StabilityMap map={study.map} now={study.setting} height={340} />
            </section>
            {study.charts.map((chart) => (
              <StudyChart key={chart.title} chart={chart} />
            ))}
          </div>
        )}
      </div>
    </>
  );
}
