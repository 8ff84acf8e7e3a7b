import { InputError } from "../../../lib/errors";
import type { Channel } from "../channels";
import { baseUnitsOf, conversion, splitQuantity, usualUnits, type Conversion } from "../units";
import type { Mapping } from "./schema";

type BaseUnits = ReturnType<typeof baseUnitsOf>;

const measureTheSame = (a: BaseUnits, b: BaseUnits): boolean => a !== undefined && a.powers.join() === b?.powers.join();

/** From a written unit to a channel's own. Undefined if the two measure different things. */
export function conversionTo({ unit, dimension }: Channel, written: string): Conversion | undefined {
  if (written === unit) return (value) => value;
  if (dimension) return conversion(dimension, written, unit);
  const [from, to] = [written, unit].map((text) => (text === "" ? undefined : baseUnitsOf(text)));
  if (!from || !to || !measureTheSame(from, to)) return undefined;
  return (value) => (value * from.scale + from.zero - to.zero) / to.scale;
}

export function wrongUnit({ unit, dimension }: Channel, written: string): string {
  if (dimension) return `"${written}" is not a unit of ${dimension}; try ${usualUnits(dimension).join(", ")}`;
  return unit === "" ? "this channel has no unit" : `"${written}" cannot be turned into ${unit}`;
}

/** A force or a length could be meant in any of several units. A speed is in rpm nearly everywhere. */
export function needsUnit({ dimension }: Channel): boolean {
  return dimension !== undefined && dimension !== "speed";
}

/** What a gearbox between the sensor and the tool does to this channel. Undefined if it does nothing. */
export function gearingOf({ unit }: Channel, ratio: number): Conversion | undefined {
  const isLike = (other: string): boolean => unit !== "" && measureTheSame(baseUnitsOf(unit), baseUnitsOf(other));
  if (isLike("rpm")) return (speed) => speed / ratio;
  return isLike("N*m") ? (torque) => torque * Math.abs(ratio) : undefined;
}

/** From the number in a payload to the channel's value. Undefined if `unit` does not fit the channel. */
export function calibrationOf(mapping: Mapping, channel: Channel, unit = mapping.unit): Conversion | undefined {
  const { scale = 1, offset = 0, sign = 1, gearRatio } = mapping;
  const converted = conversionTo(channel, unit ?? channel.unit);
  if (!converted) return undefined;
  const geared = (gearRatio !== undefined && gearingOf(channel, gearRatio)) || ((value: number) => value);
  // Adding 0 turns the −0 of a reversed standstill into 0.
  return (raw) => sign * geared(converted(raw * scale + offset)) + 0;
}

/** In the channel's own unit. Throws an `InputError` for a range that cannot be read. */
export function rangeOf({ range }: Mapping, channel: Channel): [least: number, most: number] | undefined {
  if (!range) return undefined;
  const [least = NaN, most = NaN] = range.map((written) => {
    const { value, unit } = splitQuantity(String(written));
    if (unit === "" && channel.dimension)
      throw new InputError(`${written} needs a unit, such as "${written} ${usualUnits(channel.dimension)[0]}"`);
    const converted = conversionTo(channel, unit || channel.unit);
    if (!converted) throw new InputError(wrongUnit(channel, unit));
    return converted(value);
  });
  if (least >= most) throw new InputError("must give the least value first");
  return [least, most];
}
