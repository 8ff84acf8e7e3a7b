// What a row allocates in steady running, from the socket's bytes to the journal, with physics and alarms on.
// node bench/allocation.js [--rows-a-message N] [--rigs N] [--seconds N] [--embedded] [--functions], after a build.
// It counts the JavaScript heap of the server's main thread, and needs mosquitto unless it is given --embedded.
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { machineFolder, rowOf, ROWS_A_SECOND } from "./harness/fleet.js";
import { connectPublisher, sendPaced } from "./harness/publisher.js";
import { startMosquitto, startWhirlwatch } from "./harness/services.js";

const { fetch } = globalThis;
const ROWS_SENT_A_SECOND = 5000;
/** Long enough for the surfaces to be built and the code to be optimised. */
const WARM_UP_SECONDS = 12;
const ORIGIN = Date.now() - 3600_000;

const { values: flags } = parseArgs({
  options: {
    "rows-a-message": { type: "string", default: "1" },
    rigs: { type: "string", default: "100" },
    seconds: { type: "string", default: "8" },
    embedded: { type: "boolean" },
    functions: { type: "boolean" },
  },
});
const [rowsAMessage, rigs] = [Number(flags["rows-a-message"]), Number(flags.rigs)];

const broker = flags.embedded ? undefined : await startMosquitto();
const probe = ["--import", "./bench/harness/allocation-probe.js"];
const server = await startWhirlwatch(
  { machines: machineFolder(rigs, 1), ...(broker && { broker: broker.url }) },
  probe,
);
const publisher = await connectPublisher(server.brokerUrl);
let sent = 0;

await send(WARM_UP_SECONDS);
await ask(/^sampling$/m);
const rows = await send(Number(flags.seconds));
const { total, most } = JSON.parse((await ask(/^allocated (.*)\n/m))[1]);

if (flags.functions) for (const [name, bytes] of most) console.log(`${(bytes / rows).toFixed(0).padStart(6)}  ${name}`);
console.log(`${Math.round(total / rows)} bytes a row, over ${rows} rows in messages of ${rowsAMessage}`);
publisher.close();
await server.stop();
await broker?.stop();

/** Gives the number of rows, once the server has received them all. */
async function send(seconds) {
  const perSecond = ROWS_SENT_A_SECOND / rowsAMessage;
  const count = Math.round(seconds * perSecond);
  await sendPaced(publisher, { count, perSecond }, () => {
    const [rig, first] = [sent % rigs, Math.floor(sent++ / rigs) * rowsAMessage];
    const rowAt = (step) => rowOf(rig, step, ORIGIN + (1000 * step) / ROWS_A_SECOND);
    const some = Array.from({ length: rowsAMessage }, (_, index) => rowAt(first + index));
    return publisher.packetOf(rig, rowsAMessage === 1 ? some[0] : some);
  });
  do await sleep(500);
  while ((await received()) < sent);
  return count * rowsAMessage;
}

async function received() {
  const metrics = await (await fetch(`${server.url}/metrics`)).text();
  return Number(/^whirlwatch_messages_total (\d+)/m.exec(metrics)[1]);
}

async function ask(answer) {
  server.signal("SIGUSR2");
  while (!answer.test(server.output())) await sleep(50);
  return answer.exec(server.output());
}
