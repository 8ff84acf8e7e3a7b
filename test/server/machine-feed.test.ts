import { expect, test } from "vitest";
import { MachineFeed } from "../../server/api/machine-feed";

/** A plant whose views change each time that they are drawn, unless it is `still`. */
function plantOf(size) {
  const plant = { ids: Array.from({ length: size }, (_, index) => `m${index}`), drawn: 0, tiles: [], still: false };
  const feed = new MachineFeed(
    {
      view: (id) => ({ id, time: (plant.drawn++, plant.still ? 0 : plant.drawn) }),
      tile: (id) => ({ id, channels: {} }),
    },
    { ids: () => [...plant.ids], machine: (id) => plant.ids.includes(id) && { kind: "saw", checks: {} } },
    { tiles: (tiles) => plant.tiles.push(...tiles), summaries: () => undefined },
  );
  return Object.assign(plant, {
    feed,
    screen(following) {
      const got = [];
      feed.readers.add({ following, has: new Map(), send: (views) => got.push(...views.map(({ id }) => id)) });
      return got;
    },
    async second() {
      for (let round = 0; round < 4; round++) await feed.sendRound();
    },
  });
}

test("only what a screen shows is drawn, once for all who show it", async () => {
  const plant = plantOf(100);
  const screens = [
    plant.screen({ machines: ["m1"] }),
    plant.screen({ machines: ["m1"] }),
    plant.screen({ machines: [] }),
  ];
  await plant.second();
  expect([plant.drawn, plant.tiles, ...screens]).toEqual([4, [], Array(4).fill("m1"), Array(4).fill("m1"), []]);
});

test("tiles and a long list come once a second, and a tile needs no whole view", async () => {
  const plant = plantOf(100);
  const screen = plant.screen({ machines: plant.ids.slice(0, 20), tiles: true });
  await plant.second();
  expect(screen.toSorted()).toEqual(plant.ids.slice(0, 20).sort());
  expect(plant.tiles.map(({ id }) => id).sort()).toEqual(plant.ids.toSorted());
  expect(plant.drawn).toBe(20);
});

test.each([
  [100, 1],
  [12, 4],
])("beside the summaries of %d machines, a whole one comes %d times a second", async (size, times) => {
  const plant = plantOf(size);
  const screen = plant.screen({ machines: ["m1"], summaries: true });
  await plant.second();
  expect(screen).toEqual(Array(times).fill("m1"));
});

test("a screen that follows one more machine gets that one at once", () => {
  const got = [];
  const reader = { following: { machines: ["m1"] }, has: new Map(), send: (views) => got.push(...views) };
  plantOf(3).feed.follow(reader, { machines: ["m1", "m2"] });
  expect(got).toMatchObject([{ id: "m2" }]);
});

test("a client that asks nothing gets each machine that has changed, and everyone gets an edit", async () => {
  const plant = Object.assign(plantOf(3), { still: true });
  const [whole, narrow] = [plant.screen(undefined), plant.screen({ machines: [] })];
  plant.feed.noteEdits(["m2"]);
  await plant.second();
  expect([whole, narrow]).toEqual([plant.ids, ["m2"]]);
});

test("an edit reaches every screen for a few seconds, since another worker may be slow to take it up", async () => {
  const plant = plantOf(3);
  const screen = plant.screen({ machines: [] });
  plant.feed.noteEdits(["m2"]);
  for (let second = 0; second < 5; second++) await plant.second();
  expect(screen).toEqual(Array(12).fill("m2"));
});

test("a machine that is retired during a round does not come back", async () => {
  const plant = plantOf(60);
  const screen = plant.screen(undefined);
  const round = plant.feed.sendRound();
  plant.ids.shift();
  await round;
  expect(screen).toEqual(plant.ids);
});
