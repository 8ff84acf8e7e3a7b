import { Buffer } from "node:buffer";
import { once } from "node:events";
import { connect } from "node:net";
import { performance } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { URL } from "node:url";
import { generate } from "mqtt-packet";
import { idOf } from "./fleet.js";

/** Writes QoS 1 packets straight onto a socket, since an MQTT client would be slower than what it is to measure. */
export async function connectPublisher(url) {
  const socket = connect({ host: "127.0.0.1", port: Number(new URL(url).port), noDelay: true });
  socket.write(generate({ cmd: "connect", clientId: "bench-publisher", keepalive: 0 }));
  await once(socket, "data");
  socket.resume();
  let packets = 0;
  return {
    packetOf: (rig, rows) =>
      generate({
        cmd: "publish",
        topic: `whirlwatch/${idOf(rig)}`,
        payload: JSON.stringify(rows),
        qos: 1,
        messageId: 1 + (packets++ % 0xffff),
      }),
    send: (some) => socket.write(Buffer.concat(some)),
    close: () => socket.destroy(),
  };
}

/** Sends `count` packets evenly, with those that are due each millisecond or so. */
export async function sendPaced(publisher, { count, perSecond }, packetAt) {
  const start = performance.now();
  for (let sent = 0; sent < count; await sleep(1)) {
    const due = Math.min(count, Math.floor(((performance.now() - start) * perSecond) / 1000));
    publisher.send(Array.from({ length: due - sent }, (_, index) => packetAt(sent + index)));
    sent = due;
  }
}
