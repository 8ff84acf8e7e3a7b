import { useEffect, useRef, useState, type ReactNode } from "react";
import { inPercent, type Cursor } from "./scales";

export const CURSOR_GROUPS: Record<Cursor["group"], { name: string; line: string }> = {
  shaft: { name: "Shaft", line: "border-dotted border-muted" },
  natural: { name: "Natural frequencies", line: "border-solid border-blind" },
  bearing: { name: "Bearing", line: "border-dashed border-blind" },
};

const LANE_PX = 16;
const MOST_LANES = 5;
const LETTER_PX = 6.5;

/** A line down the chart for each cursor, named at its top in the first lane that has room. */
export function CursorMarks({ cursors, highest }: { cursors: Cursor[]; highest: number }): ReactNode {
  const area = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(1000);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(entry?.contentRect.width ?? 0));
    if (area.current) observer.observe(area.current);
    return () => observer.disconnect();
  }, []);

  return (
    <div ref={area} aria-hidden className="pointer-events-none absolute inset-0">
      {placed(cursors, highest, width).map(({ cursor: { group, label, hertz }, lane, isFlipped }) => (
        <div
          key={`${group} ${label}`}
          className={`absolute bottom-0 border-l ${CURSOR_GROUPS[group].line}`}
          style={{ left: inPercent(hertz / highest), top: (lane ?? MOST_LANES) * LANE_PX }}
        >
          {lane !== undefined && (
            <span className={`absolute z-1 bg-panel/80 px-1 whitespace-nowrap text-ink ${isFlipped ? "right-0" : ""}`}>
              {label}
            </span>
          )}
        </div>
      ))}
    </div>
  );
}

/** The first cursors choose first. A label for which no lane has room is left to the table. */
function placed(
  cursors: Cursor[],
  highest: number,
  width: number,
): { cursor: Cursor; lane: number | undefined; isFlipped: boolean }[] {
  const lanes = Array.from({ length: MOST_LANES }, (): [start: number, end: number][] => []);
  return cursors
    .filter(({ hertz }) => hertz <= highest)
    .map((cursor) => {
      const [x, length] = [(width * cursor.hertz) / highest, LETTER_PX * cursor.label.length + 8];
      const isFlipped = x + length > width;
      const start = isFlipped ? x - length : x;
      const lane = lanes.findIndex((taken) => taken.every(([from, to]) => to <= start || from >= start + length));
      lanes[lane]?.push([start, start + length]);
      return { cursor, lane: lane < 0 ? undefined : lane, isFlipped };
    });
}
