export interface Preset {
  label: string;
  about: string;
  /** Round figures of a machine of the sort, to be replaced by the user's own. */
  keys: { metric: string; us: string };
}

const drill = (
  speed: string,
  feed: string,
  [length, outer, inner]: [string, string, string],
  rods: number,
): string => `kind: drill
maxSpeed: ${speed}
maxFeed: ${feed}
string:
  rod: { length: ${length}, outerDiameter: ${outer}, innerDiameter: ${inner} }
  rods: ${rods}
`;

const saw = (speed: string, diameter: string, collar: string, thickness: string): string => `kind: saw
maxSpeed: ${speed}
blade:
  diameter: ${diameter}
  collarDiameter: ${collar}
  thickness: ${thickness}
`;

export const PRESETS = new Map<string, Preset>(
  Object.entries({
    rig: {
      label: "Blasthole rig",
      about: "A rotary rig on a few heavy rods.",
      keys: {
        metric: drill("150 rpm", "350 kN", ["7.6 m", "219 mm", "168 mm"], 2),
        us: drill("150 rpm", "80 klbf", ["25 ft", "8.625 in", "6.625 in"], 2),
      },
    },
    "light-rig": {
      label: "Light rig",
      about: "Slender rods and a low feed, as for wells and anchors.",
      keys: {
        metric: drill("200 rpm", "40 kN", ["3 m", "89 mm", "70 mm"], 3),
        us: drill("200 rpm", "9 klbf", ["10 ft", "3.5 in", "2.75 in"], 3),
      },
    },
    saw: {
      label: "Head saw",
      about: "A large blade, as in a sawmill.",
      keys: { metric: saw("1400 rpm", "900 mm", "200 mm", "4.5 mm"), us: saw("1400 rpm", "36 in", "8 in", "0.18 in") },
    },
    "panel-saw": {
      label: "Panel saw",
      about: "A small, thin and fast blade.",
      keys: { metric: saw("5000 rpm", "350 mm", "100 mm", "2.2 mm"), us: saw("5000 rpm", "14 in", "4 in", "0.087 in") },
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
