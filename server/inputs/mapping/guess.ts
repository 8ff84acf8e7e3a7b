import { decoderOf } from "../../core/decoders/decoders";
import { getterOf, leavesOf } from "../../core/decoders/json-path";
import { isObject, parseJson } from "../../core/decoders/parse-json";
import { isSparkplugTopic } from "../../core/decoders/sparkplug-topic";
import { PRESET_NAMES, PRESETS, type Preset } from "../../core/machines/sources/presets";

const NAMES_A_TIME = /(^|\.)(t|ts|time|timestamp\w*|datetime)$/i;
import { finish } from "../../lib/steps";

const ignore = (): void => undefined;
const firstOf = (json: unknown): unknown => (Array.isArray(json) ? json[0] : json);

/** The keys of a source that would probably read this payload, as a machine file has them. */
export function guessFeed(topic: string, payload: Buffer): Record<string, string> {
  if (isSparkplugTopic(topic)) return { topic, format: "sparkplug" };
  const json = finish(parseJson(payload, ignore));
  if (json === undefined)
    return { topic, format: finish(decoderOf("influx").parse(payload, ignore)) ? "influx" : "value" };

  const preset = PRESET_NAMES.find((name) => fits(PRESETS[name], json));
  if (preset) return { topic, preset };
  const row = firstOf(json);
  if (!isObject(row)) return { topic, format: Array.isArray(json) && json.length > 1 ? "json" : "value" };
  if (Array.isArray(json) && ("bn" in row || ("n" in row && "v" in row))) return { topic, format: "senml" };

  const time = leavesOf(row).find(({ name }) => NAMES_A_TIME.test(name))?.name;
  return { topic, format: "value" in row ? "value" : "json", ...(time !== undefined && time !== "time" && { time }) };
}

function fits({ layout: { rows, values, name, value, time } }: Preset, json: unknown): boolean {
  const row = firstOf(rows === undefined ? json : getterOf(rows)(json));
  // A tag is known by its name and its value, and need have no time.
  const paths = name === undefined ? [values, value, time] : [name, value];
  return paths.every((path) => path === undefined || getterOf(path)(row) !== undefined);
}
