/** Text that is HTML already. Anything else that goes into `markup` is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

type Part = string | number | Markup | Part[];

export function markup(template: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(template.reduce((text, piece, index) => text + spelt(parts[index - 1] ?? "") + piece));
}

function spelt(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (Array.isArray(part)) return part.map(spelt).join("");
  return String(part).replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
