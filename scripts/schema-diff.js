// Prisma's schema engine as WebAssembly, since its native build is a download that may not be reachable.
import { readFileSync } from "node:fs";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import { schemaFor } from "./dialects.js";

const wasm = new WebAssembly.Module(readFileSync("node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm"));
const { exports } = new WebAssembly.Instance(wasm, { "./schema_engine_bg.js": bindings });
bindings.__wbg_set_wasm(exports);
exports.__wbindgen_start?.();

/** The SQL that takes a database from one Prisma schema to another. With no `before`, from nothing. */
export async function schemaDiff(dialect, before, after) {
  const side = (content) =>
    content === undefined
      ? { tag: "empty" }
      : { tag: "schemaDatamodel", files: [{ path: "schema.prisma", content: schemaFor(dialect, content) }] };
  // The engine takes its dialect from an adapter, and asks the database nothing when it compares two schemas.
  const factory = Object.assign(new PrismaLibSql({ url: ":memory:" }), {
    provider: dialect === "sqlite" ? dialect : "postgres",
  });
  const adapter = bindMigrationAwareSqlAdapterFactory(factory);
  const engine = await bindings.SchemaEngine.new(
    { datamodels: [["schema.prisma", schemaFor(dialect, after)]] },
    () => {},
    adapter,
  );
  const filters = { externalTables: [], externalEnums: [] };
  const { stdout } = await engine.diff({ from: side(before), to: side(after), script: true, exitCode: null, filters });
  return stdout;
}
