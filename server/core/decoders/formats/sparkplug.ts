import { causeOf } from "../../../lib/errors";
import type { Decoder } from "../decoder";
import { decodePayload, flattened, valueOf, type NamedMetric, type Payload } from "../sparkplug-payload";

/** Metrics that serve the protocol, and measure nothing. */
const isHousekeeping = (name: string): boolean => name === "bdSeq" || /^(Node|Device) Control\//.test(name);

/** Sparkplug B. It reads the metrics that have names: turning aliases into names takes a host, which saw the birth. */
export const sparkplug: Decoder<Payload> = {
  layout: {},

  parse(payload, reject) {
    try {
      return decodePayload(payload);
    } catch (error) {
      reject("wrong-shape", `it is not a Sparkplug B payload: ${causeOf(error)}`);
      return undefined;
    }
  },

  compile: () => (payload) => ({
    sentAt: payload.timestamp,
    rows: measurementsIn(payload).map((metric) => ({
      time: metric.timestamp ?? payload.timestamp,
      isHistorical: metric.isHistorical,
      fields: [{ name: metric.name, value: valueOf(metric) }],
    })),
  }),
};

export function hasMeasurements(bytes: Buffer): boolean {
  const payload = sparkplug.parse(bytes, () => undefined);
  return payload !== undefined && measurementsIn(payload).length > 0;
}

function measurementsIn({ metrics }: Payload): NamedMetric[] {
  return flattened(metrics).named.filter(({ name }) => !isHousekeeping(name));
}
