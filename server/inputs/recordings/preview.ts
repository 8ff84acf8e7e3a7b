import type { Machine } from "../../core/machines/kinds";
import { WAVEFORM_CHANNEL } from "../../core/machines/waveform";
import { AmbiguityError, type Ambiguity } from "./ambiguity";
import { openFile } from "./file";
import type { Sound } from "./formats/format";
import { contentsOf } from "./formats/formats";
import { namingFile, type ReadingContext } from "./open";
import type { RecordingOptions } from "./options";
import { planOf, type Plan } from "./plan";
import { soundPlanOf, type SoundPlan } from "./sound-recording";
import { textOf } from "./table";

interface PreviewColumn {
  /** From 1, as `--column` takes it. */
  number: number;
  heading: string;
  /** The one that it would be read in, or else the one that the file writes under the heading. */
  unit: string;
  /** The channel that it would be read as, or `time`. */
  channel?: string;
}

/** How a file would be read, for a user to confirm. */
export interface Preview {
  format: string;
  columns: PreviewColumn[];
  /** The first ones, as they are written. */
  rows: string[][];
  origins: Record<string, string>;
  /** While any of them stops, the file cannot be opened. Reading all of it may raise more. */
  ambiguities: Ambiguity[];
}

const ROWS_SHOWN = 10;

/** Throws only for what no option can resolve. */
export function previewRecording(
  path: string,
  machine: Machine,
  options: RecordingOptions,
  { name = path, signal }: ReadingContext = {},
): Promise<Preview> {
  return namingFile(name, async () => {
    const contents = await contentsOf(await openFile(path, { signal }));
    const { format } = contents;
    if ("sound" in contents) return soundPreview(soundPlanOf(contents.sound, machine, options), format);
    try {
      return tablePreview(await planOf(contents.tables, machine, options), format);
    } catch (error) {
      if (!(error instanceof AmbiguityError)) throw error;
      return { format, columns: [], rows: [], origins: {}, ambiguities: error.ambiguities };
    }
  });
}

function tablePreview({ layout, clock, sources, origins, findings, ambiguities }: Plan, format: string): Preview {
  const columns = layout.columns.map((column): PreviewColumn => {
    const source = sources.find((other) => other.column === column);
    const channel = clock?.columns.includes(column) ? "time" : source?.channel;
    return { number: column.index + 1, heading: column.heading, unit: source?.unit ?? column.unit, channel };
  });
  const rows = layout.firstRows
    .slice(0, ROWS_SHOWN)
    .map(({ cells }) => columns.map((_, index) => textOf(cells[index])));
  return { format: [format, ...findings].join("; "), columns, rows, origins, ambiguities };
}

async function soundPreview(
  { sound, columns, axes, unit, origins, ambiguities }: SoundPlan,
  format: string,
): Promise<Preview> {
  return {
    format,
    columns: columns.map((column) => ({
      number: column.index + 1,
      heading: `Track ${column.name}`,
      unit,
      channel: axes.includes(column) ? WAVEFORM_CHANNEL : undefined,
    })),
    rows: await firstFramesOf(sound),
    origins,
    ambiguities,
  };
}

async function firstFramesOf(sound: Sound): Promise<string[][]> {
  for await (const tracks of sound.blocks(ROWS_SHOWN))
    return Array.from(tracks[0] ?? [], (_, frame) => tracks.map((track) => track[frame]?.toPrecision(4) ?? ""));
  return [];
}
