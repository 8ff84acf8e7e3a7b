// Holds the physics against published and reference values, as the table in docs/physics.md.
import { readFileSync } from "node:fs";
import { kindOf } from "../server/core/machines/kinds.ts";
import { parseMachine } from "../server/core/machines/parse.ts";
import { beamOf } from "../server/core/physics/drill/beam.ts";
import { bendingOf } from "../server/core/physics/drill/bending.ts";
import { unstableRegions } from "../server/core/physics/drill/parametric.ts";
import { torsionalFrequency } from "../server/core/physics/drill/torsion.ts";
import { temperatureProfile } from "../server/core/physics/saw/temperature.ts";
import { fromRpm } from "../server/core/physics/si.ts";

const reference = (path) => readFileSync(`test/physics/reference/${path}`, "utf8");
const machineAt = (path) => parseMachine(reference(path), path);
const frequencies = (beam, feed) =>
  bendingOf(beam, 3)
    .modesAt(feed)
    .map(({ squared }) => Math.sqrt(squared));

/** Each row is `[case, source, value as it was given, ours]`. */
function rows() {
  const { string } = machineAt("machines/textbook-rod.yaml");
  const { blade } = machineAt("machines/plain-saw-4mm.yaml");
  const shearWave = Math.sqrt(string.youngsModulus / (2 * (1 + string.poisson)) / string.density);
  return [
    ...pinnedBeam(string),
    ...Object.entries({ 1: ["45.74", "187.79", "424.51"], 2: ["10.14", "45.74", "104.93"] }).flatMap(
      ([rods, values]) => {
        const ours = frequencies(beamOf(string, Number(rods)), 200e3);
        return values.map((value, i) => [
          `215/112 mm rod, ${8 * rods} m, 200 kN, mode ${i + 1} (rad/s)`,
          "published",
          value,
          ours[i],
        ]);
      },
    ),
    [
      "the same at 16 m, torsion (rad/s)",
      "closed form",
      ((Math.PI / 32) * shearWave).toFixed(2),
      torsionalFrequency(string, 2),
    ],
    ...mathieuEdges(),
    [
      "1000/160 × 4 mm blade, 1000 rpm, rim heat (W/K)",
      "reference",
      "21.96",
      temperatureProfile(blade, fromRpm(1000)).conductance,
    ],
    ...referenceMachines(),
  ];
}

function pinnedBeam(string) {
  const beam = beamOf(string, 2);
  const [{ rigidity, massPerLength }] = beam.segments;
  const wavenumber = Math.PI / beam.length;
  const unloaded = wavenumber ** 2 * Math.sqrt(rigidity / massPerLength);
  return Object.entries({ 0.4: ["0.92", "3.92", "8.92"], 0.8: ["0.60", "3.67", "8.67"] }).flatMap(([delta, values]) => {
    const ours = frequencies(beam, (delta * wavenumber) ** 2 * rigidity);
    return values.map((value, i) => [
      `pinned beam, δ = ${delta}, mode ${i + 1} (ratio)`,
      "published",
      value,
      ours[i] / unloaded,
    ]);
  });
}

/** The case with the most open regions. */
function mathieuEdges() {
  const { mu, logDecrement, regions } = JSON.parse(reference("mathieu.json")).reduce((most, each) =>
    each.regions.filter(Boolean).length > most.regions.filter(Boolean).length ? each : most,
  );
  const ours = unstableRegions(mu, logDecrement);
  return regions.flatMap((edges, k) =>
    (edges ?? []).map((edge, side) => [
      `Mathieu, μ = ${mu}, Δ = ${logDecrement}, region ${k + 1}, ${side ? "upper" : "lower"} edge (θ/Ω)`,
      "reference",
      String(edge),
      ours[k][side],
    ]),
  );
}

/** The lowest critical speed, in the first case of each machine that gives one. */
function referenceMachines() {
  const criticalOf = (json) => json.criticalRpm ?? json.modes?.[0]?.criticalRpm;
  const cases = ["analyze.json", "as-built.json"]
    .flatMap((name) => JSON.parse(reference(name)))
    .filter(({ expect }) => criticalOf(expect));
  return cases
    .filter((each) => each === cases.find(({ machine }) => machine === each.machine))
    .map(({ machine: path, args, expect }) => {
      const machine = machineAt(path);
      const flags = args.flatMap((flag, i) => (i % 2 ? [] : [[flag.slice(2).replace("-r", "R"), args[i + 1]]]));
      const { json } = kindOf(machine).analyze(machine, Object.fromEntries(flags));
      const name = `\`${path.replace("machines/", "")}\` ${args.join(" ")}, critical speed (rpm)`;
      return [name, "reference", String(criticalOf(expect)), criticalOf(json)];
    });
}

export function validationTable() {
  const lines = rows().map(([name, source, value, ours]) => {
    const decimals = Math.min(5, (value.split(".")[1] ?? "").length + 1);
    const difference = (100 * (ours / value - 1)).toFixed(2).replace("-0.00", "0.00").replace("-", "−");
    return `| ${name} | ${source} | ${value} | ${ours.toFixed(decimals)} | ${difference} % |`;
  });
  return ["| case | source | value | ours | difference |", "|---|---|--:|--:|--:|", ...lines].join("\n");
}
