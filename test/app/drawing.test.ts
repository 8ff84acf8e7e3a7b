import { expect, test } from "vitest";
import { mapSvg } from "../../server/core/machines/map/svg";
import { drawMap, scalesOf } from "../../server/shared/map-drawing";

const CANVAS = { width: 600, height: 400, colours: {}, load: { unit: "m", scale: 1 } };
const held = (rpm, from, to) => ({
  look: "plan",
  name: `${rpm} rpm`,
  points: [
    [rpm, from],
    [rpm, to],
  ],
});
const rodAt = (depth, rods) => ({
  look: "mark",
  name: `${rods} rods`,
  points: [
    [0, depth],
    [180, depth],
  ],
});
const PLAN = {
  caption: "At a feed of 150 kN.",
  maxRpm: 150,
  topRpm: 180,
  load: { label: "Depth", unit: "m", series: "depth", from: 30, to: 0 },
  areas: [],
  lines: [rodAt(10, 2), held(95, 0, 12), held(125, 12, 20), held(95, 20, 30)],
};

const wordsOn = (map) => drawMap(map, CANVAS).names.filter(({ tag }) => tag === "text");

test("depth runs down the page, with its ticks, and a rod's name lies below its line", () => {
  const downOf = (words) => wordsOn(PLAN).find(({ text }) => text === words).attributes.y;
  expect([downOf("5") < downOf("10"), downOf("10") < downOf("25")]).toEqual([true, true]);
  expect(downOf("2 rods")).toBeGreaterThan(scalesOf(PLAN, CANVAS).y(10));
});

test("every stretch has its speed written, also one that comes twice", () => {
  const speeds = wordsOn(PLAN).filter(({ text }) => /^\d+ rpm$/.test(text));
  expect(speeds.map(({ text }) => text)).toEqual(["95 rpm", "125 rpm", "95 rpm"]);
  expect(mapSvg(PLAN, { title: "Rig" }).match(/class="(plan|mark)"/g)).toHaveLength(4);
});

test("a critical speed's name is shortened where the picture is narrow", () => {
  const rows = [
    [10, 140, 160],
    [18, 60, 90],
  ];
  const map = { ...PLAN, areas: [{ name: "Critical speed, mode 1 in the hole", priority: "medium", rows }] };
  const lastAt = (width) => drawMap(map, { ...CANVAS, width }).names.at(-1).text;
  expect([lastAt(800), lastAt(400)]).toEqual(["Critical speed, mode 1 in the hole", "Mode 1 in the hole"]);
});

test("of two hundred rods, only those with room are named", () => {
  const lines = Array.from({ length: 200 }, (_, index) => rodAt(0.15 * index, index + 2));
  const named = wordsOn({ ...PLAN, lines }).filter(({ text }) => text.endsWith("rods"));
  const places = named.map(({ attributes }) => attributes);
  const isApart = (a, b) => a === b || Math.abs(a.y - b.y) > 12 || Math.abs(a.x - b.x) > 60;
  expect(named.length).toBeGreaterThan(10);
  expect(places.filter((a) => !places.every((b) => isApart(a, b)))).toEqual([]);
});
