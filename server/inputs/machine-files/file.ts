import type { Machine } from "../../core/machines/kinds";
import { parseMachine } from "../../core/machines/parse";
import { InputError } from "../../lib/errors";
import { decodeText, readWithin } from "../../lib/text-file";

const LARGEST_FILE = { bytes: 256 * 1024, refusal: "a machine file is at most 256 KiB" };

export interface MachineFile {
  path: string;
  text: string;
  machine: Machine;
}

export async function readMachineFile(path: string): Promise<MachineFile> {
  const text = decodeText(await readWithin(path, LARGEST_FILE));
  return { path, text, machine: parseMachine(text, path, { isNew: true }) };
}

/** A machine file that is on no disk. Errors call it by `path`. */
export function parseMachineText(text: string, path: string): MachineFile {
  if (Buffer.byteLength(text) > LARGEST_FILE.bytes) throw new InputError(`${path}: ${LARGEST_FILE.refusal}`);
  return { path, text, machine: parseMachine(text, path, { isNew: true }) };
}
