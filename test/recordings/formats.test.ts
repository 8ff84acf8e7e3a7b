import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readWav } from "../../server/inputs/recordings/formats/wav";
import { InputError } from "../../server/lib/errors";
import { machineOf, PUMP } from "../support/machines";
import { near } from "../support/near";
import { CLEAN, preview, read, SAMPLES, T, wavOf, workbookOf } from "../support/recordings";

const SERIAL = 46095 + (13 * 60 + 5) / 1440;
const SHEET = [
  ["Rig 4"],
  [],
  [null, "Logged", "speed (rpm)", "feed (kN)"],
  [0, { date: SERIAL }, 92.5, 1181],
  [1, { date: SERIAL + 1 / 86_400 }, 93, 182.25],
];

const lasOf = (wrap, data) => `# Simulated
~Version
 VERS.   2.0 : CWLS
 WRAP.   ${wrap} :
~Well
 STRT.S  0 : 03/14/26 13:05
 NULL.   -999.0 : Null value
~Curve
 TIME.S     : 1 Epoch
 RPMA.RPM   : 2
 C17 .KN    : 3 Weight on bit
 TQA .KFLB  : 4
~A TIME RPMA C17 TQA
${data}`;

const logOf = (
  name,
  ...blocks
) => `<log><name>${name}</name><indexType>date time</indexType><indexCurve>dTim</indexCurve>
  <nullValue>-9999</nullValue>
  <logCurveInfo uid="1"><mnemonic>dTim</mnemonic></logCurveInfo>
  <logCurveInfo uid="2"><mnemonic>RPM</mnemonic><unit>rpm</unit></logCurveInfo>
  <logCurveInfo uid="3"><mnemonic>SWOB</mnemonic><unit>kN</unit></logCurveInfo>
  <logCurveInfo uid="4"><mnemonic>TQA</mnemonic><unit>1000 ft.lbf</unit><nullValue>-1</nullValue></logCurveInfo>
  ${blocks.map(([mnemonics, units, ...rows]) => `<logData><mnemonicList>${mnemonics}</mnemonicList><unitList>${units}</unitList>${rows.map((row) => `\n<data>${row}</data>`).join("")}</logData>`).join("")}
</log>`;
const witsmlOf = (...logs) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<logs xmlns="http://www.witsml.org/schemas/1series" version="1.4.1.1">${logs.join("")}</logs>`;
const BLOCKS = [
  ["dTim,RPM,SWOB,TQA", "s,rpm,kN,1000 ft.lbf", "2026-03-14T14:05:00.000+01:00,92.5,1181,-1"],
  ["dTim,SWOB,RPM", "s,kN,rpm", "2026-03-14T13:05:01Z,182.25,93"],
];

const FILES = {
  CSV: CLEAN,
  xlsx: workbookOf({ Notes: [["Night shift", 4]], Log: SHEET, Empty: [] }),
  "xlsx that counts from 1904, with the date and the time apart and numbers as text": workbookOf(
    {
      Log: [
        ["Date", "Time", "RPM", "WOB, kN"],
        [{ date: 46095 - 1462 }, { date: SERIAL % 1 }, "92,5", 1181],
        [{ date: 46095 - 1462 }, { date: (SERIAL % 1) + 1 / 86_400 }, 93, 182.25],
      ],
    },
    { from1904: true },
  ),
  LAS: lasOf("NO", "1773493500  92.5  1181  -999.000\n# A remark\n1773493501  93  182.25  -999\n"),
  "wrapped LAS": lasOf("YES", "1773493500\n92.5 1181\n-999\n1773493501\n93 182.25 -999"),
  WITSML: witsmlOf(logOf("Drilling", ...BLOCKS)),
  "JSON Lines in the units of MQTT":
    '{"time":1773493500000,"speed":92.5,"feed":1181000}\n\n{"feed":182250,"speed":"93","time":1773493501000,"torque":NaN}\n',
  "JSON Lines with nested keys":
    '{"ts":"2026-03-14T13:05:00Z","values":{"RPM":[92.5],"wob_kN":1181}}\r\n{"ts":"2026-03-14T13:05:01Z","values":{"RPM":93,"wob_kN":182.25}}',
};

describe.each(Object.entries(FILES))("%s", (_name, content) => {
  const expected = { samples: SAMPLES, rows: 2, rejected: 0, warnings: [] };

  test("reads as the clean CSV does, gzipped or not", async () => {
    expect((await read(content)).samples).toEqual(SAMPLES);
    expect(await read(content)).toMatchObject(expected);
    expect(await read(gzipSync(content))).toMatchObject({ ...expected, format: expect.stringMatching(/^gzipped/) });
  });

  test("mangled, it gives sound samples or a clear error", async () => {
    const scraps = fc.constantFrom(
      ...["", '"', "'", ",", ";", "\n", "\0", "1e999", "-", "(", "9999", ":", "\r", "<", "~A", "{"],
    );
    await expectToSurvive(Buffer.from(content), scraps);
  });
});

function expectToSurvive(bytes, scraps, machine) {
  const edits = fc.array(fc.tuple(fc.nat(bytes.length), fc.nat(15), scraps), { minLength: 1, maxLength: 4 });
  return fc.assert(
    fc.asyncProperty(edits, async (changes) => {
      const mangled = changes.reduce(
        (all, [start, length, scrap]) =>
          Buffer.concat([all.subarray(0, start), Buffer.from(scrap, "latin1"), all.subarray(start + length)]),
        bytes,
      );
      const outcome = await read(mangled, {}, machine).then(
        ({ samples }) =>
          samples.every(
            ({ time, values }) => Number.isSafeInteger(time) && Object.values(values).every(Number.isFinite),
          ),
        (error) => error instanceof InputError || error,
      );
      expect(outcome).toBe(true);
    }),
    { numRuns: 100 },
  );
}

test("of two sheets or logs with data, the user chooses", async () => {
  const workbook = workbookOf({ Day: SHEET.slice(0, 4), Night: SHEET });
  await expect(read(workbook)).rejects.toThrow("Choose with --sheet 'Day' or --sheet 'Night'");
  expect((await preview(workbook)).ambiguities).toMatchObject([{ answers: [{ option: "sheet", value: "Day" }, {}] }]);
  expect(await read(workbook, { sheet: "night" })).toMatchObject({
    rows: 2,
    format: expect.stringContaining('"Night"'),
  });
  await expect(read(workbook, { sheet: "Nite" })).rejects.toThrow("there is no sheet Nite");

  const logs = witsmlOf(logOf("Run", BLOCKS[0]), logOf("Run", BLOCKS[1]));
  await expect(read(logs)).rejects.toThrow("--sheet '1' or --sheet '2'");
  expect((await read(logs, { sheet: "2" })).samples).toEqual([SAMPLES[1]]);
});

test.each([
  ["LAS", lasOf("NO", "0 1 2 3\n1 1 3\n2 1 2 3"), [15]],
  ["wrapped LAS", lasOf("YES", "0\n1 2 3\n1\n1 3\n2\n1 2 3\n3\n1 2 3"), [16, 19]],
  ["WITSML", witsmlOf(logOf("Run", [...BLOCKS[1], "2026-03-14T13:05:02Z,93"])), [10]],
  [
    "JSON Lines",
    '{"time":0.5,"speed":1,"feed":2}\n{"time":1,"spe\n[{"time":2,"speed":1},{"time":3,"feed":2}]\n7',
    [2, 4],
  ],
  ["xlsx", workbookOf({ Log: [...SHEET, [2, null, 1, 1], SHEET[4]] }), [6]],
])("a damaged row of %s is skipped by its line", async (_name, content, skippedLines) => {
  expect(await read(content)).toMatchObject({ skippedLines });
});

test("a unit with a factor, as WITSML has them", async () => {
  const log = logOf("Run", ["dTim,RPM,SWOB,TQA", "s,rpm,kN,1000 ft.lbf", "2026-03-14T13:05:00Z,1,2,10"]);
  expect((await read(witsmlOf(log))).samples).toEqual([
    { time: T, values: { speed: 1, feed: 2000, torque: near(13558.2, 1e-5) } },
  ]);
});

test.each([
  ["", "it is empty"],
  [gzipSync(CLEAN).subarray(0, 40), "cannot read recording: the gzip is damaged"],
  [Buffer.from("d0cf11e0a1b11ae1", "hex"), "an old or encrypted Excel file"],
  [Buffer.from(Array.from({ length: 512 }, (_, index) => 1 + (index % 31))), "neither text, a workbook nor a WAV file"],
  [zipSync({ "log.csv": strToU8(CLEAN) }), "a zip archive, and no .xlsx workbook"],
  [FILES.xlsx.subarray(0, 300), "the workbook is damaged"],
  [FILES.WITSML.slice(0, -20), "the XML is damaged at line"],
  ["<?xml version='1.0'?><wells/>", "holds no WITSML 1.4.1 log"],
  [FILES.LAS.replace("TIME.S     : 1 Epoch", "DEPT.M :"), "--rate"],
  ['{\n  "time": 1,\n  "speed": 2\n}', "not JSON Lines"],
])("a file that cannot be read says why: %#", async (content, error) => {
  await expect(read(content)).rejects.toThrow(error);
});

describe("WAV", () => {
  const G = 9.80665;
  const pump = machineOf(PUMP);
  const frames = [
    [0, 0.5],
    [0.25, -0.5],
    [-0.75, 0.125],
  ];

  test.each([
    { bits: 8, isFloat: false },
    { bits: 16, isFloat: false },
    { bits: 24, isFloat: false, isExtensible: true },
    { bits: 32, isFloat: false },
    { bits: 32 },
    { bits: 64, isExtensible: true },
  ])("%j", (coding) => {
    expect(readWav(wavOf(frames, coding))).toEqual({
      rate: 8000,
      tracks: [Float32Array.of(0, 0.25, -0.75), Float32Array.of(0.5, -0.5, 0.125)],
    });
  });

  test("is acceleration in g, and travels in blocks with the speed that was given", async () => {
    const tone = Array.from({ length: 52_800 }, (_, index) => [Math.sin((index * Math.PI) / 24)]);
    const { samples, ...recording } = await read(gzipSync(wavOf(tone, { rate: 48_000 })), { speed: "1800 rpm" }, pump);
    expect(recording).toMatchObject({
      rows: 52_800,
      channels: { acceleration: { count: 52_800, min: near(-G, 1e-6), max: near(G, 1e-6) } },
      warnings: [],
    });
    expect(
      samples.map(({ time, values, waveform }) => [time, values.speed, waveform.rate, waveform.axes[0].length]),
    ).toEqual([12_000, 12_000, 12_000, 12_000, 4800].map((length, index) => [index * 250_000, 1800, 48_000, length]));
  });

  test("--column gives a track, a unit or a full scale, and whole numbers ask for one", async () => {
    const whole = wavOf(frames, { bits: 16, isFloat: false });
    const axesOf = async (choice) => (await read(whole, { column: [choice] }, pump)).samples[0].waveform.axes;
    expect(await axesOf("acceleration=2:m/s2")).toEqual([Float32Array.of(0.5, -0.5, 0.125)]);
    expect((await axesOf("acceleration=all:16 g")).map((axis) => axis[1])).toEqual([
      near(4 * G, 1e-6),
      near(-8 * G, 1e-6),
    ]);
    expect((await read(whole, {}, pump)).warnings).toEqual([
      expect.stringContaining("--column 'acceleration=all:16 g'"),
    ]);
    expect((await preview(whole, {}, pump)).rows[1]).toEqual(["0.2500", "-0.5000"]);
  });

  test("a rig's limits need a speed and a feed, and four tracks a choice", async () => {
    await expect(read(wavOf(frames))).rejects.toThrow(/--speed[^]*--feed/);
    await expect(read(wavOf([[0, 0, 0, 0]]), {}, pump)).rejects.toThrow("--column 'acceleration=4'");
  });

  test("mangled, it gives sound samples or a clear error", () =>
    expectToSurvive(wavOf(frames), fc.constantFrom("", "\0\0\0\0", "\xff\xff\xff\xff", "\x01\0", "data"), pump));
});
