import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MachineQueues } from "../../server/inputs/machine-queues";
import { ingest, SENT } from "../support/ingest";
import { PUMP } from "../support/machines";
import { edgeNode } from "../support/sparkplug";

const ROWS = 3000;
const FIRST_MS = SENT / 1000 - ROWS;
const OTHER = PUMP.replace("id: pump", "id: other");
const withSource = (keys) => `${PUMP}sources: [{ ${keys}, channels: { speed: { unit: rpm } } }]`;

/** Each sends rows of `[epoch milliseconds, speed]`. */
const sending = (topic, write) => (rig) => (rows) => rig.send(topic, write(rows));
const objects = (key) => (rows) => rows.map(([time, value]) => ({ time, name: "speed", [key]: value }));
const FORMATS = {
  "native rows": [PUMP, sending("whirlwatch/pump", (rows) => rows.map(([time, speed]) => ({ time, speed })))],
  "native points": [PUMP, sending("whirlwatch/pump/speed", objects("value"))],
  "a native block": [
    PUMP,
    sending("whirlwatch/pump/speed", (rows) => ({
      time: rows[0][0],
      rate: 1000,
      values: rows.map(([, value]) => value),
    })),
  ],
  json: [withSource("topic: plc"), sending("plc", objects("speed"))],
  "json on change": [withSource("topic: plc, onChange: true"), sending("plc", objects("speed"))],
  value: [withSource("topic: plc/+, format: value"), sending("plc/speed", objects("value"))],
  tags: [withSource("topic: plc, format: tags, name: name, value: v"), sending("plc", objects("v"))],
  influx: [
    withSource("topic: plc, format: influx"),
    sending("plc", (rows) => rows.map(([time, speed]) => `m speed=${speed} ${time}`).join("\n")),
  ],
  senml: [
    withSource("topic: plc, format: senml"),
    sending("plc", (rows) => rows.map(([time, v]) => ({ n: "speed", t: time / 1000, v }))),
  ],
  sparkplug: [
    withSource("topic: spBv1.0/Pit/+/Gateway"),
    (rig) => {
      const node = edgeNode("Gateway", rig.send, () => undefined);
      node.birth([{ name: "speed", value: null, time: FIRST_MS - 1 }]);
      return (rows) => node.data(rows.map(([time, value]) => ({ name: "speed", time, value })));
    },
  ],
};

test.each(Object.keys(FORMATS))("a large message of %s holds up its own machine, and no other", async (format) => {
  const [file, senderTo] = FORMATS[format];
  const rig = ingest(file, OTHER);
  const send = senderTo(rig);
  const rows = Array.from({ length: ROWS + 1 }, (_, index) => [FIRST_MS + index, index]);
  let isStored = false;
  void Promise.all([send(rows.slice(0, ROWS)), send(rows.slice(ROWS))]).then(() => (isStored = true));

  const own = () => rig.stored.filter(({ machine }) => machine === "pump");
  for (let turn = 1, before = 0; !isStored; turn++, await nextTurn()) {
    rig.send("whirlwatch/other", { speed: turn });
    expect(rig.values("other")).toEqual({ speed: turn });
    expect(own().length - before).toBeLessThan(ROWS / 4);
    before = own().length;
  }
  expect(own().map(({ time, values }) => [time / 1000, values.speed])).toEqual(rows);
  expect([rig.values("pump"), rig.rejected()]).toEqual([{ speed: ROWS }, []]);
});

test("the rest of a large message is stored, and not judged, once its machine is retired", async () => {
  const rig = ingest(PUMP);
  const monitor = rig.fleet.monitor("pump");
  const stored = rig.send("whirlwatch/pump/speed", { rate: 1000, values: [...Array(ROWS).keys()] });
  while (rig.stored.length === 0) await nextTurn();
  const judged = rig.stored.length;
  rig.fleet.retire("pump");
  await stored;
  expect([rig.stored.length, monitor.view(rig.now() * 1000).channels.speed.value]).toEqual([ROWS, judged - 1]);
});

describe("the machines' queues", () => {
  test("jobs that share a machine run one after another, in order, even where one throws", async () => {
    const job = fc.record({ machines: fc.subarray(["a", "b", "c"]), pauses: fc.nat(3), throws: fc.boolean() });
    await fc.assert(
      fc.asyncProperty(fc.array(job), async (jobs) => {
        const [queues, seen] = [new MachineQueues(), { a: [], b: [], c: [] }];
        function* steps({ machines, pauses, throws }, index) {
          for (let step = 0; step <= pauses; step++) {
            if (step > 0) yield;
            for (const machine of machines) seen[machine].push(index);
          }
          if (throws) throw new Error("a bug");
        }
        const ends = await Promise.allSettled(
          jobs.map(async (each, index) => queues.run(each.machines, steps(each, index))),
        );
        expect(ends.map(({ status }) => status === "rejected")).toEqual(jobs.map(({ throws }) => throws));
        for (const [machine, order] of Object.entries(seen)) {
          const own = jobs.flatMap(({ machines, pauses }, index) =>
            machines.includes(machine) ? Array(pauses + 1).fill(index) : [],
          );
          expect([order, queues.isBusy(machine)]).toEqual([own, false]);
        }
      }),
    );
  });
});
