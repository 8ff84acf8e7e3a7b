import type { ReactNode } from "react";
import type { Priority } from "../../server/shared/alarm-standing";
import type { MachineView } from "../../server/shared/api/types";

interface Look {
  label: string;
  badge: string;
  /** The border and ground of a panel. */
  panel: string;
  /** An SVG path in a 12 by 12 box. Each state has its own shape, so that none depends on colour. */
  shape: string;
}

const CALM = { badge: "bg-track text-ink", panel: "border-line bg-panel" };

/** Worst first. A machine that cannot be seen may be in any state, so it comes before those known to be well. */
export const STATE_LOOKS: Record<MachineView["state"], Look> = {
  danger: {
    label: "Danger",
    badge: "bg-high text-panel",
    panel: "border-high bg-high-soft",
    shape: "M6 0l6 6-6 6-6-6z",
  },
  approach: {
    label: "Near a limit",
    badge: "bg-medium text-on-medium",
    panel: "border-medium bg-medium-soft",
    shape: "M6 1l6 10H0z",
  },
  "no-data": {
    label: "No data",
    badge: "bg-blind text-panel",
    panel: "border-blind bg-blind-soft",
    shape: "M2 0l4 4 4-4 2 2-4 4 4 4-2 2-4-4-4 4-2-2 4-4-4-4z",
  },
  ok: { label: "Running", ...CALM, shape: "M6 1a5 5 0 100 10A5 5 0 006 1z" },
  stopped: { label: "Stopped", ...CALM, shape: "M1.5 1.5h9v9h-9z" },
};

export const PRIORITY_LOOKS: Record<Priority, Look> = {
  high: { ...STATE_LOOKS.danger, label: "High" },
  medium: { ...STATE_LOOKS.approach, label: "Medium" },
};

export function StateBadge({ state }: { state: MachineView["state"] }): ReactNode {
  return <Badge {...STATE_LOOKS[state]} />;
}

/** An alarm that is over keeps its shape and loses its colour. */
export function PriorityBadge({ priority, isOver }: { priority: Priority; isOver: boolean }): ReactNode {
  return <Badge {...PRIORITY_LOOKS[priority]} {...(isOver && CALM)} />;
}

export function Shape({ shape, size = "size-3" }: { shape: string; size?: string }): ReactNode {
  return (
    <svg viewBox="0 0 12 12" className={`shrink-0 fill-current ${size}`} aria-hidden>
      <path d={shape} />
    </svg>
  );
}

function Badge({ label, badge, shape }: Look): ReactNode {
  return (
    <span
      className={`inline-flex shrink-0 items-center gap-1.5 rounded px-2.5 py-1 text-sm font-semibold whitespace-nowrap ${badge}`}
    >
      <Shape shape={shape} />
      {label}
    </span>
  );
}
