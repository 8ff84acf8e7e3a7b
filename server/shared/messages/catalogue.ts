import { COMMON } from "./english/common";
import { DATA } from "./english/data";
import { DEPTH } from "./english/depth";
import { DRILL } from "./english/drill";
import { DRILL_ADVICE } from "./english/drill-advice";
import { FORECASTS } from "./english/forecasts";
import { RULES } from "./english/rules";
import { SAW } from "./english/saw";
import { STUDIES } from "./english/studies";
import { SYSTEM } from "./english/system";
import { VIBRATION } from "./english/vibration";
import { ZONES } from "./english/zones";
import type { Message } from "./message";

/** It defines the codes and their values. Another language is another object of this type. */
export const ENGLISH = {
  ...COMMON,
  ...DATA,
  ...DEPTH,
  ...DRILL,
  ...DRILL_ADVICE,
  ...FORECASTS,
  ...RULES,
  ...SAW,
  ...STUDIES,
  ...SYSTEM,
  ...VIBRATION,
  ...ZONES,
};

type Catalogue = typeof ENGLISH;
export type Code = keyof Catalogue;

type ValuesOf<C extends Code> = Catalogue[C] extends (values: infer Values, wording: never) => string ? [Values] : [];

const NO_VALUES = Object.freeze({});

export function messageOf<C extends Code>(code: C, ...values: ValuesOf<C>): Message;
export function messageOf(code: Code, values: unknown = NO_VALUES): Message {
  return { code, values: values as Message["values"] };
}

/** Words that are not ours, such as a check's own advice. They are the same for every reader. */
export const verbatim = (text: string): Message => messageOf("text", { text });

export const quantity = (value: number, unit: string): Message => messageOf("quantity", { value, unit });

/** One after another. With none, it says nothing. */
export const sentences = (...parts: Message[]): Message => messageOf("sentences", { parts });
