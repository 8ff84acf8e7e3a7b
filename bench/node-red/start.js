import { execFileSync } from "node:child_process";
import { existsSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { URL } from "node:url";
import { launch, scratchFolder } from "../harness/processes.js";
import { freePort } from "../harness/services.js";

const MODULES = join(import.meta.dirname, "node_modules");
const PROGRAM = join(MODULES, "node-red/red.js");

export function installNodeRed() {
  if (existsSync(PROGRAM)) return;
  console.error("Installing Node-RED in bench/node-red…");
  const args = ["ci", "--ignore-scripts", "--no-audit", "--no-fund", "--prefix", import.meta.dirname];
  execFileSync("npm", args, { stdio: ["ignore", "ignore", "inherit"] });
}

/** With no editor, and nothing that calls home. */
export async function startNodeRed(places) {
  const folder = scratchFolder();
  const settings = {
    uiHost: "127.0.0.1",
    uiPort: await freePort(),
    httpAdminRoot: false,
    flowFile: "flows.json",
    credentialSecret: false,
    telemetry: { enabled: false, updateNotification: false },
    externalModules: { autoInstall: false, palette: { allowInstall: false } },
  };
  writeFileSync(join(folder, "settings.js"), `module.exports = ${JSON.stringify(settings)};`);
  writeFileSync(join(folder, "flows.json"), JSON.stringify(flowOf(places)));
  symlinkSync(MODULES, join(folder, "node_modules"));
  return launch(process.execPath, [PROGRAM, "--no-telemetry", "--userDir", folder], (output) =>
    output.includes("Connected to broker"),
  );
}

const THRESHOLD = `
const { time, ...fields } = msg.payload;
const point = { measurement: "whirlwatch", tags: { machine: msg.topic.slice(11) }, fields, timestamp: time };
return [{ payload: point }, fields.speed > 100 ? { topic: msg.topic, payload: "too fast" } : null];`;

/** mqtt in → json → a threshold → join 1,000 → InfluxDB batch. */
function flowOf({ brokerUrl, influxUrl, database }) {
  const chain = [
    { type: "mqtt in", broker: "broker", topic: "whirlwatch/#", qos: "1", datatype: "utf8" },
    { type: "json", property: "payload", action: "obj" },
    { type: "function", func: THRESHOLD, outputs: 2 },
    { type: "join", mode: "custom", build: "array", property: "payload", propertyType: "msg", count: "1000" },
    { type: "influxdb batch", influxdb: "influx", precision: "ms" },
  ];
  const wiresOf = (index) => (index + 1 < chain.length ? [[`node${index + 1}`]] : []);
  return [
    { id: "tab", type: "tab" },
    { id: "broker", type: "mqtt-broker", broker: "127.0.0.1", port: new URL(brokerUrl).port, cleansession: true },
    { id: "influx", type: "influxdb", hostname: "127.0.0.1", port: new URL(influxUrl).port, database },
    ...chain.map((node, index) => ({ id: `node${index}`, z: "tab", x: 0, y: 0, wires: wiresOf(index), ...node })),
  ];
}
