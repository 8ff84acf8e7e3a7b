import type { Channel } from "../../core/machines/channels";

const list = (names: string): string[] => names.split(/\s*,\s*/);
const each = (parts: string, quantities: string): string[] =>
  list(parts).flatMap((part) => list(quantities).map((quantity) => `${part} ${quantity}`));

const DRIVES = "top drive, top drv, td, tds, head, string, table, spindle, arbor, arbour, blade, saw";

/** What loggers call each channel. A name in an earlier list wins over one in a later list. */
const NAMES: Record<string, string[][]> = {
  speed: [
    list(`rpm, rotary, rotary speed, rotary rpm, rotation, rotation speed, rotation rpm, rotational speed, rotation rate,
      rot speed, rpma, srpm, drehzahl, обороты, обороты ротора, обороты вращателя, обороты става, обороты в минуту,
      частота вращения, частота вращения ротора, частота вращения става, частота вращения вращателя, скорость вращения`),
    [...each(DRIVES, "speed, rpm"), ...list("обороты свп, обороты пилы, обороты шпинделя, частота вращения пилы")],
    // It may as well be the rate of penetration.
    ["speed"],
  ],
  bitSpeed: [list("bit speed, bit rpm, downhole rpm, downhole speed, обороты долота, частота вращения долота")],
  feed: [
    list(`feed, feed force, thrust, thrust force, pulldown, pulldown force, weight on bit, wob, woba, swob,
      осевая нагрузка, осевое усилие, усилие подачи, нагрузка на долото, осевая нагрузка на долото`),
    list("bit load, bit weight, axial force, axial load, crowd, crowd force, vorschubkraft, нагрузка, усилие"),
    // No force, but the user has to be told why it will not do as it stands.
    [...each("feed, pulldown, thrust, crowd", "pressure"), ...list("pressure pulldown, давление подачи")],
  ],
  torque: [
    list(`torque, rotary torque, rotation torque, tqa, trq, tor, torq, stor, drehmoment, момент, крутящий момент,
      момент вращения, вращающий момент, момент на роторе, крутящий момент на роторе`),
    [...each(`${DRIVES}, convertible, motor`, "torque"), "момент свп"],
  ],
  depth: [
    list("bit depth, depth bit, dbtm, bdep, положение долота, глубина долота"),
    list("depth, dept, tiefe, глубина"),
    list("hole depth, depth hole, dmea, hdep, глубина забоя, глубина скважины, забой"),
  ],
  rods: [list("rods, rod count, rod number, rod no, number of rods, штанги, число штанг, количество штанг")],
  power: [["power", ...each("cutting, motor, spindle, arbor, saw", "power"), ...list("мощность, мощность резания")]],
  vibration: [list("vibration, vib, vibration velocity, вибрация, виброскорость")],
  acceleration: [list("acceleration, accel, ускорение, виброускорение")],
  rimTemperature: [
    [...each("rim, blade, saw", "temperature, temp"), ...each("температура", "обода, венца, пилы, диска")],
  ],
  airTemperature: [[...each("air, ambient", "temperature, temp"), ...list("ambient, температура воздуха")]],
};

/** Words that do not change which quantity is meant, the period of an average among them. */
const FILLER = /^(average|avg|mean|surface|surf|actual|measured|meas|md|rms|mwd|\d+(s|sec|min))$/;
/** Words that do, where they stand in a unit's place. */
export const QUALIFIER = /\b(max|min|maximum|minimum|peak|vert|tvd|set|setpoint|target|limit)$/i;

/** One spelling for `Rotary_Speed (surf;avg)`, `rotarySpeed` and `ROTARY SPEED`. */
export function keyOf(name: string): string {
  const words = name
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .replaceAll("ё", "е")
    .split(/[^\p{L}\p{N}]+/u);
  return words.filter((word) => !FILLER.test(word)).join("");
}

export interface Meaning {
  channel: string;
  /** Lower is better. */
  rank: number;
}

/** By `keyOf`. A machine's own channels go by their name or label, and win over the usual names. */
export function vocabularyOf(channels: ReadonlyMap<string, Channel>): Map<string, Meaning> {
  const usual = Object.entries(NAMES).filter(([name]) => channels.has(name));
  const own = [...channels].filter(([name]) => !Object.hasOwn(NAMES, name));
  const lists = [...usual, ...own.map(([name, { label }]): [string, string[][]] => [name, [[name, label]]])];
  const vocabulary = new Map(
    lists.flatMap(([channel, ranks]) =>
      ranks.flatMap((names, rank) => names.map((name): [string, Meaning] => [keyOf(name), { channel, rank }])),
    ),
  );
  // A label such as "Peak" or "RMS" may be all fillers, and a column with no heading is not that channel.
  vocabulary.delete("");
  return vocabulary;
}
