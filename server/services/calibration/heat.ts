import type { Observation } from "./observations";

export interface Steps {
  rpm: number;
  load: number;
}

/** The mean vibration within half a step of a speed and a load. */
export interface HeatCell {
  rpm: number;
  load: number;
  vibration: number;
  /** Of observations. */
  count: number;
}

/** By rod count, since each has a map of its own. */
export function heatOf(observations: Observation[], steps: Steps): { rods: number; cells: HeatCell[] }[] {
  const maps = new Map<number, Map<string, HeatCell>>();
  for (const { rods, rpm, load, vibration } of observations) {
    const cells = maps.get(rods) ?? new Map<string, HeatCell>();
    const [column, row] = [Math.round(rpm / steps.rpm), Math.round(load / steps.load)];
    const key = `${column} ${row}`;
    const cell = cells.get(key) ?? { rpm: column * steps.rpm, load: row * steps.load, vibration: 0, count: 0 };
    cell.vibration += (vibration - cell.vibration) / ++cell.count;
    maps.set(rods, cells.set(key, cell));
  }
  return [...maps].map(([rods, cells]) => ({ rods, cells: [...cells.values()] })).sort((a, b) => a.rods - b.rods);
}
