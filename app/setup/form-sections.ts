/** The usual metric unit first, and the usual US one second. */
type UnitChoice = [metric: string, us: string, ...others: string[]];

export type FormField = { key: string; label: string; hint?: string } & (
  | { type: "text" | "number" | "list" }
  | { type: "quantity"; units: UnitChoice }
  | { type: "choice"; options: [value: string | boolean, words: string][] }
);

export interface FormSection {
  title: string;
  /** Closed until it is asked for, since its defaults serve most machines. */
  isFolded?: boolean;
  fields: FormField[];
}

const LONG: UnitChoice = ["m", "ft", "mm", "in"];
const SHORT: UnitChoice = ["mm", "in", "m"];
const SECONDS: UnitChoice = ["s", "s", "min"];

const quantity = (key: string, label: string, units: UnitChoice, hint?: string): FormField => ({
  type: "quantity",
  key,
  label,
  units,
  hint,
});

const fixing = (key: string, label: string): FormField => ({
  type: "choice",
  key,
  label,
  options: [
    ["pinned", "Pinned: free to tilt"],
    ["clamped", "Clamped: held straight"],
  ],
});

const machine = (...more: FormField[]): FormSection => ({
  title: "Machine",
  fields: [
    { type: "text", key: "name", label: "Name" },
    { type: "text", key: "id", label: "Id", hint: "Part of its MQTT topic. It cannot be changed later." },
    { type: "text", key: "group", label: "Group", hint: "Optional: a pit, a bench or a line." },
    quantity("maxSpeed", "Top speed", ["rpm", "rpm", "rad/s"]),
    ...more,
  ],
});

const ALARMS: FormSection = {
  title: "Alarm delays",
  isFolded: true,
  fields: [
    quantity("alarms.raiseAfter", "Raise after", SECONDS, "2 s unless given."),
    quantity("alarms.clearAfter", "Clear after", SECONDS, "5 s unless given."),
    quantity("alarms.staleAfter", "Silent after", SECONDS, "10 s unless given."),
    quantity("alarms.deadband", "Deadband", ["%", "%"], "2 % of the limit unless given."),
  ],
};

const DRILL: FormSection[] = [
  machine(quantity("maxFeed", "Top feed", ["kN", "klbf", "tf", "N"], "The greatest force on the string.")),
  {
    title: "Rods",
    fields: [
      quantity("string.rod.length", "Rod length", LONG),
      { type: "number", key: "string.rods", label: "Rods in the string", hint: "Until the rig sends its own count." },
      quantity("string.rod.outerDiameter", "Outer diameter", SHORT),
      quantity("string.rod.innerDiameter", "Bore", SHORT, "0 for a solid rod."),
    ],
  },
  {
    title: "Supports and hole",
    isFolded: true,
    fields: [
      fixing("string.head", "At the head"),
      fixing("string.bit", "At the bit"),
      { type: "list", key: "string.guides", label: "Guides", hint: "Heights above the bit, such as 3 m; 9 m." },
      quantity("string.span", "Free span", LONG, "Only for a deep string that lies on the wall."),
      quantity("string.holeDiameter", "Hole diameter", SHORT),
      quantity("string.inclination", "Inclination", ["deg", "deg"], "From the vertical."),
      {
        type: "choice",
        key: "string.feedMeasuredAt",
        label: "Feed is measured",
        options: [
          ["head", "At the head"],
          ["bit", "At the bit"],
        ],
      },
      {
        type: "choice",
        key: "string.allowBowed",
        label: "A bowed string",
        options: [
          [false, "Raises an alarm"],
          [true, "Is normal here"],
        ],
      },
    ],
  },
  ALARMS,
];

const SAW: FormSection[] = [
  machine(),
  {
    title: "Blade",
    fields: [
      quantity("blade.diameter", "Diameter", SHORT),
      quantity("blade.collarDiameter", "Collar diameter", SHORT),
      quantity("blade.thickness", "Thickness", SHORT, "Of the plate, not of the teeth."),
      quantity("blade.assumedRimRise", "Rim above the air", ["K", "degF"], "Where no sensor says. 10 K unless given."),
    ],
  },
  {
    title: "Tap test, for a tensioned blade",
    isFolded: true,
    fields: [2, 3, 4].map((mode) => quantity(`blade.tapTest.${mode}`, `${mode} nodal diameters`, ["Hz", "Hz"])),
  },
  ALARMS,
];

export function sectionsFor(kind: unknown): FormSection[] {
  if (kind === "drill") return DRILL;
  return kind === "saw" ? SAW : [machine(), ALARMS];
}

/** What the form calls a key, if it has a field for it. */
export function labelOf(kind: unknown, key: string): string {
  const fields = sectionsFor(kind).flatMap((section) => section.fields);
  return fields.find((field) => field.key === key)?.label ?? key;
}
