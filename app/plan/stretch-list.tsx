import type { ReactNode } from "react";
import type { HolePlanJson } from "../../server/shared/api/types";
import { counted } from "../../server/shared/display";
import type { Units } from "../../server/shared/unit-systems";
import { useUnits } from "../units/use-units";

type Depths = Pick<HolePlanJson["stretches"][number], "fromDepth" | "toDepth">;

/** More rod changes than this in one stretch are counted, and not listed. */
const MOST_LISTED_RODS = 3;

/** The speed to hold for each stretch, and where no speed helps. With a `depth`, the stretch that it is in is marked. */
export function StretchList({ plan, depth }: { plan: HolePlanJson; depth?: number }): ReactNode {
  const units = useUnits();
  const { stretches, cautions } = plan;
  const present =
    depth === undefined ? undefined : (stretches.find(({ toDepth }) => depth < toDepth) ?? stretches.at(-1));
  const between = ({ fromDepth, toDepth }: Depths): string =>
    `${units.number(fromDepth, "m")}–${units.show(toDepth, "m")}`;

  return (
    <div className="flex flex-col gap-2">
      <ol aria-label="Speeds to hold" className="grid grid-cols-[auto_auto_1fr] gap-x-4">
        {stretches.map((stretch) => (
          <li
            key={stretch.fromDepth}
            aria-current={stretch === present ? "step" : undefined}
            className="col-span-3 grid grid-cols-subgrid items-baseline rounded-r border-l-4 border-transparent px-2 py-1 aria-[current]:border-plan aria-[current]:bg-track"
          >
            <span className="whitespace-nowrap">{between(stretch)}</span>{" "}
            <strong className="font-semibold">
              {stretch.rpm === null ? "No speed is clear" : units.show(stretch.rpm, "rpm")}
            </strong>{" "}
            <span className="flex justify-between gap-x-3 text-sm print:text-xs">
              <span className="text-muted">{rodsIn(stretch, plan, units)}</span>{" "}
              {stretch === present && <strong className="font-semibold whitespace-nowrap">Now</strong>}
            </span>
          </li>
        ))}
      </ol>
      {cautions.map((caution) => (
        <p key={caution.fromDepth} className="rounded border-l-4 border-medium bg-medium-soft px-3 py-2 text-sm">
          <span className="caption mr-2 text-ink">Caution</span> {between(caution)}: {caution.why.toLowerCase()} at a
          feed of {units.show(plan.feed, "N")}. No speed helps there.
        </p>
      ))}
    </div>
  );
}

function rodsIn({ fromDepth, toDepth }: Depths, { rodChanges }: HolePlanJson, { show }: Units): string {
  const added = rodChanges.filter(({ depth }) => depth >= fromDepth && depth < toDepth);
  if (added.length > MOST_LISTED_RODS) return counted(added.length, "rod change");
  return added.map(({ depth, rods }) => `rod ${rods} at ${show(depth, "m")}`).join(", ");
}
