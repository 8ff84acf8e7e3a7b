import { STANDARD_CHANNELS, type Channel } from "../machines/channels";

/** What loggers call each channel. A name in an earlier list wins over one in a later list. */
const NAMES: Record<string, string[][]> = {
  speed: [
    [
      "rpm",
      "rotary speed",
      "rotary rpm",
      "rotation",
      "rotation speed",
      "rotational speed",
      "rotary",
      "rpma",
      "обороты",
      "частота вращения",
    ],
    ["top drive", "head", "string", "spindle", "arbor", "blade", "saw"].flatMap((part) => [
      `${part} speed`,
      `${part} rpm`,
    ]),
    // It may as well be the rate of penetration.
    ["speed"],
  ],
  bitSpeed: [["bit speed", "bit rpm", "downhole rpm"]],
  feed: [
    [
      "feed",
      "feed force",
      "thrust",
      "thrust force",
      "pulldown",
      "pulldown force",
      "weight on bit",
      "wob",
      "woba",
      "swob",
    ],
    ["bit load", "bit weight", "axial force", "осевая нагрузка", "усилие подачи", "нагрузка на долото"],
  ],
  torque: [
    ["torque", "rotary torque", "rotation torque", "tqa", "trq", "stor", "момент", "крутящий момент"],
    ["top drive torque", "convertible torque", "spindle torque", "motor torque"],
  ],
  depth: [
    ["bit depth", "depth bit", "dbtm"],
    ["depth", "глубина"],
    ["hole depth", "depth hole", "dmea"],
  ],
  rods: [["rods", "rod count", "rod number", "rod no", "number of rods"]],
  power: [["power", "cutting power", "motor power", "мощность"]],
  vibration: [["vibration", "vib", "vibration velocity", "вибрация"]],
  acceleration: [["acceleration", "accel"]],
  rimTemperature: [["rim temperature", "rim temp", "blade temperature", "blade temp"]],
  airTemperature: [["air temperature", "air temp", "ambient temperature", "ambient temp", "ambient"]],
};

/** Words that do not change which quantity is meant. "Max" and "min" do. */
const FILLERS = new Set(["average", "avg", "mean", "surface", "surf", "actual", "measured", "meas", "md", "rms"]);

/** One spelling for `Rotary_Speed (surf;avg)`, `rotarySpeed` and `ROTARY SPEED`. */
export function keyOf(name: string): string {
  const words = name
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u);
  return words.filter((word) => !FILLERS.has(word)).join("");
}

export interface Meaning {
  channel: string;
  /** Lower is better. */
  rank: number;
}

/** By `keyOf`. A machine's own channels go by their name or label. */
export function vocabularyOf(channels: ReadonlyMap<string, Channel>): Map<string, Meaning> {
  const own = [...channels].filter(([name]) => !STANDARD_CHANNELS.has(name));
  const lists = [
    ...Object.entries(NAMES),
    ...own.map(([name, { label }]): [string, string[][]] => [name, [[name, label]]]),
  ];
  return new Map(
    lists.flatMap(([channel, ranks]) =>
      ranks.flatMap((names, rank) => names.map((name) => [keyOf(name), { channel, rank }])),
    ),
  );
}
