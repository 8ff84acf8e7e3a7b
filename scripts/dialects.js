/** Prisma takes one provider in a schema, so PostgreSQL's schema is SQLite's with that word changed. */
export const DIALECTS = ["sqlite", "postgresql"];

export const schemaFor = (dialect, schema) => schema.replace('provider = "sqlite"', `provider = "${dialect}"`);
