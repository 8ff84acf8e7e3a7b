import { cardOf, type DrillingCard } from "../../core/machines/drill/card";
import { drawPlan, type HolePlanJson } from "../../core/machines/drill/plan-drawing";
import { kindOf, type Machine } from "../../core/machines/kinds";
import type { StabilityMap } from "../../core/machines/map/stability-map";
import type { Study, WhatIf } from "../../core/machines/study";
import { cachedSurfaces } from "../../core/machines/surfaces";
import { InputError } from "../../lib/errors";

export interface Drawings {
  map: StabilityMap;
  study: Study;
  card: DrillingCard;
  plan: HolePlanJson;
}

export interface DrawingJob {
  what: keyof Drawings;
  machine: Machine;
  whatIf: WhatIf;
}

/** An error loses its class between threads, so a refusal travels as data. */
export type DrawingAnswer = { drawing: Drawings[keyof Drawings] } | { refusal: string };

const OF_DRILLS = { card: { title: "drilling card", drawn: cardOf }, plan: { title: "hole plan", drawn: drawPlan } };

const surfaces = cachedSurfaces();

/** What the drawing thread runs. */
export default async function draw({ what, machine, whatIf }: DrawingJob): Promise<DrawingAnswer> {
  try {
    if (what === "map" || what === "study") return { drawing: await kindOf(machine)[what](machine, surfaces, whatIf) };
    const { title, drawn } = OF_DRILLS[what];
    if (machine.kind === "drill") return { drawing: await drawn(machine, surfaces, whatIf) };
    return { refusal: `${machine.id} is no drill, so it has no ${title}` };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}
