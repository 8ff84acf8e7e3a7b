// The services that only several workers need.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cpuSecondsOf, launch, scratchFolder } from "./processes.js";
import { freePort } from "./services.js";

const DEBIAN_POSTGRESQL = "/usr/lib/postgresql";

export async function startPostgresql() {
  const programs = join(DEBIAN_POSTGRESQL, readdirSync(DEBIAN_POSTGRESQL).sort().at(-1), "bin");
  const [port, folder] = [await freePort(), scratchFolder()];
  // It refuses to run as root.
  const options = { cwd: folder, ...(process.getuid() === 0 && { uid: 65534, gid: 65534 }) };
  chmodSync(dirname(folder), 0o711);
  chmodSync(folder, 0o777);
  execFileSync(
    join(programs, "initdb"),
    ["-D", "data", "-U", "bench", "--auth=trust", "--no-locale", "-E", "UTF8"],
    options,
  );
  const args = ["-D", "data", "-p", port, "-h", "127.0.0.1", "-k", ""];
  const server = await launch(
    join(programs, "postgres"),
    args,
    (output) => output.includes("ready to accept"),
    options,
  );
  const sessions = () => readFileSync(`/proc/${server.pid}/task/${server.pid}/children`, "utf8").trim().split(" ");
  return {
    url: `postgresql://bench@127.0.0.1:${port}/postgres`,
    cpuSeconds: () => sessions().reduce((sum, pid) => sum + cpuSecondsOf(pid), 0),
    stop: () => server.stop("SIGQUIT"),
  };
}

/** Three nodes with JetStream, which NATS keeps MQTT sessions in. */
export async function startNatsCluster() {
  const threePorts = async () => [await freePort(), await freePort(), await freePort()];
  const [ports, routes, mqttPorts] = [await threePorts(), await threePorts(), await threePorts()];
  const start = async (port, index) => {
    const folder = scratchFolder();
    const settings = `
      server_name: node${index}
      listen: "127.0.0.1:${port}"
      jetstream { store_dir: "${folder}" }
      cluster { name: plant, listen: "127.0.0.1:${routes[index]}", routes: [${routes.map((each) => `"nats://127.0.0.1:${each}"`)}] }
      mqtt { listen: "127.0.0.1:${mqttPorts[index]}", ack_wait: "5s" }`;
    writeFileSync(join(folder, "nats.conf"), settings);
    const node = await launch("nats-server", ["-c", join(folder, "nats.conf")], (output) =>
      /metadata leader/.test(output),
    );
    return { ...node, url: `mqtt://127.0.0.1:${mqttPorts[index]}` };
  };
  return Promise.all(ports.map(start));
}
