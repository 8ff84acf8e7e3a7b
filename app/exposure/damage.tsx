import type { ReactNode } from "react";

export function showShare(share: number): string {
  const percent = 100 * share;
  return percent > 0 && percent < 0.05 ? "under 0.1 %" : `${percent.toFixed(percent < 10 ? 1 : 0)} %`;
}

/** How much of its allowance a tool has used. It takes a colour only once that is all of it. */
export function Damage({ damage }: { damage: number }): ReactNode {
  const isUsedUp = damage >= 1;
  return (
    <span className="flex items-center gap-2 whitespace-nowrap">
      <span aria-hidden className="h-2.5 w-24 shrink-0 overflow-hidden rounded-sm bg-track">
        <span
          className={`block h-full ${isUsedUp ? "bg-medium" : "bg-muted"}`}
          style={{ width: `${100 * Math.min(1, damage)}%` }}
        />
      </span>
      <span className="font-semibold">{showShare(damage)}</span>
      {isUsedUp && <span className="font-semibold">used up</span>}
    </span>
  );
}
