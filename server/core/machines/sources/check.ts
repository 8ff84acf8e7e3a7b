import type { z } from "zod";
import { InputError } from "../../../lib/errors";
import { decoderOf } from "../../decoders/decoders";
import type { Channel } from "../channels";
import { MOST_FAULTS } from "../most-faults";
import { suggest } from "../suggest";
import { usualUnits } from "../units";
import { conversionTo, gearingOf, needsUnit, rangeOf, wrongUnit } from "./calibration";
import type { Mapping, Source } from "./schema";

type Fault = [key: keyof Mapping | undefined, message: string];

/** Holds each mapping against its channel, which the rest of the machine's file declares. */
export function checkSources(
  sources: Source[],
  channels: ReadonlyMap<string, Channel>,
  context: z.RefinementCtx,
): void {
  sources.forEach((source, index) => {
    // One that has a fault already is still as it was written, with nothing filled in.
    if (context.issues.some(({ path = [] }) => path[0] === "sources" && path[1] === index)) return;
    for (const [name, mapping] of Object.entries(source.channels)) {
      if (context.issues.length > MOST_FAULTS) return;
      const channel = channels.get(name);
      const faults: Iterable<Fault> = channel
        ? faultsOf(source, mapping, channel)
        : [[undefined, unknownChannel(name, channels)]];
      for (const [key, message] of faults)
        context.addIssue({ code: "custom", path: ["sources", index, "channels", name, key ?? []].flat(), message });
    }
  });
}

const unknownChannel = (name: string, channels: ReadonlyMap<string, Channel>): string =>
  `is not a channel; declare it under channels, or ${suggest(name, [...channels.keys()])}`;

function* faultsOf({ format, topic }: Source, mapping: Mapping, channel: Channel): Generator<Fault> {
  const { from, unit, gearRatio } = mapping;
  const { hasUnits, fieldOn } = decoderOf(format);
  if (channel.isDerived)
    yield [undefined, `is computed by ${channel.states ? "whirlwatch" : "its formula"}, so no source can send it`];
  if (fieldOn && !/[+#]/.test(topic) && from !== fieldOn(""))
    yield ["from", "names what a wildcard in the topic matches, and this topic has none"];
  if (unit === undefined && channel.dimension && needsUnit(channel) && !hasUnits)
    yield ["unit", `is missing; say what the source sends (${usualUnits(channel.dimension).join(", ")})`];
  if (unit !== undefined && !conversionTo(channel, unit)) yield ["unit", wrongUnit(channel, unit)];
  if (gearRatio !== undefined && !gearingOf(channel, gearRatio))
    yield ["gearRatio", "applies only to a speed or a torque; use scale"];
  try {
    rangeOf(mapping, channel);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    yield ["range", error.message];
  }
}
