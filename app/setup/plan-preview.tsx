import type { ReactNode } from "react";
import type { HolePlanJson } from "../../server/shared/api/types";
import { Failure } from "../controls/failure";
import { request } from "../live/request";
import { useNewest } from "../live/use-newest";
import { StabilityMap } from "../map/stability-map";
import { StretchList } from "../plan/stretch-list";

/** With a deck the zones move with the depth, so only the whole hole shows what a file means. */
export function PlanPreview({ text }: { text: string }): ReactNode {
  const { data: plan, error } = useNewest({ planOfFile: text }, load, false);
  return (
    <section aria-label="Planned hole" className="panel flex flex-col gap-2 p-4">
      <h2 className="font-semibold">Planned hole</h2>
      <Failure what="No hole plan" error={error} />
      {!plan && !error && <p className="text-sm text-muted">Planning…</p>}
      {plan && (
        <>
          <StretchList plan={plan} />
          <StabilityMap title="Hole plan" map={plan.map} />
        </>
      )}
    </section>
  );
}

const load = ({ planOfFile }: { planOfFile: string }): Promise<HolePlanJson> =>
  request("POST /api/machine-preview/plan", { body: { text: planOfFile } });
