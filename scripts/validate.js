// Rewrites the validation table in docs/physics.md: npm run validate. With --check, fails if it is out of date.
import { readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { validationTable } from "./validation-table.js";

const PAGE = "docs/physics.md";
const before = readFileSync(PAGE, "utf8");
const filled = before.replace(/(?<=<!-- validation -->).*(?=<!-- \/validation -->)/s, `\n\n${validationTable()}\n\n`);
const after = await format(filled, { ...(await resolveConfig(PAGE)), filepath: PAGE });

if (!process.argv.includes("--check")) writeFileSync(PAGE, after);
else if (after !== before) {
  console.error(`The validation table in ${PAGE} is out of date. Run: npm run validate`);
  process.exitCode = 1;
}
