import { once } from "node:events";
import { connect, createServer } from "node:net";
import { io } from "socket.io-client";
import { expect, onTestFinished } from "vitest";
import { PUMP } from "../support/machines";
import { startPostgresql } from "../support/postgresql";
import { scratchFolder } from "../support/scratch";
import { serve } from "../support/server";
import { influxd } from "../support/services";
import { rigNamed } from "../support/watched-plant";

/** With `pump`, enough that each of three workers has some. */
export const RIGS = ["a", "b", "c", "d", "e", "f", "g", "h"];

/** PostgreSQL and InfluxDB, and the way to start workers on them and on this broker. */
export async function sharedPlant(brokerUrl) {
  const [postgres, influx] = await Promise.all([startPostgresql(), (await influxd()).start()]);
  onTestFinished(postgres.remove);
  const database = await postgres.newDatabase();
  const patient = (text) => `${text}alarms: { staleAfter: 3 h }`;
  const machines = scratchFolder({
    "pump.yaml": patient(PUMP),
    ...Object.fromEntries(RIGS.map((id) => [`${id}.yaml`, patient(rigNamed(id))])),
  });

  async function addWorker({ broker = brokerUrl } = {}) {
    const [cable, brokerCable] = [await cableTo(new URL(database)), await cableTo(new URL(broker))];
    const worker = await serve({
      machines,
      flags: ["--database", cable.url, "--broker", brokerCable.url, "--influx", influx.url],
    });
    /** By its own log. */
    const shards = () => JSON.parse([...worker.output.stderr.matchAll(/"shards":(\[[\d,]*\])/g)].at(-1)?.[1] ?? "[]");
    return { ...worker, cable, brokerCable, shards };
  }
  return { postgres, database, addWorker };
}

/** Waits until these workers hold every shard between them, evenly, and all see every machine watched. */
export async function expectBalanced(workers) {
  const spread = () => workers.map(({ shards }) => Math.abs(shards().length - 16 / workers.length) < 1);
  await expect
    .poll(() => [spread().every(Boolean), new Set(workers.flatMap(({ shards }) => shards())).size])
    .toEqual([true, 16]);
  for (const { get } of workers) await expect.poll(async () => (await get("/api/status")).problems).toEqual([]);
}

/** What a dashboard on this worker holds. */
export async function dashboardOn({ url }) {
  const socket = io(url, { transports: ["websocket"], forceNew: true });
  onTestFinished(() => socket.close());
  const screen = { machines: {}, alarms: [], problems: [] };
  const show = (views) => views.forEach((view) => (screen.machines[view.id] = view));
  socket.on("machines", show).on("snapshot", ({ machines }) => show(machines));
  socket.on("alarm", (alarm) => screen.alarms.push(alarm));
  socket.on("status", ({ problems }) => (screen.problems = problems));
  await once(socket, "snapshot");
  return screen;
}

/** A way to a service that can be pulled, so that bytes wait and neither end is told, or cut, so that both are. */
async function cableTo(service) {
  const sockets = new Set();
  let [isPulled, isCut] = [false, false];
  const server = createServer({ noDelay: true }, (near) => {
    if (isCut) return void near.destroy();
    const far = connect({ host: "127.0.0.1", port: Number(service.port), noDelay: true });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on("data", (bytes) => isPulled || to.write(bytes)).on("error", () => {});
      from.on("close", () => isPulled || to.destroy());
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const dropAll = () => sockets.forEach((socket) => socket.destroy());
  onTestFinished(() => (server.close(), dropAll()));
  return {
    url: service.href.replace(`:${service.port}`, `:${server.address().port}`),
    pull: () => void (isPulled = true),
    cut: () => (dropAll(), void (isCut = true)),
    plugIn: () => (dropAll(), void (isPulled = isCut = false)),
  };
}
