/** The usual metric unit first, and the usual US one second. */
type UnitChoice = [metric: string, us: string, ...others: string[]];

export type FormField = {
  key: string;
  label: string;
  hint?: string;
  /** What it belongs to, where several fields have its label. */
  of?: string;
} & (
  | { type: "text" | "number" | "list" }
  | { type: "quantity"; units: UnitChoice; /** It may stand in place of a number and its unit. */ word?: string }
  /** The default comes first. As undefined, it is not written. */
  | { type: "choice"; options: [value: string | boolean | undefined, words: string][] }
);

export interface FormSection {
  title: string;
  /** Closed until it is asked for, since its defaults serve most machines. */
  isFolded?: boolean;
  /** What the file leaves to be assumed for as long as it has none of these keys. */
  assumes?: { without: string[]; words: string };
  /** Words for beside the title, on how the file has it set. */
  standing?: (keys: unknown) => string;
  fields: FormField[];
  /** Folded sections within it. */
  parts?: FormSection[];
}

export const LONG: UnitChoice = ["m", "ft", "mm", "in"];
export const SHORT: UnitChoice = ["mm", "in", "m"];
export const SPEED: UnitChoice = ["rpm", "rpm", "rad/s"];
export const FORCE: UnitChoice = ["kN", "klbf", "tf", "N"];
export const SECONDS: UnitChoice = ["s", "s", "min"];

export const quantity = (key: string, label: string, units: UnitChoice, hint?: string): FormField => ({
  type: "quantity",
  key,
  label,
  units,
  hint,
});
