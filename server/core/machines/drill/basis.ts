import type { Drill } from "./schema";

/** What a file leaves to be assumed. */
export function stringBasis({ string }: Drill): string[] {
  if (string.deck !== undefined || string.span !== undefined) return [];
  return [
    "The file gives no deck, so the string is taken as free from head to bit, with no bushing and no wall to hold it. " +
      "On a real rig that alarms through ordinary work. Give deck and holeDiameter.",
  ];
}
