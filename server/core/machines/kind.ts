import type { Finding } from "../alarms/alarm";
import type { Micros } from "../../lib/time";
import type { Activity } from "../../shared/activity";
import type { Sample } from "./channels";
import type { ZoneId } from "./evidence/schema";
import type { StabilityMap } from "./map/stability-map";
import { EMPTY_LIMITS_VIEW, type LimitsView } from "./limits-view";
import type { Setting } from "./stability";
import type { Study, WhatIf } from "./study";
import type { Surfaces } from "./surfaces";
import type { Units } from "../../shared/unit-systems";
import { sentences } from "../../shared/messages/catalogue";
import type { Message } from "../../shared/messages/message";

/** What makes a drill a drill and a saw a saw. Each kind is registered in `kinds.ts`. */
export interface MachineKind<M> {
  inputs: (machine: M) => Inputs;
  watch: (machine: M, tools: WatchTools) => Watch;
  /** Takes the flags of `whirlwatch analyze` as they were typed, and words its answer in these units. */
  analyze: (machine: M, flags: object, units?: Units) => Analysis;
  map: (machine: M, surfaces: Surfaces, whatIf: WhatIf) => Promise<StabilityMap>;
  study: (machine: M, surfaces: Surfaces, whatIf: WhatIf) => Promise<Study>;
}

export interface WatchTools {
  surfaces: Surfaces;
  notify: Notify;
}

/**
 * Posts a notice that fades once it stops happening. It takes the place of an earlier one on its subject.
 * One that the view shows for as long as it holds is only logged.
 */
export type Notify = (subject: string, notice: Message, how?: { isInView: boolean }) => void;

/** The channels that a machine's limits depend on. */
export type Inputs = Record<string, Input>;

export interface Input {
  /** The value in the machine's file that serves until the channel is sent. A channel with none is required. */
  standIn?: number;
  /** In wire units. A reading outside it is a sensor's fault. */
  validRange?: [least: number, most: number];
}

/** A machine's channels at one instant, in their wire units. */
export interface Readings {
  /** Undefined for a channel that is stale or was never heard. */
  fresh: (channel: string) => number | undefined;
  last: (channel: string) => number | undefined;
}

/** Holds one machine against its physics. It knows no clock but its samples'. */
export interface Watch {
  /** The channels without which a rule is blind. */
  needs: (readings: Readings) => string[];
  /** Sees each sample that moves the live state, for filters that need more than the newest value. */
  observe?: (sample: Sample, readings: Readings) => void;
  /** Undefined while the speed is not known. */
  activity?: (readings: Readings) => Activity | undefined;
  /** A promise, which never rejects, means that a frequency surface is being built, and judging has to wait for it. */
  prepare?: (readings: Readings) => Promise<void> | undefined;
  /** Changes nothing, since it is also called whenever someone looks. */
  assess: (readings: Readings) => Assessment;
}

export interface RuleFinding extends Finding {
  /** The zone that its condition is about. */
  zone?: {
    id: ZoneId;
    name: Message;
    /** The wall bounds its motion, so it is medium until vibration confirms it. */
    risesIfFelt?: boolean;
  };
  /** What is shown in place of a condition that is to raise no alarm. */
  notice?: () => Message;
}

export interface Assessment {
  activity?: Activity;
  /** `open` while its being at work is a guess that may yet be shown wrong, and `wrong` once it has been. */
  guess?: "open" | "wrong";
  /** How many have been begun under this watch. Absent where they cannot be told apart. */
  holes?: number;
  /** There are no limits to hold the machine against, so it cannot be called ok. */
  isBlind?: boolean;
  /** One for each rule that can be judged. A blind rule has none. */
  findings: RuleFinding[];
  /** Is called once for each sample that is judged. */
  learn?: (time: Micros) => void;
  /** Values to store beside the measurements. */
  computed: () => Record<string, number>;
  /** Worked out only when someone looks. */
  limitsView: () => LimitsView;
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

export const NO_LIMITS: Assessment = {
  findings: [],
  computed: () => ({}),
  limitsView: () => EMPTY_LIMITS_VIEW,
};

export function blind(notice: Message): Assessment {
  return { ...NO_LIMITS, isBlind: true, limitsView: () => ({ ...EMPTY_LIMITS_VIEW, notices: [notice] }) };
}

/** For a machine on its way through: it raises nothing, and an alarm that stands holds. */
export function inPassing(finding: RuleFinding): RuleFinding {
  return finding.condition ? { ...finding, condition: { ...finding.condition, priority: null } } : finding;
}

/** With other findings. It names each field, since a spread here would cost a tenth of a sample's time. */
export function withFindings(assessment: Assessment, findings: RuleFinding[]): Assessment {
  const { activity, guess, holes, isBlind, learn, computed, limitsView } = assessment;
  return { activity, guess, holes, isBlind, findings, learn, computed, limitsView };
}

export function asNotice({ condition, ...finding }: RuleFinding, why: Message): RuleFinding {
  const notice = condition?.priority ? (): Message => sentences(condition.explain().message, why) : undefined;
  return { ...finding, condition: null, notice };
}
