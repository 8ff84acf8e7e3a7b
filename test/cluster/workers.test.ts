import { expect, test } from "vitest";
import { SYSTEM } from "../../server/shared/alarm-standing";
import { shardOf } from "../../server/runtime/cluster/shards";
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
test("three workers share a plant through a kill, a pulled cable and a stop of PostgreSQL", async () => {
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
  const alarmsOn = async (worker) =>
    (await worker.alarms("critical-speed")).toSorted((a, b) => a.id.localeCompare(b.id));

  // Any worker shows and changes what any other watches.
  let screens = await Promise.all(workers.map(dashboardOn));
  await runRigs(DANGER);
  for (const screen of screens) await expect.poll(() => statesOn(screen)).toEqual(all("danger"));
  for (const screen of screens)
    await expect.poll(() => screen.alarms.map(({ machine }) => machine).sort()).toEqual(RIGS);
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

  // The one with the notifier is cut off from PostgreSQL, and only from that.
  const cutOff = holderOf(SYSTEM, workers);
  const [others, itsScreen] = [workers.filter((worker) => worker !== cutOff), screens[workers.indexOf(cutOff)]];
  load.sendMore(2000);
  cutOff.cable.pull();
  await runRigs(DANGER);
  await expect.poll(() => itsScreen.problems).toContainEqual(expect.stringContaining("has lost PostgreSQL"));
  expect((await fetch(`${cutOff.url}/readyz`)).status).toBe(503);
  await expectBalanced(others);
  expect(statesOn(itsScreen)).toEqual(all("no-data"));
  cutOff.cable.plugIn();
  await expectBalanced(workers);

  // With PostgreSQL down, no screen says that all is well, and the data waits at the broker.
  await postgres.stop();
  for (const screen of screens) {
    await expect.poll(() => screen.problems).toContainEqual(expect.stringContaining("Go by the machines' own gauges"));
    await expect.poll(() => statesOn(screen)).toEqual(all("no-data"));
  }
  expect(await call(workers[0], "GET", "/api/alarms")).toMatchObject({
    status: 503,
    body: { error: expect.stringContaining("cannot reach its records") },
  });
  await load.progress();
  await runRigs(SAFE);
  await runRigs(SAFE);
  await postgres.start();
  await expectBalanced(workers);

  // Through all of it, each rig had one alarm, which was told once and was ended once.
  await expect.poll(() => alarmsOn(workers[0])).toMatchObject(raised.map(({ id }) => ({ id, state: "cleared" })));
  const told = () => hook.requests.map(({ json }) => json.event).sort();
  await expect.poll(told).toEqual([...all("alarm"), ...all("over")]);
  await load.expectAllStoredOnce(workers[1]);
  for (const id of RIGS) expect((await workers[2].stored(id, "speed")).count).toBe(80);
  expect(await Promise.all(workers.map(({ stop }) => stop()))).toEqual([0, 0, 0]);
}, 240_000);
