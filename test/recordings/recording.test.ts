import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { plainNumber } from "../../server/inputs/recordings/plain-number";
import { machineOf, PUMP, RIG, SAW } from "../support/machines";
import { near } from "../support/near";
import { CLEAN, preview, read, SAMPLES, T } from "../support/recordings";

const [HEADER, FIRST, SECOND] = CLEAN.split("\n");
const withHeader = (header) => CLEAN.replace(/.*/, header);
const seconds = (count, row) => Array.from({ length: count }, (_, second) => `${second},${row}`);
const valuesOf = async (...args) => (await read(...args)).samples.map(({ values }) => values);

describe("a file as people save it reads as a clean one", () => {
  const semicolons = CLEAN.replaceAll(",", ";").replaceAll(".", ",");
  const russian = (header) => iconv.encode(semicolons.replace(/.*/, header), "win1251");

  test.each(
    Object.entries({
      clean: CLEAN,
      "a byte-order mark and CRLF": `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`,
      "CR alone": CLEAN.replaceAll("\n", "\r"),
      "UTF-16 and tabs": iconv.encode(CLEAN.replaceAll(",", "\t"), "utf16le", { addBOM: true }),
      "UTF-16, big end first, with no mark": iconv.encode(CLEAN, "utf16be"),
      "Windows-1252, with unbroken spaces in thousands": iconv.encode(
        `Bohrgerät 4\n${semicolons.replace("1181", "1\u00a0181")}`,
        "win1252",
      ),
      "Russian names in Windows-1251": russian("Время;Частота вращения, об/мин;Усилие подачи, кН"),
      "one Russian word in Windows-1251": russian("time;RPM;WOB (кН)"),
      "semicolons and decimal commas": semicolons,
      "spaces between the columns": "time  RPM  WOB [kN]\n1773493500  92.5  1181\n1773493501  93   182.25",
      "thousands commas": CLEAN.replace("1181", '"1,181.0"'),
      "thousands points": semicolons.replace("1181", "1.181"),
      "decimal commas in quotes": CLEAN.replace(/\d+\.\d+/g, (number) => `"${number.replace(".", ",")}"`),
      "units in the cells": CLEAN.replace(/,([\d.]+),([\d.]+)/g, ",$1 rpm,$2kN"),
      "every cell in double quotes": CLEAN.replace(/[^,\n]+/g, '"$&"'),
      "every cell in single quotes": CLEAN.replace(/[^,\n]+/g, "'$&'"),
      "single quotes, with both delimiters inside": withHeader(
        "DateTime,'Rotary Speed (surf;avg) ','WOB (surf,avg) kN'",
      ),
      "headings that run over two lines": withHeader('time,"speed\n(rpm)","feed\n(kN)"'),
      "titles and blank rows": `Rig 4, night shift\nDate,2026-03-15\n\n${HEADER}\n,,\n${FIRST}\n\n${SECOND}`,
      "a row of units": ["Time,Rotation,Thrust", ",[1/min],[kN]", FIRST, SECOND].join("\n"),
      "sections around the table, and a 0 for no unit": `[HEADER]\nID=7\nDatum,Rotation,Thrust,Flush,Air\n0,rpm,kN,bar,bar\n[DATA]\n${FIRST},1,2\n${SECOND},1,2\n[FOOTER]\nDepth=9`,
      "a footer with totals": `${CLEAN}\nTotal,185.5,1363.25\n,92.75,681\nExported by the night shift`,
      "zeros after a power cut": `${CLEAN}\0\0\0\0`,
      "units with no brackets": withHeader("date,Average Rotary Speed rpm,Weight on Bit kN"),
      "units in other brackets": withHeader("TIME,RPM {r/min},Pulldown <KN>"),
      "snake and camel case": withHeader("TIMESTAMP_UTC,rotarySpeedRpm,feed_force_kN"),
      "averages over a period": withHeader("time,60sec_RPM,60sec_WOB_kN"),
      "full-width digits and brackets": CLEAN.replace("(kN)", "（kN）").replace("92.5", "９２．５"),
      "two files joined": [HEADER, FIRST, HEADER, SECOND].join("\n"),
      "newest first": [HEADER, SECOND, FIRST].join("\n"),
      "spaces and a delimiter at each line's end": CLEAN.replaceAll(",", " , ").replaceAll("\n", ",\n"),
      "more columns of words than of numbers": CLEAN.replace(/\n/g, ",Rig 4,night,Rotary,ok\n").replace(
        "Rig 4,night,Rotary,ok",
        "Site,Shift,Mode,State",
      ),
    }),
  )("%s", async (_name, content) => {
    expect(await read(content)).toMatchObject({ samples: SAMPLES, rows: 2, rejected: 0, warnings: [] });
  });

  test("it says what it found", async () => {
    const content = iconv.encode(
      ["Буровая 4", "Время;Обороты;WOB, кН", "1,5;90;1", "0,5;91;2", "Итого"].join("\n"),
      "win1251",
    );
    expect((await read(content)).format).toBe(
      "Windows-1251 text, cut by semicolons; header on line 2; decimal commas; newest first; a footer on line 5",
    );
  });
});

describe("columns", () => {
  test("an oilfield export: split time, US units, a null value, an empty twin and two depths", async () => {
    const { samples, origins } = await read(
      [
        "YYYY/MM/DD,HH:MM:SS,Hole Depth (feet),Bit Depth (feet),Top Drive Torque (kft_lb),Convertible Torque (kft_lb),RPM,RPM (max),WOB (klbs)",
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

  test.each([
    ["TQA (kN.m)", "torque", 2000],
    ["Момент на роторе, кН·м", "torque", 2000],
    ["TopDrvTorque KIP-FT", "torque", 2711.636],
    ["Глубина забоя, м", "depth", 2],
    ["Motor power [kW]", "power", 2000],
    ["Температура пилы, °С", "rimTemperature", 2],
    ["Downhole RPM", "bitSpeed", 2],
  ])("%s", async (heading, channel, value) => {
    const [values] = await valuesOf(`t (s);speed;feed (N);${heading}\n0;1;1;2`);
    expect(values[channel]).toEqual(near(value, 1e-6));
  });

  test("a bare Speed gives way to a rotary one, a feed's rate to its force, and what is not read is listed", async () => {
    const content = "Time,Speed,Head RPM,Feed (m/min),Feed force (kN),Rod No,Air,Note\n0,30,116,1,200,3,7,ok";
    expect(await read(content)).toMatchObject({
      samples: [{ values: { speed: 116, feed: 200e3, rods: 3 } }],
      unread: ["Speed", "Feed (m/min)", "Air"],
    });
  });

  test("a saw's temperatures are converted with their offset", async () => {
    expect(await valuesOf("t (s),Arbor speed,Rim temp (°F),Ambient [degC]\n0,1200,212,15", {}, machineOf(SAW))).toEqual(
      [{ speed: 1200, rimTemperature: near(100, 1e-9), airTemperature: 15 }],
    );
  });

  test("a machine's own channel goes by its label", async () => {
    expect(await valuesOf("time,Oil pressure (bar)\n0,4", {}, machineOf(PUMP))).toEqual([{ oilPressure: 4 }]);
  });

  test("a rig whose feed is a formula needs the pressure, and not the feed", async () => {
    const channels = "channels:\n  feedPressure: { unit: bar }\n  feed: { formula: feedPressure * 100 cm^2 }\n";
    const rig = machineOf(RIG + channels);
    expect(await valuesOf("t (s),speed,Feed pressure (bar)\n0,1,2", {}, rig)).toEqual([{ speed: 1, feedPressure: 2 }]);
    await expect(read("t (s),speed,feed (kN)\n0,1,2", {}, rig)).rejects.toThrow("recognised as feedPressure");
  });

  test("--column takes a name or a number, and --feed a value that the file lacks", async () => {
    const flags = { column: ["time=1:ms", "speed=3:rad/s"], feed: "20 tf" };
    expect((await read("500,7,3.14159265", flags)).samples).toEqual([
      { time: 5e5, values: { speed: near(30, 1e-6), feed: near(196133, 1e-9) } },
    ]);
    const named = { column: ["time=Clock: A", "speed=1", "speed=spin", "feed=F1"] };
    expect((await read("Clock: A,Spin,F1 (kN)\n1,2,3", named)).samples).toEqual([
      { time: 1e6, values: { speed: 2, feed: 3000 } },
    ]);
  });

  test("--column CHANNEL=none leaves a channel out, unless the machine needs it", async () => {
    const content = "t (s),speed,feed (N),torque\n0,1,2,3";
    expect(await read(content, { column: ["torque=none"] })).toMatchObject({ unread: ["torque"], warnings: [] });
    await expect(read(content, { column: ["feed=none"] })).rejects.toThrow("give a steady value with --feed");
  });

  test("a pressure becomes a feed by its scale", async () => {
    const flags = { column: ["feed=Pulldown:0.8 kN/bar"] };
    expect(await valuesOf("t (s),speed,Pulldown (bar)\n0,1,50", flags)).toEqual([{ speed: 1, feed: 40e3 }]);
  });

  test("a depth that is negative downward is turned", async () => {
    expect(await read("t (s),speed,feed (N),Depth (m)\n0,1,1,0\n1,1,1,-2.5")).toMatchObject({
      samples: [{ values: { depth: 0 } }, { values: { depth: 2.5 } }],
      channels: { depth: { count: 2, min: 0, max: 2.5 } },
      origins: { depth: "Depth (m), with its sign changed" },
    });
  });

  test("an ambiguous column that no rule reads is left out, with the flag that would bring it in", async () => {
    const { samples, warnings } = await read("t (s),speed,feed (N),torque\n0,1,2,3");
    expect(samples[0].values).toEqual({ speed: 1, feed: 2 });
    expect(warnings).toEqual([expect.stringContaining("--column 'torque=torque:N*m'")]);
  });

  test("the history page's export reads back as it was stored", async () => {
    const content =
      "time,speed (rpm),feed (N),torque (N·m),rimTemperature (°C),rods\n2026-03-14T13:05:00.000001Z,92.5,,5.1,20,2\n2026-03-14T13:05:01Z,,181000,,,";
    expect((await read(content)).samples).toEqual([
      { time: T + 1, values: { speed: 92.5, torque: 5.1, rimTemperature: 20, rods: 2 } },
      { time: T + 1e6, values: { feed: 181e3 } },
    ]);
  });
});

test("a negative number may stand in brackets, or have its sign behind it", async () => {
  expect(await valuesOf("t (s),speed,feed (N)\n0,(2.5),1.5-")).toEqual([{ speed: -2.5, feed: -1.5 }]);
});

test("a column of numbers that cannot be read is reported, not passed over", async () => {
  const { warnings } = await read("t (s),speed,feed (N),Depth (m)\n0,1,2,40 ft");
  expect(warnings).toContain('line 2: "40 ft" in Depth (m) is not a number');
});

describe("no value", () => {
  const withFeed = (cell) => `t (s),speed,feed (N)\n0,1,${cell}\n1,1,2`;

  test.each([
    ...["", "NaN", "NAN", "null", "#N/A", "-", "-999.25", "−999.2500"].map((cell) => [withFeed(cell), {}]),
    [`NULL VALUE: -9999\n${withFeed("-9999.0")}`, {}],
    [withFeed("-1"), { null: "-1" }],
    [withFeed("Bad"), { null: "Bad" }],
  ])("%j with %j", async (content, flags) => {
    expect(await read(content, flags)).toMatchObject({ channels: { feed: { count: 1, min: 2 } }, warnings: [] });
  });

  test("a usual null that the file does not declare is pointed out", async () => {
    expect((await read(withFeed("-9999"))).warnings).toEqual([expect.stringContaining("add --null=-9999")]);
  });
});

describe("what the first rows do not show is looked for in the rest", () => {
  test("a column's first value", async () => {
    const content = ["t (s),speed,feed (N),torque (Nm)", ...seconds(20_000, "1,2,"), "20000,1,2,7"].join("\n");
    expect((await read(content)).channels.torque).toEqual({ count: 1, min: 7, max: 7 });
  });

  test("the decimal mark", async () => {
    const rows = seconds(20_000, "1,2").map((row) => row.replaceAll(",", "\t"));
    const content = ["t (s)\tspeed\tfeed (N)", ...rows, "20000\t1,125\t2,5"].join("\n");
    expect((await valuesOf(content)).at(-1)).toEqual({ speed: 1.125, feed: 2.5 });
  });

  test("the code page", async () => {
    const content = ["t (s),speed,feed (N)", ...seconds(20_000, "1,2"), "20000,1,2\u00a0000"].join("\r\n");
    expect(await read(iconv.encode(content, "win1252"))).toMatchObject({
      rows: 20_001,
      channels: { feed: { max: 2000 } },
    });
  });
});

describe("an ambiguity that could change an alarm is an error that gives the flag to settle it", () => {
  test.each([
    ["time,speed,WOB\n0,1,2", {}, "the column WOB has no unit. Add --column 'feed=WOB:kN'"],
    ["time,speed,Feed (bar)\n0,1,2", {}, "is in bar, which is not a unit of force"],
    ["time,Speed (m/s),feed (N)\n0,1,2", {}, "is in m/s, which is not a unit of speed"],
    ["time,speed\n0,1", {}, "give a steady value with --feed"],
    ["time,speed,WOB (kN)\n0,1,NaN", {}, "the column WOB (kN) has no values"],
    ["time,RPM,Rotary Speed,feed (N)\n0,1,2,3", {}, "columns 2 (RPM) and 3 (Rotary Speed) could each be speed"],
    ["time,RPM,RPM,feed (N)\n0,1,2,3", {}, "--column 'speed=2' or --column 'speed=3'"],
    ["time,Shaft,Tool,Tach,feed\ns,rpm,rpm,rpm,N\n0,1,2,3,4", {}, "--column 'speed=Tool'"],
    ["time,Input Speed,Output Speed,feed (N)\n0,1,2,3", {}, "--column 'speed=Input Speed'"],
    ["depth (m),speed,feed (N)\n0,1,2", {}, "--rate"],
    ["time,RPM, rpm,WOB, kN,Torque, Nm\n0,1,2,3", {}, "the header has more names than the 4 columns"],
    ["time rotary speed WOB(kN) torque\n0 1 2 3\n1 1 2 3", {}, "give the columns by number"],
    ["0,1,2\n1,1,2", {}, "--column time=NUMBER"],
    ["time;speed;feed (N)\n0;1;181,000", {}, "line 2: 181,000 can be read two ways. Add --decimal"],
    [CLEAN, { column: ["speed=sped"] }, "there is no column sped; the choices are time, speed (rpm), feed (kN)"],
    [CLEAN, { column: ["sped=2"] }, "did you mean speed?"],
    [CLEAN, { column: ["speed=2"], speed: "5 rpm" }, "not both"],
    ["time,speed,feed (N)\n", {}, "no rows of data"],
    [`${CLEAN}time,feed (kN),speed (rpm)\n${SECOND}`, {}, "line 4: a table with other columns begins"],
    ["t,speed,feed\ns,rpm,kN\n0,1,2\nt,speed,feed\ns,rpm,tf\n1,1,2", {}, "line 5: a table with other columns begins"],
  ])("%j with %j", async (content, flags, error) => {
    await expect(read(content, flags)).rejects.toThrow(error);
  });

  test("a preview gives the ambiguities as data, and their answers settle them", async () => {
    const content = "Date,Shaft (rpm),Tool (rpm),WOB,Depth (ft)\n3/1/2019 10:12:46 PM,900,90,20,5";
    const { columns, rows, ambiguities } = await preview(content);
    expect(columns.map(({ channel, unit }) => [channel, unit]).at(-1)).toEqual(["depth", "ft"]);
    expect(rows).toEqual([["3/1/2019 10:12:46 PM", "900", "90", "20", "5"]]);
    expect(ambiguities).toMatchObject([
      { subject: "dateOrder", column: "Date", stops: true },
      { subject: "speed" },
      { subject: "feed", column: "WOB", question: "The column WOB has no unit." },
    ]);
    await expect(read(content)).rejects.toMatchObject({ ambiguities });

    const flags = { column: [] };
    for (const label of ["Month first: 1 March 2019", "Tool (rpm)", "tf"]) {
      const { option, value } = ambiguities.flatMap(({ answers }) => answers).find((answer) => answer.label === label);
      flags[option] = option === "column" ? [...flags.column, value] : value;
    }
    expect((await preview(content, flags)).ambiguities).toEqual([]);
    expect((await read(content, flags)).samples).toMatchObject([
      { time: Date.UTC(2019, 2, 1, 22, 12, 46) * 1000, values: { speed: 90, feed: near(196133, 1e-9) } },
    ]);
  });
});

test("a bad row or cell is reported by its line, and costs nothing else", async () => {
  const lines = [
    "t (s),speed,feed (N)",
    "0,1,2",
    "",
    "1,err,3",
    "2,1,5,4",
    "3,?,?",
    "Rod change",
    '4,"1,2',
    "5,6,7",
    "6,9",
  ];
  const { samples, warnings, ...counts } = await read(lines.join("\n"));
  expect(samples.map(({ values }) => values)).toEqual([
    { speed: 1, feed: 2 },
    { feed: 3 },
    { feed: 2 },
    { speed: 6, feed: 7 },
  ]);
  expect(counts).toMatchObject({ rows: 4, rejected: 4, skippedLines: [5, 6, 7, 10] });
  expect(warnings.map((warning) => Number(/^line (\d+)/.exec(warning)[1]))).toEqual([4, 5, 6, 6, 7, 8, 10]);
});

test("the quick way to read a number gives what Number gives", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{0,12}\.?\d{1,9}$/), (text) => {
      expect([plainNumber(text), plainNumber(text.replace(".", ","), "comma")]).toEqual([Number(text), Number(text)]);
    }),
    { numRuns: 1000 },
  );
});

test("any values come back as they were written, with any delimiter, quote and decimal mark", async () => {
  const hundredths = fc.integer({ min: -90_000, max: 1e8 }).map((value) => value / 100);
  const style = fc.constantFrom([",", "."], [";", ","], [";", "."], ["\t", ","], ["\t", "."], ["|", "."]);
  const table = fc.array(fc.tuple(hundredths, hundredths), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(table, style, fc.constantFrom("", '"', "'"), async (rows, [delimiter, mark], quote) => {
      const lines = rows.map((row, index) => [index, ...row].map((value) => String(value).replace(".", mark)));
      const { samples } = await read(
        [["time", "speed", "feed (N)"], ...lines]
          .map((cells) => cells.map((cell) => quote + cell + quote).join(delimiter))
          .join("\n"),
      );
      expect(samples).toEqual(rows.map(([speed, feed], index) => ({ time: index * 1e6, values: { speed, feed } })));
    }),
  );
});
