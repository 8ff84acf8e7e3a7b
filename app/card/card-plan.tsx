import type { ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { Failure } from "../controls/failure";
import { StabilityMap } from "../map/stability-map";
import { StretchList } from "../plan/stretch-list";
import { usePlan } from "../plan/use-plan";
import { useUnits } from "../units/use-units";

/** The hole plan for paper, which has no present moment to mark. */
export function CardPlan({ machine }: { machine: MachineView }): ReactNode {
  const { show } = useUnits();
  const { data: plan, error } = usePlan(machine);
  return (
    <>
      <Failure what="No hole plan" error={error} />
      {plan && (
        <section
          aria-label="Hole plan"
          className="panel grid break-inside-avoid items-start gap-4 p-4 lg:grid-cols-[1fr_30rem] print:grid-cols-[1fr_22rem] print:text-xs"
        >
          <div>
            <h2 className="pb-2 font-semibold">Hole plan, at a feed of {show(plan.feed, "N")}</h2>
            <StretchList plan={plan} />
          </div>
          {/* No wider than this on screen, or its words would shrink too far on paper. */}
          <div className="max-w-120 min-w-0">
            <StabilityMap title="Hole plan" map={plan.map} height={330} />
          </div>
        </section>
      )}
    </>
  );
}
