export interface Preset {
  label: string;
  about: string;
  /** Typical sizes of a machine of the sort, and no maker's model, to be replaced by the user's own. */
  keys: { metric: string; us: string };
}

/** Its length, outer diameter and bore. */
type Section = [string, string, string];

interface Rig {
  top: [speed: string, feed: string];
  rod: Section;
  bottom: Section;
  deck: string;
  hole: string;
  plan: [depth: string, feed: string, speed: string];
}

const section = ([length, outer, inner]: Section): string =>
  `{ length: ${length}, outerDiameter: ${outer}, innerDiameter: ${inner} }`;

const lines = (keys: string[]): string => keys.map((key) => `  ${key}\n`).join("");

const drill = ({ top, rod, bottom, deck, hole, plan }: Rig, ...more: string[]): string => `kind: drill
maxSpeed: ${top[0]}
maxFeed: ${top[1]}
string:
  rod: ${section(rod)}
${lines(more)}  bottom:
    - ${section(bottom)}
  head: clamped
  deck: ${deck}
  holeDiameter: ${hole}
  pulsation: measured
plan: { depth: ${plan[0]}, feed: ${plan[1]}, speed: ${plan[2]} }
`;

const saw = (speed: string, diameter: string, thickness: string, ...more: string[]): string => `kind: saw
maxSpeed: ${speed}
blade:
  diameter: ${diameter}
  thickness: ${thickness}
${lines(more)}`;

export const PRESETS = new Map<string, Preset>(
  Object.entries({
    "single-pass": {
      label: "Single-pass rotary rig",
      about: "A blasthole rig whose tall mast drills the hole with one string.",
      keys: {
        metric: drill(
          {
            top: ["150 rpm", "311 kN"],
            rod: ["7.62 m", "194 mm", "143 mm"],
            bottom: ["3 m", "194 mm", "90 mm"],
            deck: "1 m",
            hole: "251 mm",
            plan: ["16.5 m", "250 kN", "90 rpm"],
          },
          "rods: 2",
          "singlePass: true",
        ),
        us: drill(
          {
            top: ["150 rpm", "70 klbf"],
            rod: ["25 ft", "7.625 in", "5.625 in"],
            bottom: ["10 ft", "7.625 in", "3.5 in"],
            deck: "3.3 ft",
            hole: "9.875 in",
            plan: ["54 ft", "56 klbf", "90 rpm"],
          },
          "rods: 2",
          "singlePass: true",
        ),
      },
    },
    "multi-pass": {
      label: "Multi-pass rotary rig",
      about: "A blasthole rig that adds rods as the hole deepens.",
      keys: {
        metric: drill({
          top: ["160 rpm", "267 kN"],
          rod: ["9.14 m", "178 mm", "140 mm"],
          bottom: ["1.5 m", "178 mm", "76 mm"],
          deck: "1 m",
          hole: "229 mm",
          plan: ["32 m", "150 kN", "120 rpm"],
        }),
        us: drill({
          top: ["160 rpm", "60 klbf"],
          rod: ["30 ft", "7 in", "5.5 in"],
          bottom: ["5 ft", "7 in", "3 in"],
          deck: "3.3 ft",
          hole: "9 in",
          plan: ["105 ft", "34 klbf", "120 rpm"],
        }),
      },
    },
    hammer: {
      label: "Down-the-hole hammer rig",
      about: "Light rods, a low feed, and a hammer at the bit.",
      keys: {
        metric: drill(
          {
            top: ["107 rpm", "40 kN"],
            rod: ["6 m", "114 mm", "101 mm"],
            bottom: ["1.4 m", "142 mm", "70 mm"],
            deck: "1 m",
            hole: "165 mm",
            plan: ["22 m", "11 kN", "45 rpm"],
          },
          "hammerRate: 27 Hz",
        ),
        us: drill(
          {
            top: ["107 rpm", "9 klbf"],
            rod: ["20 ft", "4.5 in", "4 in"],
            bottom: ["4.6 ft", "5.6 in", "2.75 in"],
            deck: "3.3 ft",
            hole: "6.5 in",
            plan: ["72 ft", "2.5 klbf", "45 rpm"],
          },
          "hammerRate: 27 Hz",
        ),
      },
    },
    core: {
      label: "Core rig",
      about: "Thin, fast rods in a deep and narrow hole.",
      keys: {
        metric: drill(
          {
            top: ["1300 rpm", "60 kN"],
            rod: ["3 m", "69.9 mm", "60.3 mm"],
            bottom: ["4 m", "73 mm", "60.3 mm"],
            deck: "0.3 m",
            hole: "75.7 mm",
            plan: ["400 m", "-5 kN", "1000 rpm"],
          },
          "rods: 99",
        ),
        us: drill(
          {
            top: ["1300 rpm", "13.5 klbf"],
            rod: ["10 ft", "2.75 in", "2.375 in"],
            bottom: ["13 ft", "2.875 in", "2.375 in"],
            deck: "1 ft",
            hole: "2.98 in",
            plan: ["1300 ft", "-1.1 klbf", "1000 rpm"],
          },
          "rods: 99",
        ),
      },
    },
    "gang-saw": {
      label: "Guided gang saw",
      about: "Thin blades on a splined arbor, run between critical speeds.",
      keys: {
        metric: saw("3300 rpm", "560 mm", "2 mm", "eyeDiameter: 152 mm"),
        us: saw("3300 rpm", "22 in", "0.08 in", "eyeDiameter: 6 in"),
      },
    },
    "head-saw": {
      label: "Head saw",
      about: "A large blade, hammered for its speed.",
      keys: {
        metric: saw("700 rpm", "1320 mm", "4.2 mm", "collarDiameter: 203 mm", "tensionedFor: 600 rpm"),
        us: saw("700 rpm", "52 in", "0.165 in", "collarDiameter: 8 in", "tensionedFor: 600 rpm"),
      },
    },
    "trim-saw": {
      label: "Trim saw",
      about: "A stiff blade in a collar, for cross-cutting.",
      keys: {
        metric: saw("2200 rpm", "610 mm", "3.8 mm", "collarDiameter: 178 mm"),
        us: saw("2200 rpm", "24 in", "0.15 in", "collarDiameter: 7 in"),
      },
    },
    "panel-saw": {
      label: "Panel saw",
      about: "A small and fast blade in a collar.",
      keys: {
        metric: saw("4500 rpm", "400 mm", "3.2 mm", "collarDiameter: 120 mm"),
        us: saw("4500 rpm", "16 in", "0.126 in", "collarDiameter: 4.75 in"),
      },
    },
    machine: {
      label: "Other machine",
      about: "No model: trends, silence and checks of your own.",
      keys: { metric: "kind: generic\n", us: "kind: generic\n" },
    },
  }),
);

/** A new machine's file, under the first id of its sort that is not taken. */
export function startFrom(
  name: string,
  { label, keys }: Preset,
  system: keyof Preset["keys"],
  taken: string[],
): string {
  let number = 1;
  while (taken.includes(`${name}-${number}`)) number += 1;
  return `id: ${name}-${number}\nname: ${label} ${number}\n${keys[system]}`;
}
