import { once } from "node:events";
import fc from "fast-check";
import { io } from "socket.io-client";
import { expect, onTestFinished, test } from "vitest";
import { applyChange, NOT_CONNECTED } from "../../app/live/state";
import { SummaryFeed } from "../../server/api/summary-feed";
import { summaryOf } from "../../server/shared/summary";
import { gateway, rows, serve } from "../support/server";

const DRILL = { kind: "drill", checks: [] };
const IDS = ["a", "b", "constructor"];

const tileOf = ({ state = "ok", rpm = 50, stale = false, behindSeconds = 0 } = {}) => ({
  state,
  activity: "drilling",
  behindSeconds,
  channels: rpm === null ? {} : { speed: { value: rpm, unit: "rpm", stale, health: stale ? "stale" : "good" } },
});

function plantOf() {
  const tiles = new Map(IDS.map((id) => [id, tileOf()]));
  return { tiles, feed: new SummaryFeed({ tile: (id) => tiles.get(id) }, { machine: () => DRILL }) };
}

const heard = (live, summaries) =>
  summaries ? applyChange(live, { summaries: JSON.parse(JSON.stringify(summaries)) }) : live;

test("only what has changed is sent, and noise that no screen shows is no change", () => {
  const { tiles, feed } = plantOf();
  feed.changesIn(IDS);
  tiles.set("a", tileOf({ rpm: 50.3 }));
  expect(feed.changesIn(IDS)).toBeUndefined();

  tiles.set("a", tileOf({ rpm: 52 })).set("b", tileOf({ state: "no-data", stale: true }));
  expect(feed.changesIn(IDS)).toEqual({
    a: { value: 52 },
    b: { state: "no-data", activity: null, stale: true, health: "stale" },
  });
});

test("a screen holds each machine's present summary, whenever it joined", () => {
  const change = fc.tuple(
    fc.constantFrom(...IDS),
    fc.record({
      state: fc.constantFrom("ok", "danger", "no-data"),
      rpm: fc.constantFrom(null, 0, 3.3, 97),
      stale: fc.boolean(),
      behindSeconds: fc.constantFrom(0, 60),
    }),
  );
  fc.assert(
    fc.property(fc.array(change), fc.array(change), (before, after) => {
      const { tiles, feed } = plantOf();
      const happen = ([id, values]) => (tiles.set(id, tileOf(values)), feed.changesIn([id]));
      before.forEach(happen);
      feed.changesIn(feed.missing(IDS));
      const joined = heard(NOT_CONNECTED, feed.all);
      const { summaries } = after.map(happen).reduce(heard, joined);
      expect(summaries).toEqual(new Map(IDS.map((id) => [id, summaryOf(tiles.get(id), DRILL)])));
    }),
  );
});

test("a screen that has lost its server shows no summary as live", () => {
  const live = heard(NOT_CONNECTED, plantOf().feed.changesIn(IDS));
  expect(applyChange(live, "lost").summaries.get("a")).toMatchObject({ state: "no-data", stale: true, value: 50 });
});

test("a client that says that it will follow is not sent every machine meanwhile", async () => {
  const server = await serve();
  const heardOf = [{ willFollow: true }, {}].map((auth) => {
    const [socket, ids] = [io(server.url, { forceNew: true, auth }), new Set()];
    onTestFinished(() => socket.close());
    socket.on("machines", (machines) => machines.forEach(({ id }) => ids.add(id)));
    return { ids, ready: once(socket, "snapshot").then(() => once(socket, "status")) };
  });
  await Promise.all(heardOf.map(({ ready }) => ready));
  await expect.poll(() => heardOf.map(({ ids }) => ids.size)).toEqual([0, 2]);
});

test("over socket.io, each client that follows summaries gets all of them and then their changes", async () => {
  const server = await serve();
  async function follow(following) {
    const socket = io(server.url, { forceNew: true });
    onTestFinished(() => socket.close());
    await once(socket, "snapshot");
    const screen = { live: NOT_CONNECTED };
    socket.on("summaries", (summaries) => (screen.live = heard(screen.live, summaries)));
    socket.emit("follow", { machines: [], ...following });
    return screen;
  }
  const [first, earlier] = [await follow({ summaries: true }), await follow({ tiles: true })];
  await expect.poll(() => first.live.summaries.get("rig")).toMatchObject({ state: "no-data", value: null });

  const send = await gateway(server.broker);
  await send("rig", rows(Date.now() - 1000, 1, { speed: 50, feed: 200e3 }));
  await expect.poll(() => first.live.summaries.get("rig")).toMatchObject({ value: 50, unit: "rpm" });
  const second = await follow({ summaries: true });
  await expect.poll(() => [...second.live.summaries.keys()].sort()).toEqual(["pump", "rig"]);
  expect(second.live.summaries.get("rig").value).toBe(50);
  expect(earlier.live.summaries.size).toBe(0);
});
