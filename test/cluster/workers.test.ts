import { expect, test } from "vitest";
import { shardOf } from "../../server/runtime/cluster/shards";
import { SYSTEM } from "../../server/shared/alarm-standing";
import { needs } from "../support/needs";
import { busyGateway } from "../support/plant";
import { webhookReceiver } from "../support/receivers";
import { gateway, rows } from "../support/server";
import { mosquitto } from "../support/services";
import { callerOf } from "../support/sign-in";
import { DANGER, rigNamed, SAFE } from "../support/watched-plant";
import { dashboardOn, expectBalanced, RIGS, sharedPlant } from "./plant";

needs("mosquitto", "influxd", "postgres", "initdb");

const holderOf = (machine, workers) => workers.find(({ shards }) => shards().includes(shardOf(machine)));

// One story, since three servers take long to start.
test("three workers share a plant through a kill, a lost broker, a pulled cable and a stop of PostgreSQL", async () => {
  const broker = await (await mosquitto()).start();
  const { postgres, addWorker } = await sharedPlant(broker.url);
  let workers = await Promise.all([addWorker(), addWorker(), addWorker()]);
  await expectBalanced(workers);

  const hook = await webhookReceiver();
  const call = (worker, ...request) => callerOf(worker.url).call(...request);
  const target = { kind: "webhook", name: "Room", url: hook.url, secret: "the secret that signs" };
  expect((await call(workers[0], "POST", "/api/notification-targets", target)).status).toBeLessThan(300);

  const publish = await gateway(broker.url);
  let time = Date.now() - 1_200_000;
  async function runRigs(values) {
    await Promise.all(RIGS.map((id) => publish(id, rows(time, 10, values))));
    time += 10_000;
  }
  const statesOn = (screen) => RIGS.map((id) => screen.machines[id].state);
  const all = (value) => RIGS.map(() => value);
  const onlyOf = (shards, state) => RIGS.map((id) => (shards.includes(shardOf(id)) ? state : "no-data"));
  const alarmsOn = async (worker) =>
    (await worker.alarms("critical-speed")).toSorted((a, b) => a.id.localeCompare(b.id));

  // Any worker shows and changes what any other watches.
  let screens = await Promise.all(workers.map(dashboardOn));
  await runRigs(DANGER);
  for (const screen of screens) await expect.poll(() => statesOn(screen)).toEqual(all("danger"));
  for (const screen of screens)
    await expect
      .poll(() => screen.alarms.map(({ machine, rule }) => `${machine} ${rule}`).sort())
      .toEqual(RIGS.map((id) => `${id} critical-speed`));
  await expect.poll(() => hook.requests).toHaveLength(RIGS.length);
  const raised = await alarmsOn(workers[0]);
  await call(workers[1], "POST", "/api/alarms/acknowledge", { ids: raised.map(({ id }) => id) });
  const acknowledged = raised.map(({ id }) => ({ id, state: "acknowledged" }));
  for (const worker of workers) expect(await alarmsOn(worker)).toMatchObject(acknowledged);
  expect(
    (
      await call(workers[2], "PUT", "/api/machines/new/file", {
        version: 0,
        text: `${rigNamed("new")}alarms: { staleAfter: 3 h }`,
      })
    ).status,
  ).toBeLessThan(300);
  for (const screen of screens) await expect.poll(() => screen.machines.new?.name).toBe("Rig new");

  // The worker that has the load is killed.
  const load = busyGateway(broker.url);
  await load.progress();
  load.sendMore(4000);
  const victim = holderOf("pump", workers);
  const received = async () => (await victim.get("/api/status")).messages;
  await expect.poll(received, { interval: 5 }).toBeGreaterThan((await received()) + 200);
  await victim.stop("SIGKILL");
  workers = workers.filter((worker) => worker !== victim);
  await expectBalanced(workers);
  await load.progress();

  // A new one is given its share.
  workers.push(await addWorker());
  await expectBalanced(workers);
  screens = await Promise.all(workers.map(dashboardOn));

  // The one with the load loses the broker, and hands its shards on until it has it again.
  const deaf = holderOf("pump", workers);
  deaf.brokerCable.cut();
  await load.progress();
  await expect.poll(() => workers.map(({ shards }) => shards().length).sort()).toEqual([0, 8, 8]);
  for (const screen of screens)
    await expect.poll(() => screen.problems).toEqual([expect.stringContaining("has lost the broker")]);
  expect([deaf.shards(), (await fetch(`${deaf.url}/readyz`)).status]).toEqual([[], 503]);
  await expect
    .poll(async () => (await deaf.stored("pump", "power")).count)
    .toBeGreaterThanOrEqual(load.acknowledged / 2);
  deaf.brokerCable.plugIn();
  await expectBalanced(workers);

  // The one with the notifier is cut off from PostgreSQL, and only from that.
  const cutOff = holderOf(SYSTEM, workers);
  const [others, itsScreen] = [workers.filter((worker) => worker !== cutOff), screens[workers.indexOf(cutOff)]];
  load.sendMore(2000);
  const itsShards = cutOff.shards();
  cutOff.cable.pull();
  await runRigs(DANGER);
  await expect.poll(() => itsScreen.problems).toContainEqual(expect.stringContaining("has lost PostgreSQL"));
  expect((await fetch(`${cutOff.url}/readyz`)).status).toBe(503);
  await expectBalanced(others);
  await runRigs(DANGER);
  await expect.poll(() => statesOn(itsScreen)).toEqual(onlyOf(itsShards, "danger"));
  cutOff.cable.plugIn();
  await expectBalanced(workers);

  // With PostgreSQL down, each screen has its own worker's machines and says that the rest are not known.
  const held = workers.map(({ shards }) => shards());
  const connections = () => workers.map(({ output }) => output.stderr.split("connected to mqtt").length);
  const connectionsBefore = connections();
  await postgres.stop();
  for (const screen of screens)
    await expect.poll(() => screen.problems).toContainEqual(expect.stringContaining("notifies nobody"));
  await expect.poll(() => connections().every((count, index) => count > connectionsBefore[index])).toBe(true);
  expect(await call(workers[0], "GET", "/api/alarms")).toMatchObject({
    status: 503,
    body: { error: expect.stringContaining("cannot reach its records") },
  });
  await load.progress();
  await runRigs(SAFE);
  await runRigs(SAFE);
  for (const [index, screen] of screens.entries())
    await expect.poll(() => statesOn(screen)).toEqual(onlyOf(held[index], "ok"));
  for (const screen of screens) screen.alarms.length = 0;
  await runRigs(DANGER);
  const shown = () =>
    screens
      .flatMap(({ alarms }) => alarms.filter(({ state }) => state === "unacknowledged").map(({ id }) => id))
      .sort();
  await expect.poll(shown).toHaveLength(RIGS.length);
  const duringOutage = shown();
  expect(hook.requests).toHaveLength(RIGS.length);
  await postgres.start();
  await expectBalanced(workers);

  // Through all of it, each rig had two alarms: the first was told and ended once, and the second is told now.
  const listed = async (state) =>
    (await alarmsOn(workers[0]))
      .filter((alarm) => alarm.state === state)
      .map(({ id }) => id)
      .sort();
  await expect.poll(() => listed("unacknowledged")).toEqual(duringOutage);
  expect([await listed("cleared"), await alarmsOn(workers[0])]).toMatchObject([
    raised.map(({ id }) => id).sort(),
    { length: 2 * RIGS.length },
  ]);
  const told = () => hook.requests.map(({ json }) => json.event).sort();
  await expect.poll(told).toEqual([...all("alarm"), ...all("alarm"), ...all("over")]);
  await load.expectAllStoredOnce(workers[1]);
  for (const id of RIGS) expect((await workers[2].stored(id, "speed")).count).toBe(120);
  expect(await Promise.all(workers.map(({ stop }) => stop()))).toEqual([0, 0, 0]);
}, 240_000);
