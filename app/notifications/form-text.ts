/** Undefined for a field that is empty or not there. */
export function textIn(form: FormData, name: string): string | undefined {
  const value = form.get(name);
  return typeof value === "string" && value !== "" ? value : undefined;
}

export const KEPT_HINT = "It is stored, and never shown. Leave this empty to keep it.";
