import openapiTS, { astToString } from "openapi-typescript";
import { format, resolveConfig } from "prettier";

export const API_TYPES = "server/shared/api/openapi.d.ts";

const HEADER = "// Made from the server's OpenAPI document by `npm run contract`. Do not edit it.\n\n";

/** The text of the file that types the dashboard's requests. */
export async function apiTypesOf(document) {
  // A field that has a default may be left out of a request.
  const types = await openapiTS(usedPartOf(document), { defaultNonNullable: false, silent: true });
  return format(HEADER + astToString(types), { ...(await resolveConfig(API_TYPES)), filepath: API_TYPES });
}

/** Without the refusals, which are all alike, and the schemas that nothing refers to. Together they are half of it. */
function usedPartOf(document) {
  const whole = JSON.parse(JSON.stringify(document), (key, node) =>
    key === "responses"
      ? Object.fromEntries(Object.entries(node).filter(([status]) => status < 400))
      : asTupleIfFixed(node),
  );
  const isUsed = ([name]) => !name.endsWith("Input") || JSON.stringify(whole.paths).includes(`/schemas/${name}"`);
  const schemas = Object.entries(whole.components.schemas).filter(isUsed);
  return { ...whole, components: { schemas: Object.fromEntries(schemas.sort(([a], [b]) => (a < b ? -1 : 1))) } };
}

/** OpenAPI 3.0 can only write a tuple as an array of one length. */
function asTupleIfFixed(node) {
  if (node?.type !== "array" || !node.minItems || node.minItems !== node.maxItems) return node;
  const { items, minItems, ...rest } = node;
  const forms = items.anyOf ?? items.oneOf;
  return { ...rest, prefixItems: forms?.length === minItems ? forms : Array(minItems).fill(items) };
}
