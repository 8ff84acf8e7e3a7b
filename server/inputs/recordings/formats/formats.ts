import { InputError } from "../../../lib/errors";
import { decodeText } from "../../../lib/text-file";
import type { RecordedFile } from "../file";
import { delimited } from "./delimited";
import type { Contents, Format } from "./format";
import { jsonLines } from "./json-lines";
import { las } from "./las";
import { wav } from "./wav";
import { witsml } from "./witsml";
import { xlsx } from "./xlsx";

/** The first that fits is taken, and any text fits the last. */
const FORMATS: Format[] = [wav, xlsx, witsml, las, jsonLines, delimited];

/** By their first bytes, in hex. */
const FOREIGN_FORMATS = {
  d0cf11e0: "an old or encrypted Excel file. Save it as plain .xlsx or as CSV.",
  "25504446": "a PDF. Export the data itself, as CSV.",
  "377abcaf": "a 7z archive. Unpack it first.",
  "52617221": "a RAR archive. Unpack it first.",
  "50415231": "a Parquet file. Export it as CSV.",
};

export async function contentsOf(file: RecordedFile): Promise<Contents> {
  const start = { bytes: file.head, text: decodeText(file.head).trimStart() };
  if (start.text === "") throw new InputError("it is empty");
  const foreign = Object.entries(FOREIGN_FORMATS).find(([mark]) => file.head.toString("hex", 0, 4) === mark);
  const format = FORMATS.find(({ fits }) => fits(start));
  if (foreign || !format) throw new InputError(`this is ${foreign?.[1] ?? "neither text, a workbook nor a WAV file"}`);
  const contents = await format.open(file);
  return file.isGzipped ? { ...contents, format: `gzipped ${contents.format}` } : contents;
}
