import { readFile, stat } from "node:fs/promises";
import iconv from "iconv-lite";
import { causeOf, InputError } from "../errors";
import { detectEncoding } from "../text-encoding";
import type { Machine } from "./kinds";
import { parseMachine } from "./parse";

const LARGEST_FILE = 256 * 1024;

export interface MachineFile {
  path: string;
  text: string;
  machine: Machine;
}

export async function readMachineFile(path: string): Promise<MachineFile> {
  let bytes: Buffer;
  try {
    if ((await stat(path)).size > LARGEST_FILE) throw new Error("a machine file is at most 256 KiB");
    bytes = await readFile(path);
  } catch (error) {
    throw new InputError(`cannot read ${path}: ${causeOf(error)}`);
  }
  // YAML takes a lone carriage return as a line end, and its parser does not.
  const text = iconv.decode(bytes, detectEncoding(bytes)).replace(/\r\n?/g, "\n");
  return { path, text, machine: parseMachine(text, path) };
}
