import type { MappingDraft } from "../../server/shared/api/types";

export const NEW_CHANNEL = "+";

/** What a user chose for one field, as it was typed. */
export interface FieldChoice {
  /** `NEW_CHANNEL` for one that has to be declared, as `newName`. */
  channel: string;
  newName?: string;
  unit?: string;
  scale?: string;
  offset?: string;
  gearRatio?: string;
  least?: string;
  most?: string;
  /** That of a bound which was typed as a bare number. */
  rangeUnit?: string;
  isReversed?: boolean;
}

export type Choices = ReadonlyMap<string, FieldChoice>;

export function withoutBlanks(keys: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined && value !== ""));
}

/** What is no number stays text, for the server to refuse by name. */
function numberIn(typed = ""): number | string {
  return typed.trim() !== "" && Number.isFinite(Number(typed)) ? Number(typed) : typed.trim();
}

/** The choices as the keys of a machine file. */
export function keysOf(choices: Choices): Required<Pick<MappingDraft, "channels" | "declared">> {
  const named = [...choices]
    .map(([from, choice]) => ({
      ...choice,
      from,
      name: choice.channel === NEW_CHANNEL ? (choice.newName?.trim() ?? "") : choice.channel,
    }))
    .filter(({ name }) => name !== "");

  const channels = named.map((choice) => {
    const { name, from, unit, scale, offset, gearRatio, least = "", most = "", rangeUnit, isReversed } = choice;
    const bound = (typed: string): number | string =>
      rangeUnit && typeof numberIn(typed) === "number" ? `${typed.trim()} ${rangeUnit}` : numberIn(typed);
    const mapping = withoutBlanks({
      from,
      scale: numberIn(scale),
      offset: numberIn(offset),
      unit: unit?.trim(),
      gearRatio: numberIn(gearRatio),
      sign: isReversed ? -1 : undefined,
      range: least + most === "" ? undefined : [least, most].map(bound),
    });
    return [name, mapping] as const;
  });
  const declared = named
    .filter(({ channel }) => channel === NEW_CHANNEL)
    .map(({ name, unit = "" }) => [name, { unit: unit.trim() }] as const);
  return { channels: Object.fromEntries(channels), declared: Object.fromEntries(declared) };
}
