/** Metadata for a record of numbers by fixed keys, which the OpenAPI document would otherwise leave unnamed. */
export const numberKeys = (keys: readonly string[]): { properties: object } => ({
  properties: Object.fromEntries(keys.map((key) => [key, { type: "number" }])),
});
