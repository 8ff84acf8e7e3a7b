import type { Decoder } from "./decoder";
import { influx } from "./formats/influx";
import { json } from "./formats/json";
import { senml } from "./formats/senml";
import { sparkplug } from "./formats/sparkplug";
import { tags } from "./formats/tags";
import { value } from "./formats/value";

const REGISTERED = {
  value,
  json,
  tags,
  influx,
  senml,
  sparkplug,
};

export type Format = keyof typeof REGISTERED;
export const FORMATS = Object.keys(REGISTERED) as Format[];

/** What a decoder parses goes only to its own readers, so nobody else needs its type. */
export const decoderOf = (format: Format): Decoder => REGISTERED[format] as Decoder;
