import { collectDefaultMetrics, Counter, Gauge, register, Registry } from "prom-client";
import { PRIORITIES } from "../core/alarms/alarm";
import { machineViewSchema, type Tile } from "../core/monitor/view";
import { REASONS } from "../inputs/mapping/context";
import type { Parts } from "./parts";
import { statusOf } from "./status";

// They are the process's, however many servers it runs.
collectDefaultMetrics();

type Reading = [labels: Record<string, string>, value: number];

/** Read from the parts at each scrape, so that none of them has to know of Prometheus. */
export function createMetrics(parts: Parts): Pick<Registry, "contentType" | "metrics"> {
  const { report, history, overview } = parts;
  const registry = new Registry();

  function expose(name: string, help: string, read: () => number | Reading[], labelNames: string[] = []): void {
    const Metric = name.endsWith("_total") ? Counter : Gauge;
    const metric = new Metric({
      name: `whirlwatch_${name}`,
      help,
      labelNames,
      registers: [registry],
      collect() {
        const readings = read();
        metric.reset();
        for (const [labels, value] of typeof readings === "number" ? [[{}, readings] as Reading] : readings) {
          metric.inc(labels, value);
        }
      },
    });
  }

  const rejected = (): Reading[] => REASONS.map((reason) => [{ reason }, report().rejected.get(reason) ?? 0]);
  const active = (): Reading[] => {
    const alarms = overview.openAlarms().filter(({ clearedAt }) => clearedAt === null);
    return PRIORITIES.map((priority) => [{ priority }, alarms.filter((alarm) => alarm.priority === priority).length]);
  };
  let tiles: Tile[] = [];
  const lag = (): number =>
    Math.max(0, ...tiles.filter(({ state }) => state !== "no-data").map(({ behindSeconds }) => behindSeconds));
  const states = (): Reading[] =>
    machineViewSchema.shape.state.options.map((state) => [
      { state },
      tiles.filter((tile) => tile.state === state).length,
    ]);

  expose("broker_connected", "1 while subscribed to the broker", () => Number(report().intakeProblem === undefined));
  expose("messages_total", "MQTT messages received", () => report().messages);
  expose("messages_rejected_total", "Messages that were not used in full", rejected, ["reason"]);
  expose("samples_total", "Samples decoded", () => report().samples);
  expose("samples_lost_total", "Samples that the journal could not take", () => history.lostSamples);
  expose("rule_failures_total", "Times that a rule threw, and was blind for a row", () => report().failedRules);
  expose("job_failures_total", "Runs of the server's repeated jobs that failed", () => report().failedJobs);
  expose("journal_bytes", "What waits in the journal for the store", () => history.state.waitingBytes);
  expose("store_taking_data", "0 while writes to the store fail", () => Number(history.state.problem === undefined));
  expose("alarms_active", "Alarms whose condition holds", active, ["priority"]);
  expose("journal_limit_bytes", "How much may wait in the journal", () => history.state.capBytes);
  expose("lag_seconds", "The most that a sending machine's newest sample was behind on arrival", lag);
  expose("machines", "Machines, by state", states, ["state"]);
  expose("problems", "The monitor's own problems that are on the screen", () => statusOf(parts).problems.length);
  return {
    contentType: registry.contentType,
    metrics() {
      tiles = overview.tiles();
      return Registry.merge([registry, register]).metrics();
    },
  };
}
