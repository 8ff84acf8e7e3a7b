import { readMachineFile } from "../inputs/machine-files/file";
import { readWithin } from "../lib/text-file";
import { LARGEST_TAP_TEST, tapTestKey, tapTestOf } from "../services/calibration/tap-test";
import { show } from "../shared/display";
import type { Flags } from "./setting";
import { aligned, printJson } from "./text";

export async function tapTest(path: string, flags: Flags): Promise<void> {
  const { machine } = await readMachineFile(String(flags.machine));
  const test = tapTestOf(machine, await readWithin(path, LARGEST_TAP_TEST));
  if (flags.json) return printJson(test);

  const { before, after } = test.criticalRpm;
  const rows = test.modes.map((mode) => [
    String(mode.nodalDiameters),
    mode.plainHz.toFixed(1),
    mode.measuredHz.toFixed(1),
  ]);
  const entries = [...tapTestKey(test)].map(([nodalDiameters, hertz]) => `${nodalDiameters}: ${hertz}`);
  console.log(
    [
      aligned([["nodal diameters", "plain disc (Hz)", "measured (Hz)"], ...rows]),
      `These would move the critical speed from ${show(before, "rpm")} to ${show(after, "rpm")}. To use them, put this under blade:`,
      `  tapTest: { ${entries.join(", ")} }`,
    ].join("\n\n"),
  );
}
