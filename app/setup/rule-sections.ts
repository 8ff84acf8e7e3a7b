import { ruleTitle } from "../../server/shared/alarm-standing";
import { withCommonRules } from "../../server/shared/rule-names";
import { valueAt } from "./draft";
import { quantity, SECONDS, type FormField, type FormSection } from "./form-field";

/** How each built-in rule of a kind is to behave. */
export function rulesSection(own: string[], whileHint: string): FormSection {
  const rules = withCommonRules(own);
  return {
    title: "Rules",
    isFolded: true,
    standing(keys) {
      const changed = rules.filter((rule) => standingOf(keys, rule) !== "");
      return changed.length > 0 ? `${changed.length} changed` : "";
    },
    fields: [],
    parts: rules.map((rule) => ({
      title: ruleTitle(rule),
      isFolded: true,
      standing: (keys) => standingOf(keys, rule),
      fields: fieldsOf(`rules.${rule}`, whileHint).map((field) => ({ ...field, of: ruleTitle(rule) })),
    })),
  };
}

function fieldsOf(rule: string, whileHint: string): FormField[] {
  return [
    {
      type: "choice",
      key: `${rule}.mode`,
      label: "It gives",
      options: [
        [undefined, "An alarm"],
        ["notice", "A notice only"],
        ["off", "Nothing: it is off"],
      ],
    },
    {
      type: "choice",
      key: `${rule}.highest`,
      label: "Highest priority",
      options: [
        [undefined, "High"],
        ["medium", "Medium"],
      ],
    },
    quantity(`${rule}.raiseAfter`, "Raise after", SECONDS, "In place of its usual delay."),
    quantity(`${rule}.clearAfter`, "Clear after", SECONDS, "In place of its usual delay."),
    {
      type: "text",
      key: `${rule}.while`,
      label: "Only while",
      hint: whileHint,
    },
  ];
}

/** Empty for a rule that is as it comes. */
function standingOf(keys: unknown, rule: string): string {
  const setting = (name: string): unknown => valueAt(keys, `rules.${rule}.${name}`);
  if (setting("mode") === "off") return "off";
  if (setting("mode") === "notice") return "a notice only";
  const isChanged =
    setting("highest") === "medium" ||
    ["raiseAfter", "clearAfter", "while"].some((name) => setting(name) !== undefined);
  return isChanged ? "changed" : "";
}
