import { readFlags } from "../flags";
import { readMachineFile } from "../machines/file";
import type { Machine } from "../machines/kinds";
import { recordingOptions } from "../recordings/options";
import { readRecording, type Recording } from "../recordings/recording";
import type { Flags } from "./program";
import { printWarning } from "./text";

/** What `check` and `replay` both begin with. */
export async function openRecording(path: string, flags: Flags): Promise<{ machine: Machine; recording: Recording }> {
  const options = readFlags(recordingOptions, flags);
  const { machine } = await readMachineFile(String(flags.machine));
  const recording = await readRecording(path, machine, options);
  for (const warning of recording.warnings) printWarning(warning);
  return { machine, recording };
}
