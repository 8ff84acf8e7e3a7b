import { STANDARD_CHANNELS, type Sample } from "../../core/machines/channels";
import type { Machine } from "../../core/machines/kinds";
import { FASTEST_RATE, lengthOf, MOST_AXES, offsetOf, WAVEFORM_CHANNEL } from "../../core/machines/waveform";
import { InputError } from "../../lib/errors";
import { counted } from "../../shared/display";
import { ambiguity, AmbiguityError, unlessAmbiguous, type Ambiguity } from "./ambiguity";
import { resolveChoice } from "./choices";
import { steadyValueOf, whichColumn } from "./column-ambiguities";
import { ColumnReader } from "./columns";
import { constantsOf, demandsOf } from "./demands";
import type { Sound } from "./formats/format";
import type { RecordingOptions } from "./options";
import { emptyRange, steadyRanges, widen } from "./range";
import type { Recording } from "./recording";
import { columnsOf, type Column } from "./table";

/** How a WAV file is to be read as one machine's acceleration. Its tracks are its columns. */
export interface SoundPlan {
  sound: Sound;
  rate: number;
  columns: Column[];
  axes: Column[];
  unit: string;
  /** To m/s². */
  scale: number;
  constants: Record<string, number>;
  origins: Record<string, string>;
  ambiguities: Ambiguity[];
}

const BLOCK_SECONDS = 0.25;

export function soundPlanOf(sound: Sound, machine: Machine, options: RecordingOptions): SoundPlan {
  const { rate = sound.rate } = options;
  if (rate > FASTEST_RATE)
    throw new InputError(`${rate} values a second are more than the ${FASTEST_RATE} that can be read`);
  const other = options.column.find(({ channel }) => channel !== WAVEFORM_CHANNEL);
  if (other) throw new InputError(`--column ${other.channel}: a WAV file holds only ${WAVEFORM_CHANNEL}`);

  const columns = columnsOf(Array.from({ length: sound.tracks }, () => ({ heading: "", unit: "g" })));
  const choice = options.column.at(-1);
  // `all` stands for every track, so that a unit can be given without choosing one.
  const forAll = /^all(?::(.*))?$/.exec(choice?.target ?? "all");
  const chosen = choice && !forAll ? resolveChoice(choice, columns) : undefined;
  const axes = chosen ? [chosen.column] : columns;
  const unit = chosen?.unit ?? forAll?.[1] ?? "g";

  const ambiguities: Ambiguity[] = axes.length > MOST_AXES ? [whichColumn(WAVEFORM_CHANNEL, axes)] : [];
  const reader = new ColumnReader(STANDARD_CHANNELS);
  const [source] = axes
    .slice(0, 1)
    .map((axis) => unlessAmbiguous(ambiguities, () => reader.chosen(WAVEFORM_CHANNEL, axis, unit)));
  if (!sound.isScaled && !choice) ambiguities.push(FULL_SCALE);
  const { constants, origins } = constantsOf(machine, options);
  for (const channel of demandsOf(machine).required) if (!(channel in constants)) ambiguities.push(notInSound(channel));

  const tracks = chosen ? `track ${chosen.column.name}` : counted(axes.length, "track");
  const own = { time: `${rate} values a second`, [WAVEFORM_CHANNEL]: `${tracks}, in ${unit}` };
  return {
    sound,
    rate,
    columns,
    axes,
    unit,
    scale: source?.toWire(1) ?? 1,
    constants,
    origins: { ...own, ...origins },
    ambiguities,
  };
}

/** Each sample is a block of the waveform, and each frame counts as a row. */
export async function soundRecording(plan: SoundPlan, format: string): Promise<Recording> {
  const { sound, rate, axes, scale, constants, origins, ambiguities } = plan;
  if (ambiguities.some(({ stops }) => stops)) throw new AmbiguityError(ambiguities);

  async function* samples(): AsyncGenerator<Sample[]> {
    let frames = 0;
    for await (const tracks of sound.blocks(Math.ceil(rate * BLOCK_SECONDS))) {
      const used = tracks.filter((_, track) => axes.some(({ index }) => index === track));
      const waveform = { rate, axes: used.map((values) => values.map((value) => finite(value * scale))) };
      yield [{ time: offsetOf(waveform, frames), values: { ...constants }, waveform }];
      frames += lengthOf(waveform);
    }
  }

  const range = emptyRange();
  let [rows, blocks] = [0, 0];
  for await (const [{ waveform } = {}] of samples()) {
    for (const axis of waveform?.axes ?? []) for (const value of axis) if (!Number.isNaN(value)) widen(range, value);
    rows += waveform ? lengthOf(waveform) : 0;
    blocks += 1;
  }
  if (range.count === 0) throw new InputError("the WAV file holds no values");

  return {
    samples,
    from: 0,
    to: offsetOf(plan, rows - 1),
    isDated: false,
    rows,
    rejected: 0,
    skippedLines: [],
    channels: { [WAVEFORM_CHANNEL]: range, ...steadyRanges(constants, blocks) },
    format,
    origins,
    unread: [],
    ambiguities,
    warnings: ambiguities.map(({ message }) => message),
    close: () => Promise.resolve(),
  };
}

const finite = (value: number): number => (Number.isFinite(Math.fround(value)) ? value : NaN);

const FULL_SCALE = ambiguity({
  subject: WAVEFORM_CHANNEL,
  question: "the WAV file holds whole numbers, and their full scale is taken as 1 g",
  remedy: `Give the true one, as in --column '${WAVEFORM_CHANNEL}=all:16 g'.`,
  answers: [{ label: "Give the full scale", option: "column" }],
  stops: false,
});

function notInSound(channel: string): Ambiguity {
  const { remedy, answers } = steadyValueOf(channel);
  return ambiguity({
    subject: channel,
    question: `a WAV file has no ${channel}, which this machine's limits need`,
    remedy: `Use a generic machine${remedy}.`,
    answers,
  });
}
