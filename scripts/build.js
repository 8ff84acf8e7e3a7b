// Builds dist/: the Prisma clients, the server's bundle with its types and schema, and the dashboard's pages.
// Unchanged parts are skipped. `npm run build -- server` leaves the pages as they are, which is much quicker.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { DIALECTS, schemaFor } from "./dialects.js";

const STAMPS = "node_modules/.cache/whirlwatch";
const CLIENTS = "server/storage/records/generated";
const PHYSICS = "server/library/physics.ts";
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

await step("database clients", ["prisma/schema.prisma"], CLIENTS, () => {
  const schema = readFileSync("prisma/schema.prisma", "utf8");
  mkdirSync(STAMPS, { recursive: true });
  rmSync(CLIENTS, { recursive: true, force: true });
  for (const dialect of DIALECTS) {
    const [path, output] = [join(STAMPS, `${dialect}.prisma`), resolve(CLIENTS, dialect === "sqlite" ? "" : dialect)];
    writeFileSync(path, schemaFor(dialect, schema).replace(/output += .*/, `output = ${JSON.stringify(output)}`));
    // Generating needs no schema engine, but Prisma tries to download one unless this names a file.
    run("node_modules/prisma/build/index.js", ["generate", "--schema", path], {
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      CHECKPOINT_DISABLE: "1",
    });
  }
});

await step("server", ["server", "simulators"], "dist/whirlwatch.js", async () => {
  mkdirSync("dist", { recursive: true });
  for (const name of readdirSync("dist")) if (name.endsWith(".js")) rmSync(join("dist", name));
  await build({
    entryPoints: {
      whirlwatch: "server/cli/main.ts",
      physics: PHYSICS,
      "drawing-worker": "server/runtime/threads/drawing-jobs.ts",
      "surface-worker": "server/runtime/threads/surface-worker.ts",
      "calibration-worker": "server/services/calibration/worker.ts",
      "store-worker": "server/storage/series/store-worker.ts",
      "analysis-worker": "server/runtime/threads/analysis-worker.ts",
    },
    outdir: "dist",
    bundle: true,
    // Each command loads only its own chunks.
    splitting: true,
    platform: "node",
    format: "esm",
    target: "node20",
    // mathjs is a dev dependency so that it is bundled: whole, it takes a second to load.
    external: Object.keys(dependencies),
  });
  const { default: typescript } = await import("typescript");
  writeFileSync("dist/physics.d.ts", typescript.transpileDeclaration(readFileSync(PHYSICS, "utf8"), {}).outputText);
  writeFileSync("dist/machine.schema.json", run("dist/whirlwatch.js", ["schema"]));
});

const dashboardSources = ["app", "server/shared", "next.config.js", "postcss.config.js"];
if (!process.argv.includes("server")) {
  await step("dashboard", dashboardSources, "dist/dashboard", () => {
    run("node_modules/next/dist/bin/next", ["build"], { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: "production" });
    rmSync("dist/dashboard", { recursive: true, force: true });
    cpSync("out", "dist/dashboard", { recursive: true });
  });
}

async function step(name, sources, product, make) {
  const stamp = join(STAMPS, name);
  const digest = digestOf([...sources, "package.json", "scripts/build.js"]);
  if (existsSync(product) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  console.error(`Building the ${name}…`);
  await make();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, digest);
}

function digestOf(sources) {
  const filesIn = (path) =>
    statSync(path).isFile() ? [path] : readdirSync(path).flatMap((name) => filesIn(join(path, name)));
  const hash = createHash("sha256");
  for (const file of sources.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  return hash.digest("hex");
}

/** Gives what it printed, and shows that only if it fails. */
function run(program, args, env) {
  const options = { env: { ...process.env, ...env }, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], options);
  if (status === 0) return stdout;
  console.error(stdout, stderr);
  process.exit(1);
}
