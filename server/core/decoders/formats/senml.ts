import { z } from "zod";
import { isPauseDue, type Steps } from "../../../lib/steps";
import { isTooMany, LONGEST_NAME, type Decoder, type Reject, type Row } from "../decoder";
import { isObject, parseJson } from "../parse-json";
import { quoted } from "../text";

/** A smaller time counts from now, in seconds. */
const FIRST_ABSOLUTE_TIME = 2 ** 28;
/** RFC 8428's own version is 10. RFC 9100 adds 16 to it for the secondary units. */
const isKnownVersion = (version: number): boolean => version <= 10 || version === 26;
/** Each takes a while to understand. */
export const MOST_UNITS = 100;
/** Where SenML spells a unit otherwise than a machine file does. */
const SPELLINGS = new Map([
  ["Cel", "degC"],
  ["1/s", "Hz"],
]);

const recordSchema = z
  .object({
    bn: z.string().max(LONGEST_NAME),
    bt: z.number(),
    bu: z.string().max(20),
    bv: z.number(),
    bver: z.number(),
    n: z.string(),
    t: z.number(),
    u: z.string().max(20),
    v: z.unknown(),
    vb: z.boolean(),
    vs: z.string(),
  })
  .partial();

type SenmlRecord = z.output<typeof recordSchema>;

/** SenML in JSON (RFC 8428). A field's name is its record's base name and name together. */
export const senml: Decoder<SenmlRecord[]> = {
  layout: {},
  hasUnits: true,
  parse: parsePack,

  compile: () =>
    function* (pack, { now }) {
      const rows: Row[] = [];
      // A base field holds until a later record gives it again.
      let base: SenmlRecord = {};
      for (const [index, record] of pack.entries()) {
        if (isPauseDue(index)) yield;
        const { bn = base.bn, bt = base.bt, bu = base.bu, bv = base.bv, n = "", t = 0, u = bu, v, vb, vs } = record;
        base = { bn, bt, bu, bv };
        const value = typeof v === "number" ? v + (bv ?? 0) : v === undefined ? (vb ?? vs) : v;
        if (value === undefined) continue;
        const seconds = (bt ?? 0) + t;
        rows.push({
          time: seconds === 0 ? undefined : seconds < FIRST_ABSOLUTE_TIME ? now + seconds : seconds,
          fields: [{ name: (bn ?? "") + n, value, unit: u && (SPELLINGS.get(u) ?? u) }],
        });
      }
      return { rows };
    },
};

/** One wrong record refuses its pack, since the later ones may rest on its base fields. */
function* parsePack(payload: Buffer, reject: Reject): Steps<SenmlRecord[] | undefined> {
  const json = yield* parseJson(payload, reject);
  if (json === undefined) return undefined;
  const records: unknown[] = Array.isArray(json) ? json : [json];
  if (isTooMany(records.length, reject)) return undefined;
  const pack: SenmlRecord[] = [];
  for (const written of records) {
    if (isPauseDue(pack.length)) yield;
    const { data } = recordSchema.safeParse(written);
    // A label that ends in an underscore must be understood, and none is defined.
    const isExtended = isObject(written) && Object.keys(written).some((label) => label.endsWith("_"));
    if (!data || isExtended || !isKnownVersion(data.bver ?? 10)) {
      reject("wrong-shape", `${quoted(written)} is not a record of SenML as RFC 8428 has it`);
      return undefined;
    }
    pack.push(data);
  }
  if (new Set(pack.map(({ u, bu }) => u ?? bu)).size <= MOST_UNITS) return pack;
  reject("too-large", `a SenML pack has ${MOST_UNITS} different units at most`);
  return undefined;
}
