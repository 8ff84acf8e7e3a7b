// Writes the migration from the schema as last committed to the schema as it is now: npm run migration -- NAME
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { DIALECTS } from "./dialects.js";
import { schemaDiff } from "./schema-diff.js";

const [name] = process.argv.slice(2);
if (!/^\w+$/.test(name ?? "")) {
  console.error("Name the migration: npm run migration -- add_users");
  process.exit(2);
}

const committed = spawnSync("git", ["show", "HEAD:prisma/schema.prisma"], { encoding: "utf8" });
const [before, after] = [
  committed.status === 0 ? committed.stdout : undefined,
  readFileSync("prisma/schema.prisma", "utf8"),
];
const folder = `prisma/migrations/${String(readdirSync("prisma/migrations").length + 1).padStart(4, "0")}_${name}`;
mkdirSync(folder);
for (const dialect of DIALECTS) writeFileSync(`${folder}/${dialect}.sql`, await schemaDiff(dialect, before, after));
console.log(`Wrote ${folder}`);
