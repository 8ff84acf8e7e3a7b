import type { Decoder } from "../decoder";
import { getterOf } from "../json-path";
import { IN_JSON, jsonRows, ROW_KEYS, textOf, type FieldReader } from "../json-rows";
import { quoted } from "../text";

/** A list of tags, each with its name and its value, and perhaps a time and a quality of its own. */
export const tags: Decoder = {
  ...IN_JSON,
  layout: { ...ROW_KEYS, name: "required", value: "required" },

  compile(layout, wanted) {
    const [nameOf, valueOf] = [getterOf(layout.name), getterOf(layout.value)];
    const names = wanted && new Set([undefined, ...wanted]);
    // One message may list the tags of a whole plant. A tag with no name stays, to be rejected.
    const isWanted = (tag: unknown): boolean => names?.has(textOf(nameOf(tag))) ?? true;
    const fieldsOf: FieldReader = (tag, _subtopic, reject) => {
      const name = textOf(nameOf(tag));
      if (name !== undefined) return [{ name, value: valueOf(tag) ?? null }];
      reject("wrong-shape", `${quoted(tag)} has no "${layout.name}"`);
      return [];
    };
    return jsonRows({ time: "time", ...layout }, fieldsOf, isWanted);
  },
};
