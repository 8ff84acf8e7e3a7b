import type { ReactNode } from "react";
import type { MachineView, SurveyJson } from "../../server/shared/api/types";
import type { Scales } from "../../server/shared/map-drawing";
import { StabilityMap } from "../map/stability-map";
import { useMap } from "../map/use-map";
import { useUnits } from "../units/use-units";

interface Props {
  machine: MachineView;
  survey: SurveyJson;
  heat: SurveyJson["heat"][number];
}

/** From a cell's centre, in steps. It is short of a half, so that the zones show between the cells of a full map. */
const REACH = 0.4;

/** Grey, so that colour stays with the zones under it. */
const shade = (share: number): string =>
  `color-mix(in oklab, var(--color-ink) ${Math.round(6 + 94 * share)}%, var(--color-panel))`;

/** Measured vibration over the stability map, with a mark at each resonance. */
export function HeatMap({ machine, survey: { steps, comparisons }, heat: { rods, cells } }: Props): ReactNode {
  const { show } = useUnits();
  const resonances = comparisons.filter((one) => one.rods === rods);
  // With a deck the zones move with depth, so they are drawn for that of the clearest resonance.
  const depth = resonances[0]?.depth;
  const mapQuery = machine.kind === "drill" ? { rods, ...(depth !== undefined && { depth }) } : {};
  const { data: map, error } = useMap({ ...machine, mapQuery });
  if (error) return <p className="notice">The map cannot be drawn: {error.message}.</p>;
  if (!map) return <p className="h-120 text-sm text-muted">Drawing…</p>;
  const most = cells.reduce((highest, { vibration }) => Math.max(highest, vibration), 0);

  const overlay = ({ x, y }: Scales): ReactNode => (
    <g stroke="var(--color-edge)" strokeWidth={0.5}>
      {cells.map(({ rpm, load, vibration }) => {
        const [across, up] = [REACH * steps.rpm, REACH * steps.load];
        const [left, top] = [x(rpm - across), y(load + up)];
        const size = { width: x(rpm + across) - left, height: y(load - up) - top };
        return (
          <rect
            key={`${rpm} ${load}`}
            className="heat"
            x={left}
            y={top}
            {...size}
            style={{ fill: shade(most > 0 ? vibration / most : 0) }}
          >
            <title>{`${show(vibration, "mm/s")} at ${show(rpm, "rpm")} and ${show(load, map.load.unit)}`}</title>
          </rect>
        );
      })}
      {resonances.map(({ rpm, load }) => (
        <path
          key={`${rpm} ${load}`}
          d={`M${x(rpm)} ${y(load + steps.load / 2)}l-8 -14h16z`}
          fill="var(--color-ink)"
          stroke="var(--color-panel)"
          strokeWidth={2}
        />
      ))}
    </g>
  );

  return (
    <div>
      <StabilityMap map={map} overlay={overlay} height={440} />
      <p className="mt-1 flex flex-wrap items-center gap-x-2 gap-y-1 text-sm text-muted">
        Mean vibration: 0
        <span
          className="h-3.5 w-28 border border-edge"
          style={{ background: `linear-gradient(to right, ${shade(0)}, ${shade(1)})` }}
        />
        {show(most, "mm/s")}
        {resonances.length > 0 && <span className="ml-2">▼ Measured resonance</span>}
      </p>
      {"depth" in machine.mapQuery && (
        <p className="mt-1 text-sm text-muted">
          The zones are those of one depth, and the vibration is from every depth on these rods. Go by the resonances
          below, each of which is compared at its own depth.
        </p>
      )}
    </div>
  );
}
