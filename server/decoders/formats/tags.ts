import type { Decoder } from "../decoder";
import { getterOf } from "../json-path";
import { jsonLabels, jsonRows, ROW_KEYS, textOf } from "../json-rows";
import { parseJson } from "../parse-json";
import { quoted } from "../text";

/** A list of tags, each with its name and its value, and perhaps a time and a quality of its own. */
export const tags: Decoder = {
  layout: { ...ROW_KEYS, name: "required", value: "required" },
  parse: parseJson,
  labelsIn: jsonLabels,

  compile(layout) {
    const [nameOf, valueOf] = [getterOf(layout.name), getterOf(layout.value)];
    return jsonRows({ time: "time", ...layout }, (tag, _subtopic, reject) => {
      const name = textOf(nameOf(tag));
      if (name !== undefined) return [{ name, value: valueOf(tag) ?? null }];
      reject("wrong-shape", `${quoted(tag)} has no "${layout.name}"`);
      return [];
    });
  },
};
