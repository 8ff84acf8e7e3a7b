import {
  flattened,
  valueOf,
  type Metric,
  type NamedMetric,
  type Payload,
} from "../../../core/decoders/sparkplug-payload";
import { eachInSteps, mapInSteps, type Steps } from "../../../lib/steps";
import { SECOND, type Micros } from "../../../lib/time";

/** Messages on different topics may overtake each other in a clustered broker. */
const REORDER_TIMEOUT: Micros = 2 * SECOND;
const SEQUENCE_LENGTH = 256;

/** What a birth said of the metrics of a node, or of one of its devices. */
interface Birth {
  names: ReadonlyMap<string, string>;
  metrics: Map<string, { datatype: number | undefined; changedAt: number }>;
}

/** One edge node's session, as its messages show it. The node's own metrics count as the device `""`. */
export class EdgeNode {
  private readonly births = new Map<string, Birth>();
  private bdSeq: unknown;
  private nextSeq: number | undefined;
  /** Sequence numbers that were skipped, and since when. */
  private readonly missing = new Map<number, Micros>();

  isBorn(device: string): boolean {
    return this.births.has(device);
  }

  /** A node's birth starts a new session, in which each of its devices has to be born again. */
  *bear(device: string, { metrics }: Payload): Steps {
    const { named, aliases } = yield* flattened(metrics);
    const definitions: Birth["metrics"] = new Map();
    yield* eachInSteps(named, ({ name, datatype }) => definitions.set(name, { datatype, changedAt: 0 }));
    if (device === "") {
      this.end();
      this.bdSeq = bdSeqIn(metrics);
    }
    this.births.set(device, { names: aliases, metrics: definitions });
  }

  /** The broker may send a will after the birth of the session that followed it. */
  isEndedBy({ metrics }: Payload): boolean {
    const bdSeq = bdSeqIn(metrics);
    return bdSeq === undefined || this.bdSeq === undefined || bdSeq === this.bdSeq;
  }

  bury(device: string): void {
    this.births.delete(device);
  }

  end(): void {
    this.births.clear();
    this.missing.clear();
    this.bdSeq = this.nextSeq = undefined;
  }

  /** Tracks `seq`, which the node and its devices share. Says whether this message was overtaken by later ones. */
  count({ seq: written }: Payload, now: Micros): boolean {
    if (written === undefined) return false;
    const seq = Number(written) % SEQUENCE_LENGTH;
    if (this.missing.delete(seq)) return true;
    for (let skipped = this.nextSeq ?? seq; skipped !== seq; skipped = (skipped + 1) % SEQUENCE_LENGTH)
      if (!this.missing.has(skipped)) this.missing.set(skipped, now);
    this.nextSeq = (seq + 1) % SEQUENCE_LENGTH;
    return false;
  }

  /** Whether a skipped message has been waited for long enough. It says so once. */
  givesUp(now: Micros): boolean {
    const isLost = [...this.missing.values()].some((since) => now - since >= REORDER_TIMEOUT);
    if (isLost) this.missing.clear();
    return isLost;
  }

  /** Gives each metric of a DATA message the name and the type from its birth. */
  *resolve(device: string, payload: Payload, isOvertaken: boolean): Steps<{ metrics: NamedMetric[]; unknown: number }> {
    const birth = this.births.get(device);
    const { named, nameless } = yield* flattened(payload.metrics, birth?.names);
    const metrics = yield* mapInSteps(named, (metric): NamedMetric | undefined => {
      const born = birth?.metrics.get(metric.name);
      const datatype = born?.datatype ?? metric.datatype;
      // Without its type, an integer could be −1 or 4294967295.
      if (!datatype && (metric.intValue ?? metric.longValue) !== undefined) return undefined;
      const time = Number(metric.timestamp ?? payload.timestamp ?? 0);
      const isSuperseded = isOvertaken && born !== undefined && time < born.changedAt;
      const isHistorical = isSuperseded || metric.isHistorical;
      if (born && !isHistorical) born.changedAt = time;
      return { ...metric, datatype, isHistorical };
    });
    return { metrics, unknown: nameless + named.length - metrics.length };
  }
}

function bdSeqIn(metrics: Metric[]): unknown {
  const metric = metrics.find(({ name }) => name === "bdSeq");
  return metric && valueOf(metric);
}
