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

/** The text serves where there is no code, or a code of a later release. */
export function wordOr(message: Message | null | undefined, text: string, units: Units): string {
  try {
    return message ? word(message, units) : text;
  } catch {
    return text;
  }
}

/** One of an object's sentence fields, as the API gives them, in the reader's units. */
export function sentenceOf<Field extends string>(
  from: Partial<Record<NoInfer<Field>, string | null>> & {
    coded?: Partial<Record<NoInfer<Field>, Message | null>> | null;
  },
  field: Field,
  units: Units,
): string {
  return wordOr(from.coded?.[field], from[field] ?? "", units);
}

/** The same for a list of sentences. */
export const sentencesOf = (texts: string[], coded: Message[], units: Units): string[] =>
  texts.map((text, index) => wordOr(coded[index], text, units));

/** Sentence fields as the API gives them: each as metric text, and all of them again under `coded`. */
export function withText<Field extends string>(
  coded: Record<Field, Message>,
): Record<Field, string> & { coded: Record<Field, Message> } {
  const texts = Object.entries<Message>(coded).map(([field, message]) => [field, word(message)]);
  return { ...(Object.fromEntries(texts) as Record<Field, string>), coded };
}
