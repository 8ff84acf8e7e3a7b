import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const ROOT = join(import.meta.dirname, "fixtures");

/** In `input.txt`, a line `> topic` starts each message. A payload that starts with `hex:` is bytes. */
function messagesIn(text) {
  return text
    .split(/^> /m)
    .slice(1)
    .map((message) => {
      const [topic, ...lines] = message.trimEnd().split("\n");
      const payload = lines.join("\n");
      return {
        topic,
        payload: payload.startsWith("hex:") ? Buffer.from(payload.slice(4), "hex") : Buffer.from(payload),
      };
    });
}

/** Each folder `fixtures/FORMAT/CASE` holds a machine's file, the messages that it gets, and what must come of them. */
export const FIXTURES = readdirSync(ROOT).flatMap((format) =>
  readdirSync(join(ROOT, format)).map((name) => {
    const read = (file) => readFileSync(join(ROOT, format, name, file), "utf8");
    return {
      format,
      name,
      machine: read("machine.yaml"),
      messages: messagesIn(read("input.txt")),
      expected: JSON.parse(read("expected.json")),
    };
  }),
);
