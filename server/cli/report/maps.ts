import type { Alarm } from "../../core/alarms/alarm";
import { kindOf, type Machine } from "../../core/machines/kinds";
import { mapSvg } from "../../core/machines/map/svg";
import type { Surfaces } from "../../core/machines/surfaces";
import type { Micros } from "../../lib/time";
import type { Snapshot } from "../snapshots";
import { Markup } from "./markup";
import { meanOf, type Trends } from "./trends";

const MOST_MAPS = 6;

export interface Course {
  machine: Machine;
  surfaces: Surfaces;
  trends: Trends;
  snapshots: Snapshot[];
  alarms: Alarm[];
}

/** A drill has a stability map for each length of string. Where there are too many, those with alarms come first. */
export async function mapsOf({
  machine,
  surfaces,
  trends,
  snapshots,
  alarms,
}: Course): Promise<{ maps: Markup[]; leftOut: number }> {
  if (machine.kind === "generic") return { maps: [], leftOut: 0 };
  const rodsAt = (time: Micros): number | undefined =>
    (snapshots.findLast((snapshot) => snapshot.time <= time) ?? snapshots[0])?.mapQuery.rods;
  const queries = new Map(snapshots.map(({ mapQuery }) => [mapQuery.rods, mapQuery]));
  // The zones move with the depth, so a map is drawn as they stood at the first alarm on its string.
  for (const { raisedAt } of alarms) {
    const query = snapshots.find(({ time }) => time >= raisedAt)?.mapQuery;
    if (query?.depth !== undefined && query.rods === rodsAt(raisedAt)) queries.set(query.rods, query);
  }
  const wanted = [...new Set([...alarms.map(({ raisedAt }) => rodsAt(raisedAt)), ...queries.keys()])].slice(
    0,
    MOST_MAPS,
  );

  const maps: Markup[] = [];
  for (const [rods, query] of queries) {
    if (!wanted.includes(rods)) continue;
    const map = await kindOf(machine).map(machine, surfaces, query);
    const loads = trends.slicesOf(map.load.series);
    const course = trends.slicesOf("speed").flatMap((speed, place) => {
      const load = loads[place];
      if (!speed || !load) return [];
      return rodsAt(speed.from) === rods ? { rpm: Math.abs(meanOf(speed)), load: meanOf(load) } : null;
    });
    const end = course.findLastIndex((setting) => setting !== null);
    const svg = mapSvg(map, {
      title: machine.name ?? machine.id,
      trail: course.slice(0, end),
      now: course[end] ?? undefined,
    });
    // Each map defines its hatching under one id, which a page may have only once.
    maps.push(new Markup(svg.replace(/(?<=id="|url\(#)hatch/g, `hatch${maps.length}`)));
  }
  return { maps, leftOut: queries.size - maps.length };
}
