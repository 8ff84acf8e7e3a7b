const BOUNDS = ["format", "default", "minimum", "maximum", "minLength", "maxLength", "minItems", "maxItems"];

/**
 * A JSON Schema as a line for each field and each choice. `side` is "takes" or "gives". What is taken also has a line
 * for all that it needs, so that a new required field changes a line, and is not a mere addition.
 */
export function schemaFacts(schema, path, side, onReference = () => {}) {
  const within = (inner, innerPath) => schemaFacts(inner, innerPath, side, onReference);
  if (schema.$ref) {
    const name = schema.$ref.split("/").at(-1);
    onReference(name, side);
    return [`${path}: ${name}`];
  }
  if (schema.allOf) return schema.allOf.flatMap((part) => within(part, path)).map((fact) => orNull(fact, path, schema));

  const forms = schema.oneOf ?? schema.anyOf;
  if (forms) {
    const facts = forms.flatMap((form, index) => within(form, `${path}<${tagOf(form) ?? index}>`));
    return [orNull(`${path}: one of several`, path, schema), ...facts];
  }

  const { type = "anything", properties, required = [], items, additionalProperties: others } = schema;
  const bounds = BOUNDS.filter((key) => key in schema && (side === "takes" || key === "format"));
  const kind = [[type].flat().join(" or "), ...bounds.map((key) => `${key} ${JSON.stringify(schema[key])}`)];
  const isUnsure = (key) => side === "gives" && !required.includes(key);
  return [
    orNull(`${path}: ${kind.join(", ")}`, path, schema),
    ...choicesOf(schema).map((choice) => `${path} may be ${JSON.stringify(choice)}`),
    ...(properties && side === "takes" ? [`${path} needs ${required.toSorted().join(", ") || "nothing"}`] : []),
    ...Object.entries(properties ?? {}).flatMap(([key, inner]) =>
      within(inner, `${path}.${key}${isUnsure(key) ? "?" : ""}`),
    ),
    ...(items ? within(items, `${path}[]`) : []),
    ...(typeof others === "object" ? within(others, `${path}.*`) : []),
  ];
}

const orNull = (fact, path, { nullable }) => (nullable && fact.startsWith(`${path}: `) ? `${fact} or null` : fact);
const choicesOf = (schema) => schema.enum ?? ("const" in schema ? [schema.const] : []);

/** The value that tells one form of a union from the others, so that their order does not count. */
const tagOf = ({ properties = {} }) =>
  Object.values(properties)
    .map(choicesOf)
    .find(({ length }) => length === 1)?.[0];

export function openApiFacts({ paths, components }) {
  const named = new Map();
  const factsOf = (schema, path, side) =>
    schemaFacts(schema, path, side, (name, by) => named.set(`${name} ${by}`, [name, by]));
  const bodies = (content = {}, path, side) =>
    Object.values(content).flatMap(({ schema = {} }) => factsOf(schema, path, side));

  const facts = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { parameters = [], requestBody, responses }]) => {
      const route = `${path} ${method.toUpperCase()}`;
      const needed = [
        ...parameters
          .filter(({ required }) => required)
          .map(({ name }) => name)
          .sort(),
        ...(requestBody?.required ? ["a body"] : []),
      ];
      return [
        `${route} needs ${needed.join(", ") || "nothing"}`,
        ...parameters.flatMap(({ name, in: place, schema }) => factsOf(schema, `${route} ${place}.${name}`, "takes")),
        ...bodies(requestBody?.content, `${route} body`, "takes"),
        ...Object.entries(responses).flatMap(([status, { content }]) => bodies(content, `${route} ${status}`, "gives")),
      ];
    }),
  );
  // A map's iterator also reaches what is added meanwhile, so this follows references to their end.
  for (const [name, side] of named.values()) facts.push(...factsOf(components.schemas[name], name, side));
  return facts;
}
