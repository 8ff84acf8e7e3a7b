import type { Alarm } from "../../core/alarms/alarm";
import { RIM_RISE_CHANNEL, STICK_SLIP_CHANNEL, type Channel } from "../../core/machines/channels";
import { channelsOf } from "../../core/machines/kinds";
import type { Recording } from "../../inputs/recordings/recording";
import { channelTable, showLength, showTime, skippedLinesOf } from "../../inputs/recordings/summary";
import { VERSION } from "../../lib/paths";
import { SECOND, type Micros } from "../../lib/time";
import { counted, showDuration } from "../../shared/display";
import { caveatsOf } from "../snapshots";
import { chartOf, type Chart } from "./chart";
import { mapsOf, type Course } from "./maps";
import { markup, Markup } from "./markup";
import { STYLE } from "./style";

export interface Checked extends Course {
  fileName: string;
  recording: Recording;
}

const MOST_ALARMS = 500;
const COMPUTED_CHARTS: [string, Channel][] = [
  [STICK_SLIP_CHANNEL, { label: "Stick-slip index", unit: "" }],
  [RIM_RISE_CHANNEL, { label: "Rim above air", unit: "K" }],
];

/** One page that needs nothing else: the alarms, the stability map and the trends of a recording. */
export async function reportOn(checked: Checked): Promise<string> {
  const { machine, fileName, recording, trends, alarms, snapshots } = checked;
  const title = `${machine.name ?? machine.id}: ${fileName}`;
  const timeline = { trends, alarms, showTime: (time: Micros) => axisTime(time, recording) };
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title><style>${new Markup(STYLE)}</style></head>
<body><main><h1>${title}</h1>
<p class="quiet">${showDuration((recording.to - recording.from) / SECOND)} from ${showTime(recording.from, recording)}.
Checked by whirlwatch ${VERSION}, which advises and is no safety device.</p>
<h2>${counted(alarms.length, "alarm")}</h2>
${alarms.length > 0 ? alarmTable(alarms.toReversed(), recording) : ""}
${listOf(caveatsOf(snapshots))}
${await mapSection(checked)}
<h2>Trends</h2>
<p class="quiet">The line is the mean, and the grey band the range. Alarms are shaded, high ones in red.</p>
${chartsOf(checked).map((chart) => chartOf(chart, timeline))}
${readingSection(checked)}
</main></body></html>
`.text;
}

function alarmTable(alarms: Alarm[], recording: Recording): Markup {
  const rows = alarms.slice(0, MOST_ALARMS).map(
    ({ raisedAt, clearedAt, peakPriority, rule, message, advice }) => markup`<tr>
<td>${showTime(raisedAt, recording)}<br><span class="quiet">${showLength(raisedAt, clearedAt)}</span></td>
<td><span class="priority ${peakPriority}">${peakPriority}</span></td>
<td><b>${rule}</b>: ${message}<br><span class="quiet">${advice}</span></td></tr>`,
  );
  const more = markup`<p>These are the first ${MOST_ALARMS}. <code>check --json</code> gives all.</p>`;
  return markup`<table><tr><th>When</th><th>Priority</th><th>What, and what to do</th></tr>${rows}</table>
${alarms.length > MOST_ALARMS ? more : ""}`;
}

async function mapSection(course: Course): Promise<Markup | string> {
  const { maps, leftOut } = await mapsOf(course);
  if (maps.length === 0) return "";
  const more = leftOut > 0 ? ` Not drawn: ${counted(leftOut, "more length")} of string.` : "";
  return markup`<h2>Stability map</h2>
<p class="quiet">The line is the machine's course, and the dot is where it ended.${more}</p>
${maps.map((svg) => markup`<figure>${svg}</figure>`)}`;
}

function chartsOf({ machine, trends }: Course): Chart[] {
  const stretchesOf = (name: string): Chart["stretches"] => trends.stretchesOf(name, machine.alarms.staleAfter);
  const criticalSpeeds = trends.names.filter((name) => name.startsWith("criticalSpeed")).flatMap(stretchesOf);
  return [...channelsOf(machine), ...COMPUTED_CHARTS]
    .filter(([name, { isDetail }]) => !isDetail && trends.names.includes(name))
    .map(([name, { label, unit }]) => ({
      label,
      unit,
      stretches: stretchesOf(name),
      limits: name === "speed" ? criticalSpeeds : [],
    }));
}

function readingSection({ machine, recording }: Checked): Markup {
  const { rows, rejected, format, origins, unread, warnings } = recording;
  const [headings = [], ...channels] = channelTable(recording, machine);
  const lines = rejected > 0 ? ` (${skippedLinesOf(recording)})` : "";
  return markup`<h2>How the file was read</h2>
<p>${counted(rows, "row")} read and ${rejected} skipped${lines}. File: ${format}. Time: ${origins.time ?? ""}.</p>
<table><tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr>
${channels.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`)}</table>
${listOf([...(unread.length > 0 ? [`Not read: ${unread.join("; ")}`] : []), ...warnings])}`;
}

/** The date is in the heading, and is repeated only where it changes. */
function axisTime(time: Micros, recording: Recording): string {
  const shown = (instant: Micros): string => showTime(instant, recording);
  if (!recording.isDated) return shown(time);
  const isOneDay = shown(recording.from).slice(0, 10) === shown(recording.to).slice(0, 10);
  return isOneDay ? shown(time).slice(11, 19) : shown(time).slice(0, 16);
}

const listOf = (items: string[]): Markup | string =>
  items.length > 0 ? markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>` : "";
