import type { Decoder, Field } from "../decoder";
import { getterOf, leavesOf } from "../json-path";
import { IN_JSON, isPlainLayout, jsonRows, ROW_KEYS } from "../json-rows";
import { quoted } from "../text";

/** An object whose fields are named by their paths, or a list of such rows. */
export const json: Decoder = {
  ...IN_JSON,
  layout: { ...ROW_KEYS, values: "optional" },

  flatShape(layout, wanted) {
    const { time: timeKey = "time" } = layout;
    const isFlat = isPlainLayout(layout) && [timeKey, ...wanted].every(isPlainKey) && !wanted.includes(timeKey);
    return isFlat ? { timeKey } : undefined;
  },

  compile(layout, wanted) {
    const valuesOf = getterOf(layout.values);
    const paths = wanted?.map((name) => ({ name, get: getterOf(name) }));
    const read = jsonRows({ time: "time", ...layout }, (row, _subtopic, reject) => {
      const values = valuesOf(row) ?? row;
      if (typeof values !== "object" || values === null) {
        reject("wrong-shape", `${quoted(values)} is not an object`);
        return [];
      }
      if (!paths) return leavesOf(values);
      const fields: Field[] = [];
      for (const { name, get } of paths) {
        const value = get(values);
        if (value !== undefined) fields.push({ name, value });
      }
      return fields;
    });
    return (message, delivery) => read(isBareRow(message) ? [message] : message, delivery);
  },
};

/** A key that is no path, and that a list of rows does not have. */
const isPlainKey = (path: string): boolean => /^[a-z_][\w -]*$/i.test(path) && path !== "length";

/** `[92.4, 181]` is one row, whose fields are `[0]` and `[1]`. */
function isBareRow(message: unknown): boolean {
  return Array.isArray(message) && message.every((item) => typeof item !== "object" || item === null);
}
