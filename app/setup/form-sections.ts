import { DRILL_RULES, SAW_RULES } from "../../server/shared/rule-names";
import { FORCE, LONG, quantity, SECONDS, SHORT, SPEED, type FormField, type FormSection } from "./form-field";
import { rulesSection } from "./rule-sections";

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
    quantity("maxSpeed", "Top speed", SPEED),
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
  machine(quantity("maxFeed", "Top feed", FORCE, "The greatest force on the string.")),
  {
    title: "Rods",
    fields: [
      quantity("string.rod.length", "Rod length", LONG),
      { type: "number", key: "string.rods", label: "Rods in the string", hint: "Until the rig sends its own count." },
      quantity("string.rod.outerDiameter", "Outer diameter", SHORT),
      quantity("string.rod.innerDiameter", "Bore", SHORT, "0 for a solid rod."),
      {
        type: "choice",
        key: "string.singlePass",
        label: "Passes",
        options: [
          [false, "Multi-pass: rods are added"],
          [true, "Single-pass: one length"],
        ],
      },
    ],
  },
  {
    title: "Deck and hole",
    assumes: {
      without: ["string.deck", "string.span"],
      words:
        "With no deck, the string is taken as free from head to bit, with no bushing and no wall to hold it. On a real rig that alarms through ordinary work.",
    },
    fields: [
      quantity("string.deck", "Deck height", LONG, "Of the bushing or chuck, above the collar of the hole."),
      quantity("string.holeDiameter", "Hole diameter", SHORT, "Needed with a deck."),
      {
        type: "list",
        key: "string.mastGuides",
        label: "Mast guides",
        hint: "Heights above the collar, such as 6 m; 10 m.",
      },
      quantity(
        "string.stickUp",
        "Stick-up",
        LONG,
        "The string above the collar at the end of a rod. At least the deck height.",
      ),
    ],
  },
  {
    title: "Hole plan",
    fields: [
      quantity("plan.depth", "Hole depth", LONG, "Unless given, that of the last hole."),
      quantity("plan.speed", "Preferred speed", SPEED, "The plan keeps near it. Unless given, the driller's own."),
      quantity("plan.feed", "Working feed", FORCE, "Until the rig has drilled and shown its own."),
    ],
  },
  {
    title: "Bottom of the string",
    isFolded: true,
    fields: [
      quantity("string.bottom.0.length", "Bottom length", LONG, "Of a stabiliser, hammer or core barrel."),
      quantity("string.bottom.0.outerDiameter", "Bottom diameter", SHORT),
      quantity("string.bottom.0.innerDiameter", "Bottom bore", SHORT),
      quantity("string.hammerRate", "Hammer rate", ["Hz", "Hz"], "Only for a hammer."),
    ],
  },
  {
    title: "Supports and feed",
    isFolded: true,
    fields: [
      fixing("string.head", "At the head"),
      fixing("string.bit", "At the bit"),
      { type: "list", key: "string.guides", label: "Guides", hint: "Heights above the bit, such as 3 m; 9 m." },
      quantity("string.span", "Free span", LONG, "Only with no deck, for a deep string that lies on the wall."),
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
        type: "quantity",
        key: "string.pulsation",
        label: "Feed pulsation",
        units: ["%", "%", "kN", "klbf"],
        word: "measured",
        hint: "10 % unless given. With “measured”, only what the feed signal shows.",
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
  rulesSection(DRILL_RULES, "A formula, such as depth > 2 m."),
  ALARMS,
];

const SAW: FormSection[] = [
  machine(),
  {
    title: "Blade",
    fields: [
      quantity("blade.diameter", "Diameter", SHORT),
      quantity("blade.thickness", "Thickness", SHORT, "Of the plate, not of the teeth."),
      quantity("blade.collarDiameter", "Collar diameter", SHORT, "For a blade that is clamped."),
      quantity(
        "blade.eyeDiameter",
        "Eye diameter",
        SHORT,
        "In place of a collar, for a guided blade on a splined arbor.",
      ),
      quantity(
        "blade.tensionedFor",
        "Tensioned for",
        SPEED,
        "Optional: the speed that the filer hammered or rolled it for.",
      ),
      quantity("blade.assumedRimRise", "Rim above the air", ["K", "degF"], "Where no sensor says. 10 K unless given."),
    ],
  },
  {
    title: "Tap test, for a tensioned blade",
    isFolded: true,
    fields: [2, 3, 4].map((mode) => quantity(`blade.tapTest.${mode}`, `${mode} nodal diameters`, ["Hz", "Hz"])),
  },
  rulesSection(SAW_RULES, "A formula, such as power > 20 kW."),
  ALARMS,
];

export function sectionsFor(kind: unknown): FormSection[] {
  if (kind === "drill") return DRILL;
  return kind === "saw" ? SAW : [machine(), rulesSection([], "A formula of its channels."), ALARMS];
}

/** Its own, and those of its parts. */
export const fieldsIn = ({ fields, parts = [] }: FormSection): FormField[] => [...fields, ...parts.flatMap(fieldsIn)];

/** What the form calls a key, if it has a field for it. */
export function labelOf(kind: unknown, key: string): string {
  const field = sectionsFor(kind)
    .flatMap(fieldsIn)
    .find((each) => each.key === key);
  return field ? [field.of, field.label].filter(Boolean).join(": ") : key;
}
