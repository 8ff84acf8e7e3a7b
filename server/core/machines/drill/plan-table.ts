import { counted, show } from "../../../shared/display";
import type { Units } from "../../../shared/unit-systems";
import type { Table } from "../kind";
import type { HolePlan } from "./plan";

/** A hole plan as a driller would have it on paper. */
export function planTable({ order, stretches, rodChanges, cautions }: HolePlan, units: Units): Table {
  const unit = units.unit("m");
  return {
    title: `Hole plan, at a feed of ${units.show(order.feed, "N")} and near ${show(order.speed, "rpm")}`,
    columns: [`from (${unit})`, `to (${unit})`, "speed (rpm)", "on the way"],
    rows: stretches.map(({ fromDepth, toDepth, rpm }) => {
      const added = rodChanges.filter(({ depth }) => depth >= fromDepth && depth < toDepth);
      const troubles = cautions.filter((caution) => caution.fromDepth < toDepth && caution.toDepth > fromDepth);
      const notes = [
        ...added.map(({ depth, rods }) => `${counted(rods, "rod")} from ${units.show(depth, "m")}`),
        ...troubles.map(
          (caution) =>
            `${caution.why.toLowerCase()} from ${units.show(caution.fromDepth, "m")} to ${units.show(caution.toDepth, "m")}`,
        ),
      ];
      return [
        units.number(fromDepth, "m"),
        units.number(toDepth, "m"),
        rpm === null ? "none" : String(rpm),
        notes.join("; "),
      ];
    }),
  };
}
