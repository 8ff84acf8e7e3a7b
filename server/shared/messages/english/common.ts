import type { Message, Entries } from "../message";

export const COMMON = {
  text: ({ text }: { text: string }) => text,
  quantity: ({ value, unit }: { value: number; unit: string }, { show }) => show(value, unit),
  sentences: ({ parts }: { parts: Message[] }, { word }) => parts.map(word).join(" "),
  "limits.computing": "The limits are being computed.",
  "limits.failed": ({ cause }: { cause: string }) => `The limits could not be computed: ${cause}`,
  "note.measured": "measured",
  "note.assumed": "assumed",
  "note.estimated": "estimated",
  "note.learned": "learned",
  "note.from-file": "from the machine file",
} satisfies Entries;
