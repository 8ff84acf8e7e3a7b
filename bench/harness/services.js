import { writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { URLSearchParams } from "node:url";
import getPort from "get-port";
import { launch, scratchFolder } from "./processes.js";

const { fetch } = globalThis;
export const freePort = () => getPort({ host: "127.0.0.1" });
const answers = (url) =>
  fetch(url).then(
    ({ ok }) => ok,
    () => false,
  );

/** Its queue holds a whole flood, so that whatever is lost was lost by the subscriber. */
export async function startMosquitto() {
  const [port, path] = [await freePort(), join(scratchFolder(), "mosquitto.conf")];
  const settings = [
    `user ${userInfo().username}`,
    "max_queued_messages 1000000",
    "max_inflight_messages 5000",
    "set_tcp_nodelay true",
    `listener ${port} 127.0.0.1`,
    "allow_anonymous true",
  ];
  writeFileSync(path, `${settings.join("\n")}\n`);
  const mosquitto = await launch("mosquitto", ["-c", path], (output) => output.includes("running"));
  return { ...mosquitto, url: `mqtt://127.0.0.1:${port}` };
}

export async function startInflux() {
  const [port, folder] = [await freePort(), scratchFolder()];
  const settings = `
    reporting-disabled = true
    bind-address = "127.0.0.1:${await freePort()}"
    [meta]
    dir = "${folder}/meta"
    [data]
    dir = "${folder}/data"
    wal-dir = "${folder}/wal"
    query-log-enabled = false
    [monitor]
    store-enabled = false
    [http]
    bind-address = "127.0.0.1:${port}"
    log-enabled = false`;
  const [path, url] = [join(folder, "influxdb.conf"), `http://127.0.0.1:${port}`];
  writeFileSync(path, settings);
  const influx = await launch("influxd", ["-config", path], () => answers(`${url}/ping`));

  /** Gives the first value of the answer, if there is one. */
  async function ask(q, db = "") {
    const answer = await (await fetch(`${url}/query?${new URLSearchParams({ q, db })}`, { method: "POST" })).json();
    const error = answer.error ?? answer.results[0].error;
    if (error) throw new Error(`InfluxDB: ${error}`);
    return answer.results[0].series?.[0].values[0][1];
  }
  return { ...influx, url, ask };
}

/** `serve` on the built command, with a data folder of its own unless the flags name one. */
export async function startWhirlwatch(flags, ownNodeFlags = []) {
  const all = { data: scratchFolder(), port: await freePort(), "mqtt-port": await freePort(), ...flags };
  const args = Object.entries(all).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const url = `http://127.0.0.1:${all.port}`;
  // Such as --cpu-prof.
  const nodeFlags = [...ownNodeFlags, ...(process.env.BENCH_NODE_FLAGS?.split(" ") ?? [])];
  const server = await launch(process.execPath, [...nodeFlags, "dist/whirlwatch.js", "serve", ...args], () =>
    answers(`${url}/readyz`),
  );
  return { ...server, url, brokerUrl: all.broker ?? `mqtt://127.0.0.1:${all["mqtt-port"]}` };
}
