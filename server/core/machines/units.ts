import { LRUCache } from "lru-cache";
import { create, createUnitDependencies, unitDependencies } from "mathjs";
import { InputError } from "../../lib/errors";

const math = create({ ...unitDependencies, ...createUnitDependencies });
math.createUnit({
  rpm: "1 cycle/minute",
  tf: "1000 kgf",
  klbf: "1000 lbf",
  kft: "1000 ft",
  ksi: "1000 psi",
  kdaN: "10 kN",
  rev: "1 cycle",
  cps: { definition: "1 cycle/s", prefixes: "short" },
});

interface DimensionSpec {
  si: string;
  /** What an error suggests. These are also matched in any case. */
  usual: string[];
  /** Shop-floor spellings, in lower case, that are another unit or none to mathjs. */
  spellings?: Record<string, string>;
}

const spelt = (unit: string, ...spellings: string[]): Record<string, string> =>
  Object.fromEntries(spellings.map((spelling) => [spelling, unit]));

const TURNS = {
  ...spelt("rpm", "1/min", "r/min", "rev/min", "c/min", "u/min", "min^-1", "1/мин", "мин-1"),
  ...spelt("cycle/s", "hz", "rev/s", "c/s", "rps", "об/с"),
};
/** As Russian rig loggers write them. */
const CYRILLIC: Record<string, string> = {
  м: "m",
  мм: "mm",
  н: "N",
  кн: "kN",
  тс: "tf",
  кгс: "kgf",
  вт: "W",
  с: "s",
  сек: "s",
  мс: "ms",
  мин: "min",
  ч: "h",
  "м/с2": "m/s^2",
  квт: "kW",
  "мм/с": "mm/s",
  "об/мин": "rpm",
};
const POUNDS = { lb: "lbf", lbs: "lbf", klb: "klbf", klbs: "klbf", kips: "kip" };

const DIMENSIONS = {
  length: {
    si: "m",
    usual: ["m", "mm", "ft", "in"],
    spellings: { metres: "m", metre: "m", f: "ft", '"': "in", "'": "ft" },
  },
  force: {
    si: "N",
    usual: ["kN", "N", "tf", "klbf"],
    spellings: {
      ...POUNDS,
      ...spelt("tf", "kkgf", "t", "т", "tonne", "tonnes"),
      ...spelt("kdaN", "kdan", "kdn"),
      dan: "daN",
    },
  },
  torque: {
    si: "N*m",
    usual: ["N*m", "kN*m", "ft*lbf", "kft*lbf"],
    spellings: {
      ...POUNDS,
      ...spelt("N*m", "nm", "нм"),
      ...spelt("kN*m", "knm", "кнм"),
      ...spelt("ft*lbf", "ftlb", "ftlbs", "ftlbf", "lbft", "lbfft"),
      ...spelt("kft*lbf", "kftlb", "kftlbs", "kftlbf", "kflb"),
    },
  },
  speed: { si: "rad/s", usual: ["rpm", "rad/s"], spellings: TURNS },
  frequency: { si: "rad/s", usual: ["Hz", "1/min"], spellings: { ...TURNS, bpm: "rpm" } },
  pressure: { si: "Pa", usual: ["GPa", "MPa", "psi"] },
  density: { si: "kg/m^3", usual: ["kg/m3", "lb/ft3"] },
  inertia: { si: "kg*m^2", usual: ["kg*m2", "lb*ft2"] },
  "rotational stiffness": { si: "N*m/rad", usual: ["kN*m/rad", "ft*lbf/deg"] },
  angle: { si: "rad", usual: ["deg", "rad"], spellings: { "°": "deg" } },
  duration: { si: "s", usual: ["s", "ms", "min"] },
  compliance: { si: "m/N", usual: ["m/N", "um/kN"] },
  power: { si: "W", usual: ["kW", "W", "hp"] },
  velocity: { si: "m/s", usual: ["mm/s", "in/s"], spellings: { ips: "in/s" } },
  acceleration: { si: "m/s^2", usual: ["m/s2", "g"], spellings: { g: "kgf/kg" } },
  temperature: { si: "K", usual: ["degC", "degF", "K"], spellings: { c: "degC", f: "degF" } },
  "temperature rise": { si: "K", usual: ["K", "degC", "degF"], spellings: { c: "degC", f: "degF" } },
  "thermal expansion": { si: "K^-1", usual: ["1/K"], spellings: { "/k": "K^-1" } },
  "thermal conductivity": { si: "W/(m*K)", usual: ["W/(m*K)"], spellings: { "w/mk": "W/(m*K)" } },
  "specific heat": { si: "J/(kg*K)", usual: ["J/(kg*K)"], spellings: { "j/kgk": "J/(kg*K)" } },
} satisfies Record<string, DimensionSpec>;

export type Dimension = keyof typeof DIMENSIONS;
export type Conversion = (value: number) => number;

export function usualUnits(dimension: Dimension): string[] {
  return DIMENSIONS[dimension].usual;
}

/** The patterns that read a number or a unit are slow on a long text. */
const LONGEST_QUANTITY = 100;

/** A fleet's files repeat a few units thousands of times. */
const conversions = new LRUCache<string, Conversion>({ max: 500 });

/** From one written unit to another, or to SI. Undefined if `from` is no unit of this dimension. */
export function conversion(dimension: Dimension, from: string, to?: string): Conversion | undefined {
  const key = JSON.stringify([dimension, from, to]);
  const known = conversions.get(key) ?? workOutConversion(dimension, from, to);
  if (known) conversions.set(key, known);
  return known;
}

function workOutConversion(dimension: Dimension, from: string, to?: string): Conversion | undefined {
  const source = understand(dimension, from);
  const target = to === undefined ? DIMENSIONS[dimension].si : understand(dimension, to);
  if (source === undefined || target === undefined) return undefined;
  if (source === target) return (value) => value;
  const zero = math.unit(0, source).toNumber(target);
  const scale = math.unit(1, source).toNumber(target) - zero;
  return dimension === "temperature" ? (value) => value * scale + zero : (value) => value * scale;
}

/** Reads `8 m` or `40 klbf` into SI. */
export function parseQuantity(text: string, dimension: Dimension): number {
  const { value, unit } = splitQuantity(text);
  const usual = usualUnits(dimension);
  if (unit === "") throw new InputError(`${text} needs a unit, such as "${text} ${usual[0]}"`);
  const toSi = conversion(dimension, unit);
  if (!toSi) throw new InputError(`"${unit}" is not a unit of ${dimension}; try ${usual.join(", ")}`);
  if (!Number.isFinite(toSi(value))) throw new InputError(`${text} is too large`);
  return toSi(value);
}

/** With no dimension to go by, these mean what they would on a sensor: no gram, coulomb or farad. */
const SENSOR_DIMENSIONS: Dimension[] = ["speed", "acceleration", "temperature"];

/** A unit of any dimension, in the base units of SI. Undefined if it is none. */
export function baseUnitsOf(written: string): { powers: number[]; scale: number; zero: number } | undefined {
  if (written.length > LONGEST_QUANTITY) return undefined;
  const spellingAmong = (dimensions: Dimension[]): string | undefined =>
    dimensions.map((dimension) => understand(dimension, written)).find((unit) => unit !== undefined);
  // A hertz is a turn each second here, as in `speed`, and to mathjs it has no angle.
  const plain = tidied(written).replaceAll("Hz", "cps");
  const unit =
    spellingAmong(SENSOR_DIMENSIONS) ??
    (hasDimensionOf(plain, plain) ? plain : spellingAmong(Object.keys(DIMENSIONS) as Dimension[]));
  if (unit === undefined) return undefined;
  const { value: scale, dimensions: powers } = math.unit(1, unit);
  return { powers, scale, zero: hasDimensionOf(unit, "K") ? math.unit(0, unit).toNumber("K") : 0 };
}

/** Pipe and bit sizes come as `7 5/8 in` or `7-5/8 in`. */
const FRACTION = /^(?:(?<whole>\d{1,3})[ -])?(?<over>\d{1,2})\/(?<under>2|4|8|16|32|64)\s*(?<unit>in\w*)$/;

export function splitQuantity(text: string): { value: number; unit: string } {
  if (text.length > LONGEST_QUANTITY)
    throw new InputError(`"${text.slice(0, 40)}…" is too long for a number and a unit`);
  const fraction = FRACTION.exec(text.trim());
  if (fraction?.groups) {
    const { whole = 0, over, under, unit = "" } = fraction.groups;
    return { value: Number(whole) + Number(over) / Number(under), unit };
  }
  const [, number, unit = ""] =
    /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(.*)$/i.exec(text.trim().replace("−", "-")) ?? [];
  if (!Number.isFinite(Number(number))) throw new InputError(`"${text}" does not start with a number`);
  if (/^(,|[\d.]+(\s|$))/.test(unit)) {
    throw new InputError(`"${text}" is unclear: write a decimal point, and no thousands separator`);
  }
  return { value: Number(number), unit };
}

/** The written unit as mathjs spells it, if it has this dimension. */
function understand(dimension: Dimension, written: string): string | undefined {
  if (written.length > LONGEST_QUANTITY) return undefined;
  const { si, usual, spellings: own }: DimensionSpec = DIMENSIONS[dimension];
  const spellings = { ...CYRILLIC, ...own };
  const tidy = tidied(written);
  const respell = (word: string): string =>
    Object.hasOwn(spellings, word.toLowerCase()) ? (spellings[word.toLowerCase()] ?? word) : word;
  const respelt = tidy.split("*").map(respell).join("*");
  // LAS files write every unit in capitals.
  const unshouted = tidy === tidy.toUpperCase() && tidy.length > 2 ? tidy.toLowerCase() : undefined;
  const inUsualCase = usual.map(tidied).find((unit) => unit.toLowerCase() === respelt.toLowerCase());
  return [inUsualCase, respelt, unshouted].find((unit) => unit !== undefined && hasDimensionOf(unit, si));
}

/** One notation for products and powers: `kN.m`, `kft_lb`, `m/s²` and `kg/m3` all occur. */
function tidied(unit: string): string {
  return unit
    .trim()
    .replace(/°\s*[CС]$/, "°C")
    .replace(/(?:°|deg[ _]?)([CF])\b/gi, (_, scale: string) => `deg${scale.toUpperCase()}`)
    .replace(/[µμ]/g, "u")
    .replace(/²/g, "2")
    .replace(/³/g, "3")
    .replace(/[\s_]*(?:\/|[\s_]per[\s_])[\s_]*/g, "/")
    .replace(/(?<=[\p{L}\d])[\s·⋅._*-]+(?=\p{L})/gu, "*")
    .replace(/(?<=[a-z])(-?\d)/gi, "^$1");
}

function hasDimensionOf(unit: string, si: string): boolean {
  // mathjs would drop a number that leads a unit, and read "10 kN" as "kN".
  if (/^[\d.+-]/.test(unit) && !unit.startsWith("1/")) return false;
  try {
    return math.unit(1, unit).equalBase(math.unit(1, si));
  } catch {
    return false;
  }
}
