import { once } from "node:events";
import { connect } from "node:net";
import { userInfo } from "node:os";
import { join } from "node:path";
import getPort, { portNumbers } from "get-port";
import { vi } from "vitest";
import { findProgram } from "./needs";
import { launch } from "./processes";
import { scratchFolder } from "./scratch";

const PATIENCE = { timeout: 60_000, interval: 100 };

/**
 * Outside the range that the system hands out, so that it stays free across a restart.
 * Each worker has a block of its own, and two runs at once seldom have the same blocks.
 */
export function freePort() {
  const first = 20_000 + 50 * ((7 * process.ppid + Number(process.env.VITEST_POOL_ID)) % 251);
  return getPort({ host: "127.0.0.1", port: portNumbers(first, first + 49) });
}

/** A service that is not running yet. `start` may be called again after `stop`. */
function service(url, run, isUp) {
  let running;
  return {
    url,
    async start() {
      running = run();
      await vi.waitFor(isUp, PATIENCE);
      return this;
    },
    stop: (signal = "SIGKILL") => running.stop(signal),
    signal: (name) => running.signal(name),
  };
}

/** `settings` follow those of a plain listener, which lets anyone in. */
export async function mosquitto(settings = "") {
  const port = await freePort();
  const config = `per_listener_settings true
user ${userInfo().username}
max_queued_messages 100000
max_inflight_messages 1000
listener ${port} 127.0.0.1
allow_anonymous true
${settings.replace(/^ +/gm, "")}
`;
  const path = join(scratchFolder({ "mosquitto.conf": config }), "mosquitto.conf");
  const isUp = async () => {
    const socket = connect(port, "127.0.0.1");
    await once(socket, "connect");
    socket.destroy();
  };
  return service(`mqtt://127.0.0.1:${port}`, () => launch(findProgram("mosquitto"), ["-c", path]), isUp);
}

export async function influxd({ needsPassword = false } = {}) {
  const [port, rpcPort, folder] = [await freePort(), await freePort(), scratchFolder()];
  const config = `
    reporting-disabled = true
    bind-address = "127.0.0.1:${rpcPort}"
    [meta]
    dir = "${folder}/meta"
    [data]
    dir = "${folder}/data"
    wal-dir = "${folder}/wal"
    [monitor]
    store-enabled = false
    [http]
    bind-address = "127.0.0.1:${port}"
    auth-enabled = ${needsPassword}
    log-enabled = false`;
  const path = join(scratchFolder({ "influxdb.conf": config }), "influxdb.conf");
  const url = `http://127.0.0.1:${port}`;
  return service(
    url,
    () => launch(findProgram("influxd"), ["-config", path]),
    () => fetch(`${url}/ping`),
  );
}
