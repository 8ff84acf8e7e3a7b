import { pathToFileURL } from "node:url";
import mqtt from "mqtt";
import { onTestFinished, vi } from "vitest";
import { PUMP, RIG } from "./machines";
import { launchWhirlwatch } from "./processes";
import { scratchFolder } from "./scratch";

/** The built server as a process of its own, on free ports. Pass what it returns back in to restart it. A `preload` module is for one run. */
export async function serve({
  data = scratchFolder(),
  machines = scratchFolder({ "rig.yaml": RIG, "pump.yaml": PUMP }),
  port = 0,
  flags = [],
  preload = undefined,
} = {}) {
  const folder = machines ? ["--machines", machines] : [];
  const running = launchWhirlwatch(
    ["serve", "--data", data, ...folder, "--port", String(port), "--mqtt-port", "0", ...flags],
    preload && { NODE_OPTIONS: `--import ${pathToFileURL(preload).href}` },
  );
  return { data, machines, port, flags, ...(await clientOf(running)) };
}

/** Waits until a server has printed its addresses. */
export async function clientOf(running) {
  const addresses = () => {
    const found = [/http:\/\/[\d.:]+\d/, /mqtt:\/\/[\d.:]+\d/].map(
      (address) => address.exec(running.output.stdout)?.[0],
    );
    if (found.includes(undefined)) throw new Error(`the server has not started: ${running.output.stderr}`);
    return found;
  };
  const [url, broker] = await vi.waitFor(addresses, { timeout: 60_000 });
  const get = async (path) => (await fetch(url + path)).json();

  return {
    ...running,
    url,
    broker,
    get,
    alarms: async (rule) => (await get("/api/alarms")).filter((alarm) => alarm.rule === rule),
    /** The last day of a channel, as one bucket. */
    async stored(machine, channel) {
      const [from, to] = [-86_400_000, 120_000].map((offset) => new Date(Date.now() + offset).toISOString());
      const { points } = await get(`/api/machines/${machine}/series?channel=${channel}&from=${from}&to=${to}&points=1`);
      return points?.[0] ?? { count: 0 };
    },
  };
}

/** Publishes at QoS 1. Anything but text or bytes goes as JSON. */
export async function gateway(broker) {
  const client = await mqtt.connectAsync(broker, { reconnectPeriod: 0 });
  client.on("error", () => {});
  onTestFinished(() => client.endAsync(true));
  return (topic, payload, options) => {
    const isRaw = typeof payload === "string" || Buffer.isBuffer(payload);
    return client.publishAsync(`whirlwatch/${topic}`, isRaw ? payload : JSON.stringify(payload), {
      qos: 1,
      ...options,
    });
  };
}

/** Rows at 2 Hz. With times of their own, an alarm's delay needs no waiting. */
export function rows(from, seconds, values) {
  return Array.from({ length: 2 * seconds }, (_, index) => ({ time: from + 500 * index, ...values }));
}
