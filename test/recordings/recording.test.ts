import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { InputError } from "../../server/errors";
import { readFlags } from "../../server/flags";
import { recordingOptions } from "../../server/recordings/options";
import { recordingOf } from "../../server/recordings/recording";
import { parseTable } from "../../server/recordings/table";
import { machineOf, PUMP, RIG, SAW } from "../support/machines";
import { near } from "../support/near";

const rig = machineOf(RIG);
const read = (content, flags = {}, machine = rig) =>
  recordingOf(parseTable(Buffer.from(content)), machine, readFlags(recordingOptions, flags));

const T = Date.UTC(2026, 2, 14, 13, 5, 0) * 1000;
const CLEAN = "time,speed (rpm),feed (kN)\n2026-03-14T13:05:00Z,92.5,1181\n2026-03-14T13:05:01Z,93,182.25\n";
const SAMPLES = [
  { time: T, values: { speed: 92.5, feed: 1181e3 } },
  { time: T + 1e6, values: { speed: 93, feed: 182_250 } },
];
const withTimes = (heading, ...times) =>
  [`${heading},speed,feed (kN)`, ...times.map((time) => `${time},90,100`)].join("\n");
const timesOf = (content, flags) => read(content, flags).samples.map(({ time }) => time);

describe("a file as people save it reads as a clean one", () => {
  const semicolons = CLEAN.replaceAll(",", ";").replaceAll(".", ",");
  const [header, first, second] = CLEAN.split("\n");

  test.each(
    Object.entries({
      clean: CLEAN,
      "a byte-order mark and CRLF": `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`,
      "UTF-16 and tabs": iconv.encode(CLEAN.replaceAll(",", "\t"), "utf16le", { addBOM: true }),
      "semicolons and decimal commas": semicolons,
      "thousands separators": CLEAN.replace("1181", '"1,181.0"'),
      "Russian names in Windows-1251": iconv.encode(
        semicolons.replace(/.*/, "Время;Частота вращения, об/мин;Усилие подачи, кН"),
        "win1251",
      ),
      "titles and blank rows": `Rig 4, night shift\nExported,2026-03-15\n\n${header}\n,,\n${first}\n\n${second}`,
      "a row of units": ["Time,Rotation,Thrust", ",[1/min],[kN]", first, second].join("\n"),
      "single quotes, with semicolons inside": CLEAN.replace(
        /.*/,
        "DateTime,'Rotary Speed (surf;avg) ','Weight-on-Bit (surf;avg) kN'",
      ),
      "units with no brackets": CLEAN.replace(/.*/, "date,Average Rotary Speed rpm,Weight on Bit kN"),
      "snake and camel case": CLEAN.replace(/.*/, "TIMESTAMP_UTC,rotarySpeedRpm,feed_force_kN"),
      "full-width digits and brackets": CLEAN.replace("(kN)", "（kN）").replace("92.5", "９２．５"),
      "two files joined": [header, first, header, second].join("\n"),
      "newest first": [header, second, first].join("\n"),
      "spaces and a delimiter at each line's end": CLEAN.replaceAll(",", " , ").replaceAll("\n", ",\n"),
    }),
  )("%s", (_name, content) => {
    expect(read(content)).toMatchObject({ samples: SAMPLES, rows: 2, rejected: 0, warnings: [] });
  });
});

describe("columns", () => {
  test("an oilfield export: split time, US units, a null value, an empty twin and two depths", () => {
    const { samples, origins } = read(
      [
        "YYYY/MM/DD,HH:MM:SS,Hole Depth (feet),Bit Depth (feet),Top Drive Torque (kft_lb),Convertible Torque (kft_lb),RPM,Max RPM,WOB (klbs)",
        "2026/03/14,13:05:00,1000,100,-999.25,10,80,99,20",
        "2026/03/14,13:05:01,1000,100,-999.25,-999.25,81,99,NaN",
      ].join("\n"),
    );
    expect(samples).toEqual([
      {
        time: T,
        values: { speed: 80, feed: near(88964.4, 1e-6), torque: near(13558.2, 1e-5), depth: near(30.48, 1e-9) },
      },
      { time: T + 1e6, values: { speed: 81, depth: near(30.48, 1e-9) } },
    ]);
    expect(origins.torque).toBe("Convertible Torque (kft_lb)");
  });

  test("a bare Speed gives way to a rotary one, and what is not read is listed", () => {
    expect(read("Time,Speed,Head RPM,Feed force (kN),Rod No,Air,Note\n0,30,116,200,3,7,ok")).toMatchObject({
      samples: [{ values: { speed: 116, rods: 3 } }],
      unread: ["Speed", "Air"],
    });
  });

  test("a saw's temperatures are converted with their offset", () => {
    const { samples } = read("t (s),Arbor speed,Rim temp (°F),Ambient [degC]\n0,1200,212,15", {}, machineOf(SAW));
    expect(samples[0].values).toEqual({ speed: 1200, rimTemperature: near(100, 1e-9), airTemperature: 15 });
  });

  test("a machine's own channel goes by its label", () => {
    expect(read("time,Oil pressure (bar)\n0,4", {}, machineOf(PUMP)).samples[0].values).toEqual({ oilPressure: 4 });
  });

  test("--column takes a name or a number, and --feed a value that the file lacks", () => {
    const flags = { column: ["time=1:ms", "speed=3:rad/s"], feed: "20 tf" };
    expect(read("500,7,3.14159265", flags).samples).toEqual([
      { time: 5e5, values: { speed: near(30, 1e-6), feed: near(196133, 1e-9) } },
    ]);
    expect(
      read("Clock: A,Spin,F1 (kN)\n1,2,3", { column: ["time=Clock: A", "speed=spin", "feed=F1"] }).samples,
    ).toEqual([{ time: 1e6, values: { speed: 2, feed: 3000 } }]);
  });

  test("a doubtful column that no rule reads is left out, with the flag that would bring it in", () => {
    const { samples, warnings } = read("time,speed,feed (N),torque\n0,1,2,3");
    expect(samples[0].values).toEqual({ speed: 1, feed: 2 });
    expect(warnings).toEqual([expect.stringContaining("--column 'torque=torque:N*m'")]);
  });
});

describe("times", () => {
  test.each([
    ["2026-03-14 14:05:00+01:00", {}],
    ["2026-03-14 14:05:00", { timeZone: "Europe/Oslo" }],
    ["2026-03-14 08:05", { timeZone: "-05:00" }],
    ["3/14/2026 1:05:00 PM", {}],
    ["14.03.26 13:05:00.000", {}],
    ["14-Mar-2026 13:05:00", {}],
    ["1773493500", {}],
    ["1773493500000", {}],
    ["46095.545138889", { column: ["time=time:serial"] }],
  ])("%s with %j", (time, flags) => {
    expect(timesOf(withTimes("time", time), flags)).toEqual([T]);
  });

  test("the hour that repeats when clocks go back is kept in order", () => {
    const times = timesOf(withTimes("time", "2025-10-26 02:59:59", "2025-10-26 02:00:00"), { timeZone: "Europe/Oslo" });
    expect(times[1] - times[0]).toBe(1e6);
  });

  test("a date that goes back is sorted, with a warning", () => {
    const { warnings } = read(withTimes("time", "2026-03-14 13:05:00", "2026-03-14 13:05:01", "2026-03-14 12:05:00"));
    expect(warnings).toEqual([expect.stringContaining("line 4: the time goes back by 60 min")]);
  });

  test("a time of day runs on past midnight", () => {
    expect(timesOf(withTimes("time", "23:59:59", "00:00:01"))).toEqual([86_399e6, 86_401e6]);
  });

  test("elapsed time goes by its unit, and --rate stands in for a clock", () => {
    expect(timesOf(withTimes("Time (min)", 0, 1.5))).toEqual([0, 90e6]);
    expect(timesOf(withTimes("Depth (m)", 5, 6), { rate: "4 Hz" })).toEqual([0, 250_000]);
  });
});

describe("a doubt that could change an alarm is an error that gives the flag to settle it", () => {
  test.each([
    ["time,speed,WOB\n0,1,2", {}, "--column 'feed=WOB:kN'"],
    ["time,speed,Feed (bar)\n0,1,2", {}, "is in bar, which is not a unit of force"],
    ["time,Speed (m/s),feed (N)\n0,1,2", {}, "is in m/s, which is not a unit of speed"],
    ["time,speed\n0,1", {}, "give a steady value with --feed"],
    ["time,RPM,Rotary Speed,feed (N)\n0,1,2,3", {}, "columns 2 (RPM) and 3 (Rotary Speed) could each be speed"],
    ["depth (m),speed,feed (N)\n0,1,2", {}, "--rate"],
    [withTimes("time", "3/1/2019 10:12:46"), {}, "--date-order dmy or --date-order mdy"],
    [withTimes("time", 46095.5), {}, "--column 'time=time:serial'"],
    ["time;speed;feed (N)\n0;1;181,000", {}, "line 2: 181,000 can be read two ways. Add --decimal"],
    [CLEAN, { column: ["speed=sped"] }, "there is no column sped; the choices are time, speed (rpm), feed (kN)"],
    [CLEAN, { column: ["sped=2"] }, "did you mean speed?"],
    [CLEAN, { timeZone: "Mars/Olympus" }, "--time-zone: must be a zone"],
    ["time,speed,feed (N)\n", {}, "no rows of data"],
    [
      withTimes("time", ...Array(20).keys(), 0.5, 1.5),
      {},
      "line 22: the time goes back by 19 s, as if a new run began",
    ],
    [`${CLEAN}time,feed (kN),speed (rpm)`, {}, "line 4: a table with other columns begins"],
    ["PK\x03\x04", {}, "a spreadsheet"],
  ])("%j with %j", (content, flags, error) => {
    expect(() => read(content, flags)).toThrow(error);
  });
});

test("a bad row or cell is reported by its line, and costs nothing else", () => {
  const { samples, rows, rejected, warnings } = read(
    "time,speed,feed (N)\n0,1,2\n\n1,err,3\n2,1,5,4\n3,?,?\nTotal,4,4",
  );
  expect(samples.map(({ values }) => values)).toEqual([{ speed: 1, feed: 2 }, { feed: 3 }]);
  expect({ rows, rejected }).toEqual({ rows: 2, rejected: 3 });
  expect(warnings.map((warning) => /^line (\d+)/.exec(warning)[1])).toEqual(["4", "5", "6", "6", "7"]);
});

test("any values come back as they were written, with any delimiter and decimal mark", () => {
  const hundredths = fc.integer({ min: -90_000, max: 1e8 }).map((value) => value / 100);
  const style = fc.constantFrom([",", "."], [";", ","], [";", "."], ["\t", ","], ["\t", "."], ["|", "."]);
  fc.assert(
    fc.property(fc.array(fc.tuple(hundredths, hundredths), { minLength: 1 }), style, (rows, [delimiter, mark]) => {
      const lines = rows.map((row, index) => [index, ...row].map((value) => String(value).replace(".", mark)));
      const { samples } = read(
        [["time", "speed", "feed (N)"], ...lines].map((cells) => cells.join(delimiter)).join("\n"),
      );
      expect(samples).toEqual(rows.map(([speed, feed], index) => ({ time: index * 1e6, values: { speed, feed } })));
    }),
  );
});

test("a mangled file gives sound samples or a clear error", () => {
  const scraps = fc.constantFrom("", '"', "'", ",", ";", "\n", "\0", "1e999", "-", "(", "9999", ":", "\r");
  const edits = fc.array(fc.tuple(fc.nat(CLEAN.length), fc.nat(15), scraps), { maxLength: 4 });
  fc.assert(
    fc.property(edits, (changes) => {
      const text = changes.reduce(
        (all, [start, length, scrap]) => all.slice(0, start) + scrap + all.slice(start + length),
        CLEAN,
      );
      let outcome;
      try {
        outcome = read(text).samples.every(
          ({ time, values }) => Number.isSafeInteger(time) && Object.values(values).every(Number.isFinite),
        );
      } catch (error) {
        outcome = error instanceof InputError || error;
      }
      expect(outcome).toBe(true);
    }),
    { numRuns: 1000 },
  );
});
