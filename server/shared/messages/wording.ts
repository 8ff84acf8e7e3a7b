import { UNIT_SYSTEMS, type Units } from "../unit-systems";
import { ENGLISH } from "./catalogue";
import type { Entries, Message, Wording } from "./message";

const ENTRIES = new Map(Object.entries<Entries[string]>(ENGLISH));

/** A message as a sentence. The API, the log and notifications take it in metric units. */
export function word(message: Message, units: Units = UNIT_SYSTEMS.metric): string {
  const wording: Wording = {
    show: units.inSentence,
    word({ code, values }) {
      const entry = ENTRIES.get(code);
      if (entry === undefined) throw new RangeError(`there is no message with the code ${code}`);
      return typeof entry === "string" ? entry : entry(values as never, wording);
    },
  };
  return wording.word(message);
}

/** For what was stored or sent. Its text serves where it has no code, or a code of a later release. */
export function wordOr(message: Message | null | undefined, text: string, units: Units): string {
  try {
    return message ? word(message, units) : text;
  } catch {
    return text;
  }
}

/** Sentence fields as the API gives them: each as metric text, and all of them again under `coded`. */
export function withText<Field extends string>(
  coded: Record<Field, Message>,
): Record<Field, string> & { coded: Record<Field, Message> } {
  const texts = Object.entries<Message>(coded).map(([field, message]) => [field, word(message)]);
  return { ...(Object.fromEntries(texts) as Record<Field, string>), coded };
}
