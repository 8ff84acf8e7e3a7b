import { decodeText, readWithin } from "../text-file";
import type { Machine } from "./kinds";
import { parseMachine } from "./parse";

const LARGEST_FILE = { bytes: 256 * 1024, refusal: "a machine file is at most 256 KiB" };

export interface MachineFile {
  path: string;
  text: string;
  machine: Machine;
}

export async function readMachineFile(path: string): Promise<MachineFile> {
  const text = decodeText(await readWithin(path, LARGEST_FILE));
  return { path, text, machine: parseMachine(text, path) };
}
