import { z } from "zod";
import { SECOND, toIso } from "../../lib/time";
import { NO_DATA } from "../../shared/alarm-standing";
import { messageOf } from "../../shared/messages/catalogue";
import type { Message } from "../../shared/messages/message";
import { messageSchema, codedSchema, codedExplanationSchema } from "../../shared/messages/schema";
import { withText } from "../../shared/messages/wording";
import { NOT_JUDGED } from "../../shared/rule-names";
import { rank, type Alarm } from "../alarms/alarm";
import type { Finding } from "../machines/finding";
import type { Judgement } from "../machines/judgement";
import { channelsOf, KIND_NAMES, type Machine } from "../machines/kinds";
import { EMPTY_LIMITS_VIEW, limitsJson, limitsViewSchema, type Zone } from "../machines/limits-view";
import { isAtRest } from "../machines/zones";
import { toRpmAsWritten } from "../physics/si";
import type { LiveChannel } from "./live-channel";
import type { LiveChannels } from "./live-channels";
import { HEALTH } from "./sensor-health";

/** A machine as the API and the dashboard see it. */
export const machineViewSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    group: z.string().nullable(),
    kind: z.enum(KIND_NAMES),
    state: z.enum(["ok", "approach", "danger", "stopped", "no-data"]),
    maxRpm: z.number().nullable(),
    time: z.iso.datetime().nullable().describe("The newest sample's own time"),
    since: z.iso.datetime().nullable().describe("The time of the first sample that this run of the server judged"),
    behindSeconds: z.number().describe("How old the newest sample was when it arrived"),
    channels: z.record(
      z.string(),
      z.object({
        value: z.number(),
        time: z.iso.datetime(),
        stale: z.boolean(),
        health: z.enum(HEALTH),
        unit: z.string(),
        label: z.string(),
        isDetail: z.boolean().optional().describe("One of the many figures of a waveform"),
      }),
    ),
    criticalRpm: z.number().nullable().describe("The critical speed nearest to the running speed"),
    ...limitsViewSchema.shape,
    conditions: z
      .array(z.object({ rule: z.string(), message: z.string(), advice: z.string(), coded: codedExplanationSchema }))
      .describe("What is wrong at this moment, worst first. An alarm's own text is from when it was raised"),
    advice: z.string().nullable().describe("That of the worst condition"),
    coded: codedSchema({
      advice: messageSchema.nullable(),
      notices: z.array(messageSchema),
      basis: z.array(messageSchema),
    }),
  })
  .meta({ id: "Machine" });

export type MachineView = z.output<typeof machineViewSchema>;

/** What the least room shows of a machine. It costs a small part of the whole view. */
export type Tile = Pick<MachineView, "id" | "state" | "activity" | "time" | "behindSeconds" | "channels">;

/** A monitor whose channels have been refreshed, and whose rules have been run, for one instant. */
export interface Moment {
  machine: Machine;
  channels: LiveChannels;
  needed: readonly LiveChannel[];
  judgement: Judgement;
  alarms: Alarm[];
  notices: Message[];
}

export function tileOf(moment: Moment): Tile {
  const { newest, time, lastArrival } = moment.channels;
  return {
    id: moment.machine.id,
    state: stateOf(moment),
    activity: moment.judgement.activity ?? null,
    time: newest === undefined ? null : toIso(time),
    behindSeconds: Math.max(0, lastArrival - time) / SECOND,
    channels: channelViewsOf(moment),
  };
}

export function viewOf(moment: Moment, hasOutlook: boolean): MachineView {
  const { machine, channels, judgement } = moment;
  const limitsView = judgement.limitsView(hasOutlook);
  const tile = tileOf(moment);
  const frozen = Object.values(tile.channels).filter(({ health }) => health === "frozen");
  const conditions = [...conditionsOf(judgement.findings, moment.alarms), ...notJudgedOf(moment)];
  const notices = [
    ...judgement.findings.flatMap((finding) => finding.notice() ?? []),
    ...limitsView.notices,
    ...frozen.map(({ label }) => messageOf("sensor.frozen", { label })),
    ...moment.notices,
  ];
  return {
    ...identityOf(machine),
    ...tile,
    since: tile.time === null ? null : toIso(channels.origin),
    criticalRpm: nearestCritical(limitsView.zones, Math.abs(channels.last("speed") ?? 0)),
    ...limitsJson({ ...limitsView, notices }),
    conditions,
    advice: conditions[0]?.advice ?? null,
    coded: { advice: conditions[0]?.coded.advice ?? null, notices, basis: limitsView.basis },
  };
}

/** Of a machine that nothing is known of. */
export function blankViewOf(machine: Machine): MachineView {
  return {
    ...identityOf(machine),
    state: "no-data",
    time: null,
    since: null,
    behindSeconds: 0,
    channels: {},
    criticalRpm: null,
    ...limitsJson(EMPTY_LIMITS_VIEW),
    conditions: [],
    advice: null,
    coded: { advice: null, notices: [], basis: [] },
  };
}

function identityOf(machine: Machine): Pick<MachineView, "id" | "name" | "group" | "kind" | "maxRpm"> {
  const { id, name = id, group = null, kind, maxSpeed } = machine;
  return { id, name, group, kind, maxRpm: maxSpeed === undefined ? null : toRpmAsWritten(maxSpeed) };
}

function channelViewsOf({ machine, channels: { heard } }: Moment): MachineView["channels"] {
  const known = channelsOf(machine);
  const lastChange = Math.max(...heard.map(({ health }) => health.changedAt));
  const views: MachineView["channels"] = {};
  for (const { name, value, samples, isFresh, health } of heard) {
    const channel = known.get(name);
    if (!channel) continue;
    const { unit, label, isDetail } = channel;
    const isSentOnChange = machine.sources.some(({ onChange, channels }) => onChange && Object.hasOwn(channels, name));
    const state = health.state(!isFresh, isSentOnChange, lastChange);
    views[name] = { value, time: toIso(samples.last), stale: !isFresh, health: state, unit, label, isDetail };
  }
  return views;
}

/** The worse of this instant and the active alarms: the state neither waits for an alarm nor contradicts one. */
function stateOf({ machine, channels, needed, judgement, alarms }: Moment): MachineView["state"] {
  // A dead sensor must not hide a danger that the others show.
  if (judgement.findings.some(({ priority }) => priority === "high")) return "danger";
  if (judgement.isBlind || needed.some(({ isFresh }) => !isFresh)) return "no-data";
  const active = alarms.filter(({ rule, clearedAt }) => rule !== NO_DATA && rule !== NOT_JUDGED && clearedAt === null);
  const priorities = [...judgement.findings, ...active].map(({ priority }) => priority);
  if (priorities.includes("high")) return "danger";
  if (priorities.includes("medium")) return "approach";
  const rpm = channels.fresh("speed");
  return rpm !== undefined && machine.maxSpeed !== undefined && isAtRest(rpm, machine.maxSpeed) ? "stopped" : "ok";
}

/** Worst first. One that is only within the deadband counts while it holds an alarm. */
function conditionsOf(findings: Finding[], alarms: Alarm[]): MachineView["conditions"] {
  const isAlarming = (rule: string): boolean => alarms.some((alarm) => alarm.rule === rule && alarm.clearedAt === null);
  return findings
    .filter(({ rule, priority, heldPriority }) => priority ?? (heldPriority && isAlarming(rule)))
    .sort((a, b) => rank(b.priority) - rank(a.priority))
    .map((finding) => ({ rule: finding.rule, ...withText(finding.explain()) }));
}

/** Without it, a machine whose rows are waiting would be said to have sent none. */
function notJudgedOf({ alarms, machine }: Moment): MachineView["conditions"] {
  const alarm = alarms.find(({ rule, clearedAt }) => rule === NOT_JUDGED && clearedAt === null);
  return alarm?.coded && !Object.hasOwn(machine.checks, NOT_JUDGED)
    ? [{ rule: NOT_JUDGED, ...withText(alarm.coded) }]
    : [];
}

function nearestCritical(zones: Zone[], rpm: number): number | null {
  const speeds = zones.flatMap((zone) => (zone.kind === "critical-speed" ? zone.criticalRpm : []));
  return speeds.sort((a, b) => Math.abs(a - rpm) - Math.abs(b - rpm))[0] ?? null;
}
