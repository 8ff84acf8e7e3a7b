import { InputError } from "../errors";
import { cardOf, type DrillingCard } from "./drill/card";
import { kindOf, type Machine } from "./kinds";
import type { StabilityMap } from "./map/stability-map";
import type { Study, WhatIf } from "./study";
import { cachedSurfaces } from "./surfaces";

export interface Drawings {
  map: StabilityMap;
  study: Study;
  card: DrillingCard;
}

export interface DrawingJob {
  what: keyof Drawings;
  machine: Machine;
  whatIf: WhatIf;
}

/** An error loses its class between threads, so a refusal travels as data. */
export type DrawingAnswer = { drawing: Drawings[keyof Drawings] } | { refusal: string };

const surfaces = cachedSurfaces();

/** What the drawing thread runs. */
export default async function draw({ what, machine, whatIf }: DrawingJob): Promise<DrawingAnswer> {
  try {
    if (what !== "card") return { drawing: await kindOf(machine)[what](machine, surfaces, whatIf) };
    if (machine.kind === "drill") return { drawing: await cardOf(machine, surfaces, whatIf) };
    return { refusal: `${machine.id} is no drill, so it has no drilling card` };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}
