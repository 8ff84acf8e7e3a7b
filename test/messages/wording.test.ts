import { readdirSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ENGLISH, messageOf, quantity, sentences, verbatim } from "../../server/shared/messages/catalogue";
import { sentenceOf, word } from "../../server/shared/messages/wording";
import { UNIT_SYSTEMS } from "../../server/shared/unit-systems";
import { RIG } from "../support/machines";
import { watch } from "../support/shift";

const { metric, us } = UNIT_SYSTEMS;
const overTheWire = (value) => JSON.parse(JSON.stringify(value));

test("an alarm is a code with its numbers, and each reader words it in their own units", () => {
  const rig = watch(RIG);
  rig.run({ seconds: 5, speed: 97, feed: 200e3 });
  const [alarm] = overTheWire(rig.alarms());

  expect(alarm.coded.message).toMatchObject({
    code: "drill.critical-speed",
    values: { rpm: 97, feed: 200e3, mode: 1 },
  });
  expect([sentenceOf(alarm, "message", metric), sentenceOf(alarm, "advice", metric)]).toEqual([
    alarm.message,
    alarm.advice,
  ]);
  expect(sentenceOf(alarm, "message", us)).toBe(alarm.message.replace("200 kN", "45.0 klbf"));
  expect(alarm.coded.advice.values.ways).toEqual([
    { code: "advice.speed", values: { slower: { rpm: 75, crosses: true }, faster: { rpm: 119, crosses: false } } },
  ]);
});

test.each([
  [quantity(5000, "N·m"), "5.0 kN·m", "3688 ft·lbf"],
  [quantity(-40, "°C"), "-40.0 °C", "-40.0 °F"],
  [quantity(7.1, "mm/s"), "7.1 mm/s", "0.28 in/s"],
  [quantity(75, "rpm"), "75 rpm", "75 rpm"],
  [
    messageOf("saw.buckled", { rimRise: 25, note: messageOf("note.air-assumed", { celsius: 20 }) }),
    "Heat has buckled the blade (rim 25.0 K above the air, air assumed at 20 °C).",
    "Heat has buckled the blade (rim 45.0 °F above the air, air assumed at 68 °F).",
  ],
  [
    messageOf("map.blade", { diameter: 0.6096, thickness: 0.003175, inner: 0.1524, isSplined: false }),
    "For a blade of 609.6 mm by 3.175 mm, on a collar of 152.4 mm.",
    "For a blade of 24 in by 0.125 in, on a collar of 6 in.",
  ],
])("%#: a quantity is written in each system", (message, inMetric, inUs) => {
  expect([word(message, metric), word(message, us)]).toEqual([inMetric, inUs]);
});

test("a user's own words are left as they are, whatever units they name", () => {
  const press = watch(`${RIG}channels: { oil: { unit: bar, label: Oil 2 m up } }
checks: { oil-pressure: { channel: oil, above: { high: 5 bar }, advice: Open the 10 mm valve. } }\n`);
  press.run({ seconds: 5, speed: 0, feed: 0, oil: 6 });
  const [alarm] = overTheWire(press.alarms());
  expect([sentenceOf(alarm, "message", us), sentenceOf(alarm, "advice", us)]).toEqual([
    "Oil 2 m up 87 psi is above the limit of 73 psi.",
    "Open the 10 mm valve.",
  ]);
});

test("a feed that is advised is rounded away from the zone in US units", () => {
  fc.assert(
    fc.property(fc.integer({ min: -900, max: 900 }).filter(Boolean), fc.boolean(), (kilonewtons, isLess) => {
      const feed = 1e3 * kilonewtons;
      const advice = word(messageOf("advice.feed", { feed, isLess, crosses: false, isSlow: false }), us);
      const followed = Math.sign(feed) * us.toApi(Number(/([\d.]+) klbf/.exec(advice)[1]), "N");
      const margin = isLess ? feed - followed : followed - feed;
      expect(margin).toBeGreaterThanOrEqual(0);
      expect(margin).toBeLessThan(us.toApi(0.1, "N"));
    }),
  );
});

describe("the stored text is shown as it is", () => {
  const later = { code: "of-a-later-release", values: {} };
  test.each([
    ["for an alarm with no code", null],
    ["for an unknown code", { message: later }],
    ["for an unknown code inside a known one", { message: sentences(verbatim("Known."), later) }],
    ["for a code that is a property of every object", { message: { code: "constructor", values: {} } }],
    ["for values of the wrong shape", { message: { code: "advice.ways", values: {} } }],
  ])("%s", (_, coded) => {
    expect(sentenceOf({ message: "Feed 120 kN.", coded }, "message", us)).toBe("Feed 120 kN.");
  });
});

test("every area is in the catalogue, and no two define one code", async () => {
  const areas = await Promise.all(
    readdirSync("server/shared/messages/english").map(async (file) => {
      const name = file.replace(".ts", "");
      return (await import(`../../server/shared/messages/english/${name}.ts`))[name.toUpperCase().replace("-", "_")];
    }),
  );
  expect(areas.flatMap(Object.keys).sort()).toEqual(Object.keys(ENGLISH).sort());
});
