import type { Decoder } from "../decoder";
import { getterOf } from "../json-path";
import { IN_JSON, isPlainLayout, jsonRows, ROW_KEYS } from "../json-rows";
import { isObject } from "../parse-json";
import { quoted } from "../text";

const fieldOn = (subtopic: string): string => subtopic || "value";

/** One value to a topic: `92.4`, or `{"value": 92.4, "time": …}`. What the topic's wildcards match is its name. */
export const value: Decoder = {
  ...IN_JSON,
  layout: { ...ROW_KEYS, value: "optional" },
  fieldOn,
  flatShape: (layout, _wanted, subtopic) => (isPlainLayout(layout) ? { bareKey: fieldOn(subtopic) } : undefined),

  compile(layout) {
    const path = layout.value ?? "value";
    const valueOf = getterOf(path);
    return jsonRows({ time: "time", ...layout }, (row, subtopic, reject) => {
      const written = isObject(row) ? valueOf(row) : row;
      if (written !== undefined) return [{ name: fieldOn(subtopic), value: written }];
      reject("wrong-shape", `${quoted(row)} has no "${path}"`);
      return [];
    });
  },
};
