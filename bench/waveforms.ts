// What a second of acceleration costs: on the ingest thread, and in the analysis. Run it with `npx tsx`.
import { channelsOf } from "../server/core/machines/kinds";
import { packBlock } from "../server/core/machines/packed-block";
import { parseMachine } from "../server/core/machines/parse";
import { analyseWindow } from "../server/core/machines/vibration/analysis";
import { turning } from "../server/core/machines/vibration/plan";
import { storedPartsOf } from "../server/core/machines/waveform";
import { nativeRoute } from "../server/inputs/mqtt/native";
import { finish } from "../server/lib/steps";
import { simulatedHousing } from "../simulators/waveform";

const RUNS = 15;
const RPM = 1800;
const machine = parseMachine(
  "id: motor\nkind: generic\nbearings: [{ name: a, rollers: 9, rollerDiameter: 8 mm, pitchDiameter: 39 mm }]",
  "motor.yaml",
);
const [bearing] = machine.bearings;
const context = { channels: channelsOf(machine), arrival: () => Date.now() * 1000, senderClock: {} };
const { decode } = nativeRoute("whirlwatch/motor/acceleration");

function medianCpuMs(work) {
  const costs = Array.from({ length: RUNS }, () => {
    const before = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  return Math.round(10 * costs.sort((a, b) => a - b)[RUNS >> 1]) / 10;
}

function measure(rate, axisCount) {
  const sense = simulatedHousing({ rate, tones: [[1, 1]], noise: 0.5, resonance: 3000, bearing }, 1);
  const block = {
    time: Date.now() * 1000,
    rate,
    axes: Array.from({ length: axisCount }, () => sense(1, { rpm: RPM })),
  };
  const values = block.axes.map((axis) => Array.from(axis, (value) => Number(value.toPrecision(5))));
  const taking = (payload) => medianCpuMs(() => finish(decode(payload, context)).flatMap(storedPartsOf));
  const job = { seconds: [block, block], rpm: RPM, bearings: [turning(bearing, RPM)], wantsSpectra: true };
  return {
    rate,
    axes: axisCount,
    packedMs: taking(packBlock(block)),
    jsonMs: taking(Buffer.from(JSON.stringify({ rate, values }))),
    analysisMs: medianCpuMs(() => analyseWindow(job)),
  };
}

console.table([measure(12_000, 1), measure(50_000, 3)]);
