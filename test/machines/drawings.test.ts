import fc from "fast-check";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { cardOf } from "../../server/core/machines/drill/card";
import { kindOf } from "../../server/core/machines/kinds";
import { mapSvg } from "../../server/core/machines/map/svg";
import { cachedSurfaces } from "../../server/core/machines/surfaces";
import { machineOf, RIG, SAW } from "../support/machines";
import { near } from "../support/near";
import { watch } from "../support/shift";

const surfaces = cachedSurfaces();
const [rig, saw] = [machineOf(RIG), machineOf(SAW)];
const STATES = { high: "danger", medium: "approach", none: "ok" };

describe("a map shows at each point what the monitor would say there", () => {
  /** Undefined within a hair of an edge. */
  function priorityOn({ areas }, rpm, load) {
    const spans = areas.flatMap(({ priority, rows }) =>
      rows.filter((row) => row[0] === load).map(([, from, to]) => ({ priority, from, to })),
    );
    if (spans.some(({ from, to }) => Math.abs(rpm / from - 1) < 2e-3 || Math.abs(rpm / to - 1) < 2e-3))
      return undefined;
    return spans.findLast(({ from, to }) => rpm > from && rpm < to)?.priority ?? "none";
  }

  test.each([
    ["a rig", RIG, { rods: 3 }, (load) => ({ rods: 3, feed: load })],
    ["a saw", SAW, {}, (load) => ({ airTemperature: 0, rimTemperature: load })],
  ])("for %s", async (_, text, whatIf, valuesAt) => {
    const machine = machineOf(text);
    const map = await kindOf(machine).map(machine, surfaces, whatIf);
    const loads = [...new Set(map.areas.flatMap(({ rows }) => rows.map(([load]) => load)))];
    fc.assert(
      fc.property(fc.integer({ min: 3, max: 100 }), fc.constantFrom(...loads), (percent, load) => {
        const speed = (percent * map.maxRpm) / 100;
        const priority = priorityOn(map, speed, load);
        fc.pre(priority !== undefined);
        const watched = watch(text);
        watched.run({ seconds: 1, speed, ...valuesAt(load) });
        expect(watched.view().state).toBe(STATES[priority]);
      }),
    );
  });
});

test("a map as SVG is well-formed, names its zones, and keeps a machine's name as text", async () => {
  const title = `<script>&"\u0001`;
  const svg = mapSvg(await kindOf(rig).map(rig, surfaces, { rods: 3 }), { title, now: { rpm: 60, load: 1e5 } });
  const [texts, tags] = [[], new Set()];
  const parser = new SaxesParser();
  parser.on("text", (text) => texts.push(text));
  parser.on("opentag", ({ name }) => tags.add(name));
  parser.write(svg).close();
  expect(texts).toEqual(
    expect.arrayContaining([`<script>&" `, "Critical speed, mode 1", "Parametric, mode 1", "Buckling", "Feed (kN)"]),
  );
  expect([...tags].sort()).toEqual(["circle", "g", "path", "pattern", "rect", "svg", "text", "title"]);
});

test("every window of a drilling card is safe at both ends, and a feed that buckles the string has none", async () => {
  const { feeds, rows } = await cardOf(rig, surfaces, { rows: 4 });
  expect(feeds).toEqual([50, 100, 150, 200, 250, 300, 350, 400].map((kN) => kN * 1e3));
  expect(rows[1].cells[3].windows).toEqual([
    [3, 59],
    [70, 75],
    [119, 150],
  ]);
  expect(rows[2].cells[6]).toEqual({ windows: [], why: "Buckling" });

  for (const { rods, cells } of rows) {
    cells.forEach(({ windows }, column) => {
      for (const speed of windows.flat()) {
        const watched = watch(RIG);
        watched.run({ seconds: 1, speed, rods, feed: feeds[column] });
        expect(watched.view().state).toBe("ok");
      }
    });
  }
});

describe("a study", () => {
  const lineOf = ({ charts }, title, index = 0) => charts.find((chart) => chart.title === title).lines[index].points;
  const said = ({ summary }, label) => Object.fromEntries(summary)[label];

  test("of a pinned string has sines for shapes, and follows its controls", async () => {
    const study = await kindOf(rig).study(rig, surfaces, { rods: 3, feed: 200e3, speed: 32 });
    for (const [height, swing] of lineOf(study, "Mode shapes", 1))
      expect(swing).toBeCloseTo(Math.sin((2 * Math.PI * height) / 24), 2);
    expect(lineOf(study, "Frequency against length").find(([length]) => length === 16)[1]).toEqual(
      near(10.14 / 2 / Math.PI, 2e-3),
    );
    expect(lineOf(study, "Frequency against feed").at(-1)[1]).toBeNull();
    expect(said(study, "This setting")).toBe("In a danger zone (critical speed, mode 1)");
  });

  test("of another thickness and collar is that of a blade built so", async () => {
    const study = await kindOf(saw).study(saw, surfaces, { thickness: 4, collar: 300, speed: 1200, rimRise: 20 });
    const built = machineOf(SAW.replace("4.5 mm", "4 mm").replace("200 mm", "300 mm"));
    const { criticalRpm } = kindOf(built).analyze(built, { speed: "1200 rpm", rimRise: "20 K" }).json;
    expect(parseFloat(said(study, "Critical speed"))).toEqual(near(criticalRpm, 5e-3));
    expect(lineOf(study, "Temperature over the radius").at(-1)).toEqual([expect.closeTo(450), 20]);
    expect(lineOf(study, "Stress over the radius", 2).at(-1)[1]).toBeCloseTo(0, 6);
  });

  test("refuses a blade that cannot exist, and a control of the other kind", async () => {
    await expect(kindOf(saw).study(saw, surfaces, { collar: 900 })).rejects.toThrow("collar: must be from 90 to 540");
    await expect(kindOf(saw).study(saw, surfaces, { rods: 2 })).rejects.toThrow("rods: does not apply");
  });
});
