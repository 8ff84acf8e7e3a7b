import Link from "next/link";
import { memo, type ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { sentenceOf } from "../../server/shared/messages/wording";
import type { Summary } from "../../server/shared/summary";
import { faultOf } from "../frame/reading";
import { STATE_LOOKS, Shape } from "../frame/severity";
import { useFollowing } from "../live/use-machine";
import { activityWords } from "../machine/activity";
import { machinePath } from "../machine/situation";
import { useUnits } from "../units/use-units";
import type { Standing } from "./standing";

/** A machine in the least room. Its type is sized by the tile, which the grid sizes. */
export const MachineTile = memo(function MachineTile({
  machine,
  summary,
  unseen,
  isOutOfService,
  mayAdvise = false,
}: Standing & { machine: MachineView; summary: Summary; mayAdvise?: boolean }): ReactNode {
  const units = useUnits();
  const [{ name }, { state, activity, value, unit, stale }] = [machine, summary];
  const { label, badge, panel, shape } = STATE_LOOKS[state];
  const isLoud = !isOutOfService && (state === "danger" || state === "approach");
  useFollowing(isLoud && mayAdvise ? machine.id : undefined);
  // There is room for one word, and trouble comes first.
  const standing = state === "ok" ? (activityWords(activity) ?? label) : label;
  const doubt = (value === null ? undefined : faultOf(summary)) ?? (summary.isBehind ? "late" : undefined);

  return (
    <Link
      href={machinePath(machine.id)}
      prefetch={false}
      title={name}
      className={`block size-full overflow-hidden rounded border [container-type:size] ${isOutOfService ? "border-dashed border-edge" : isLoud ? `border-transparent ${badge}` : panel}`}
    >
      <span className="flex h-full flex-col justify-center px-[0.5em] text-[min(19cqh,10cqw)] [@container(min-height:12rem)]:text-[min(14cqh,8cqw)] leading-tight whitespace-nowrap">
        <span className="truncate font-semibold">{name}</span>
        <span className="truncate">
          <span className={`text-[1.8em] font-semibold ${stale ? "line-through decoration-1" : ""}`}>
            {value === null ? "–" : units.number(value, unit)}
          </span>{" "}
          {units.unit(unit)}
          {doubt && <span className={doubt === "stale" ? "sr-only" : ""}>, {doubt}</span>}
        </span>
        <span className="flex items-center gap-[0.4em] text-[0.85em]">
          <Shape shape={shape} size="size-[0.9em]" />
          <span className="truncate">{isOutOfService ? "Out of service" : standing}</span>
          {unseen > 0 && <strong className="ml-auto rounded-sm bg-ink px-[0.3em] text-panel">{unseen} new</strong>}
        </span>
        {isLoud && mayAdvise && machine.advice && (
          <span className="hidden text-[0.55em] font-semibold whitespace-normal [@container(min-height:12rem)]:line-clamp-2">
            {sentenceOf(machine, "advice", units)}
          </span>
        )}
      </span>
    </Link>
  );
});
