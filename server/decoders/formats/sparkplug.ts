import { causeOf } from "../../errors";
import type { Decoder } from "../decoder";
import { decodePayload, flattened, valueOf, type Payload } from "../sparkplug-payload";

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

  compile:
    () =>
    ({ metrics, timestamp }) => ({
      sentAt: timestamp,
      rows: flattened(metrics)
        .named.filter(({ name }) => !isHousekeeping(name))
        .map((metric) => ({
          time: metric.timestamp ?? timestamp,
          isHistorical: metric.isHistorical,
          fields: [{ name: metric.name, value: valueOf(metric) }],
        })),
    }),
};
