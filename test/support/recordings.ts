import { strToU8, zipSync } from "fflate";
import { openRecording } from "../../server/inputs/recordings/open";
import { recordingOptions } from "../../server/inputs/recordings/options";
import { previewRecording } from "../../server/inputs/recordings/preview";
import { readFlags } from "../../server/lib/flags";
import { machineOf, RIG } from "./machines";
import { scratchFile } from "./scratch";

export const T = Date.UTC(2026, 2, 14, 13, 5, 0) * 1000;
export const CLEAN = "time,speed (rpm),feed (kN)\n2026-03-14T13:05:00Z,92.5,1181\n2026-03-14T13:05:01Z,93,182.25\n";
export const SAMPLES = [
  { time: T, values: { speed: 92.5, feed: 1181e3 } },
  { time: T + 1e6, values: { speed: 93, feed: 182_250 } },
];

const rig = machineOf(RIG);
const argumentsFor = (content, flags, machine) => [
  scratchFile("recording", content),
  machine,
  readFlags(recordingOptions, flags),
  { name: "recording" },
];

/** All of a recording, with its samples. */
export async function read(content, flags = {}, machine = rig) {
  const recording = await openRecording(...argumentsFor(content, flags, machine));
  const samples = [];
  for await (const batch of recording.samples()) samples.push(...batch);
  await recording.close();
  return { ...recording, samples };
}

export const preview = (content, flags = {}, machine = rig) =>
  previewRecording(...argumentsFor(content, flags, machine));

/** A workbook from rows of cells. `{ date }` is a day number that is shown as a date, and null is no cell. */
export function workbookOf(sheets, { from1904 = false } = {}) {
  const strings = [];
  const cellOf = (cell, column, row) => {
    const at = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (cell === null) return "";
    if (typeof cell === "string") return `<c ${at} t="s"><v>${strings.push(cell) - 1}</v></c>`;
    return typeof cell === "number" ? `<c ${at} s="2"><v>${cell}</v></c>` : `<c ${at} s="1"><v>${cell.date}</v></c>`;
  };
  const rowOf = (cells, row) => `<row r="${row + 1}">${cells.map((cell, at) => cellOf(cell, at, row)).join("")}</row>`;
  const each = (write) => Object.keys(sheets).map(write).join("");
  const parts = Object.fromEntries(
    Object.values(sheets).map((rows, index) => [
      `xl/worksheets/sheet${index}.xml`,
      `<worksheet><sheetData>${rows.map(rowOf).join("")}</sheetData></worksheet>`,
    ]),
  );
  Object.assign(parts, {
    "xl/workbook.xml": `<workbook><workbookPr date1904="${Number(from1904)}"/><sheets>${each((name, index) => `<sheet name="${name}" r:id="s${index}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, index) => `<Relationship Id="s${index}" Target="worksheets/sheet${index}.xml"/>`)}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yy hh:mm"/><numFmt numFmtId="165" formatCode="[Red]0.0 &quot;rpm&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
    "xl/sharedStrings.xml": `<sst>${strings.map((text) => `<si><r><t>${text.slice(0, 1)}</t></r><r><t>${text.slice(1)}</t></r></si>`).join("")}</sst>`,
  });
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));
}

/** A WAV file from frames of values, each a share of the full scale. */
export function wavOf(frames, { rate = 8000, bits = 32, isFloat = true, isExtensible = false } = {}) {
  const [tracks, width, coding] = [frames[0].length, bits / 8, isFloat ? 3 : 1];
  const data = Buffer.alloc(frames.length * tracks * width);
  frames.flat().forEach((value, index) => {
    const whole = Math.round(value * 2 ** (bits - 1));
    if (isFloat) data[bits === 32 ? "writeFloatLE" : "writeDoubleLE"](value, index * width);
    else if (bits === 8) data.writeUInt8(whole + 128, index);
    else data.writeIntLE(whole, index * width, width);
  });
  const format = Buffer.alloc(isExtensible ? 40 : 16);
  format.writeUInt16LE(isExtensible ? 0xfffe : coding, 0);
  format.writeUInt16LE(tracks, 2);
  format.writeUInt32LE(rate, 4);
  format.writeUInt16LE(bits, 14);
  if (isExtensible) format.writeUInt16LE(coding, 24);
  const chunk = (name, body) =>
    Buffer.concat([
      Buffer.from(name),
      Buffer.from(Uint32Array.of(body.length).buffer),
      body,
      Buffer.alloc(body.length % 2),
    ]);
  const chunks = [chunk("LIST", Buffer.from("odd")), chunk("fmt ", format), chunk("data", data), chunk("cue ", format)];
  return chunk("RIFF", Buffer.concat([Buffer.from("WAVE"), ...chunks]));
}
