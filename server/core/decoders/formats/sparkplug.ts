import { causeOf } from "../../../lib/errors";
import { finish, mapInSteps, type Steps } from "../../../lib/steps";
import type { Decoder } from "../decoder";
import { decodePayload, flattened, valueOf, type NamedMetric, type Payload } from "../sparkplug-payload";

/** Metrics that serve the protocol, and measure nothing. */
const isHousekeeping = (name: string): boolean => name === "bdSeq" || /^(Node|Device) Control\//.test(name);

/** Sparkplug B. It reads the metrics that have names: turning aliases into names takes a host, which saw the birth. */
export const sparkplug: Decoder<Payload> = {
  layout: {},

  *parse(payload, reject) {
    try {
      return yield* decodePayload(payload);
    } catch (error) {
      reject("wrong-shape", `it is not a Sparkplug B payload: ${causeOf(error)}`);
      return undefined;
    }
  },

  compile: () =>
    function* (payload) {
      const rows = yield* mapInSteps(yield* measurementsIn(payload), (metric) => ({
        time: metric.timestamp ?? payload.timestamp,
        isHistorical: metric.isHistorical,
        fields: [{ name: metric.name, value: valueOf(metric) }],
      }));
      return { sentAt: payload.timestamp, rows };
    },
};

export function hasMeasurements(bytes: Buffer): boolean {
  const payload = finish(sparkplug.parse(bytes, () => undefined));
  return payload !== undefined && finish(measurementsIn(payload)).length > 0;
}

function* measurementsIn({ metrics }: Payload): Steps<NamedMetric[]> {
  return (yield* flattened(metrics)).named.filter(({ name }) => !isHousekeeping(name));
}
