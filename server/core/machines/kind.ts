import type { z } from "zod";
import type { Units } from "../../shared/unit-systems";
import type { StabilityMap } from "./map/stability-map";
import type { Setting } from "./stability";
import type { Study, WhatIf } from "./study";
import type { Surfaces } from "./surfaces";
import type { ModelWatch, WatchTools } from "./watch";

/** What makes a drill a drill and a saw a saw. Each kind is registered in `kinds.ts`. */
export interface MachineKind<Schema extends z.ZodType, M = z.output<Schema>> {
  /** Of its machine file. It spreads `sharedKeys`, and its `kind` is a literal. */
  schema: Schema;
  /** Those of its own model, in whose zones its tool is strained. */
  rules: readonly string[];
  inputs: (machine: M) => Inputs;
  watch: (machine: M, tools: WatchTools) => ModelWatch;
  /** Takes the flags of `whirlwatch analyze` as they were typed, and words its answer in these units. */
  analyze: (machine: M, flags: object, units?: Units) => Analysis;
  map: (machine: M, surfaces: Surfaces, whatIf: WhatIf) => Promise<StabilityMap>;
  study: (machine: M, surfaces: Surfaces, whatIf: WhatIf) => Promise<Study>;
}

/** The channels that a machine's limits depend on. */
export type Inputs = Record<string, Input>;

interface Input {
  /** The value in the machine's file that serves until the channel is sent. A channel with none is required. */
  standIn?: number;
  /** In wire units. A reading outside it is a sensor's fault. */
  validRange?: [least: number, most: number];
}

export interface Analysis {
  json: Record<string, unknown>;
  summary: [label: string, value: string][];
  tables: Table[];
  /** What the figures rest on, and what they leave out. */
  basis?: string[];
  map: (surfaces: Surfaces) => Promise<StabilityMap>;
  /** To mark on the map, where a speed was given. */
  setting?: Setting;
  /** A rig's hole plan, as a picture. */
  plan?: () => StabilityMap;
}

export interface Table {
  title: string;
  columns: string[];
  rows: string[][];
}
