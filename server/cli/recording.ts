import { readFlags } from "../flags";
import { readMachineFile } from "../machines/file";
import type { Machine } from "../machines/kinds";
import { recordingOptions } from "../recordings/options";
import { readRecording, type Recording } from "../recordings/recording";
import type { Flags } from "./program";

/** What `check` and `replay` both begin with. Warnings go to stderr, so that they show beside piped JSON too. */
export async function openRecording(path: string, flags: Flags): Promise<{ machine: Machine; recording: Recording }> {
  const options = readFlags(recordingOptions, flags);
  const { machine } = await readMachineFile(String(flags.machine));
  const recording = await readRecording(path, machine, options);
  for (const warning of recording.warnings) console.error(`warning: ${warning}`);
  return { machine, recording };
}
