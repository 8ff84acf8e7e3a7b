import type { Micros } from "../../lib/time";
import type { Alarm } from "../alarms/alarm";
import type { AlarmListener } from "../alarms/change";
import type { Surroundings } from "../alarms/life-cycle";
import type { ZoneSpan } from "../alarms/zone-clock";
import type { Batch } from "../machines/batch";
import type { LearnedState } from "../machines/evidence/learned";
import type { Machine } from "../machines/kinds";
import type { Surfaces } from "../machines/surfaces";
import type { HeldValues } from "./held-values";
import type { WaveformOptions } from "./waveforms";

export interface MonitorOptions extends WaveformOptions {
  machine: Machine;
  surfaces: Surfaces;
  startedAt: Micros;
  /** Open alarms from before a restart. */
  restored?: Alarm[];
  held?: HeldValues;
  learned?: LearnedState;
  surroundings?: Surroundings;
  /** Lets other work run, between two stretches of a long backlog. */
  nextTurn?: () => Promise<void>;
  onAlarm: AlarmListener;
  onZone?: (span: ZoneSpan) => void;
  onNotice?: (text: string) => void;
  /** Values to store beside the measurements. */
  onComputed?: (batch: Batch) => void;
  /** These rules have thrown. They are blind, and the others go on. */
  onFailure?: (rules: string[], error: unknown) => void;
}
