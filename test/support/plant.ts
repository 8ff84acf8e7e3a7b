import { setTimeout as sleep } from "node:timers/promises";
import mqtt from "mqtt";
import { expect, onTestFinished } from "vitest";

const MOST_IN_FLIGHT = 100;

/**
 * A gateway under load, which keeps each message until it is acknowledged and sends it again after a reconnection.
 * It counts 1, 2, 3… on two channels: one with times of its own, and one that is dated on arrival.
 */
export function busyGateway(url) {
  const client = mqtt.connect(url, { clientId: `gateway-${crypto.randomUUID()}`, clean: false, reconnectPeriod: 50 });
  client.on("error", () => {});
  const start = Date.now() - 3_600_000;
  const gateway = { sent: 0, acknowledged: 0 };
  let [isSending, allowed] = [true, 0];
  onTestFinished(() => ((isSending = false), client.endAsync(true)));

  const send = (topic, payload) =>
    client.publish(`whirlwatch/pump/${topic}`, JSON.stringify(payload), { qos: 1 }, (error) => {
      if (!error) gateway.acknowledged += 1;
      // mqtt.js gives back what it has not sent yet, if it loses a connection while it is still catching up.
      else if (!client.disconnecting) setImmediate(send, topic, payload);
    });
  void (async () => {
    for (; isSending; await sleep(10)) {
      for (
        let burst = 0;
        burst < 25 && gateway.sent < Math.min(allowed, gateway.acknowledged + MOST_IN_FLIGHT);
        burst++
      ) {
        const value = (gateway.sent += 2) / 2;
        send("power", { time: start + value, value });
        send("oilPressure", value);
      }
    }
  })();

  return Object.assign(gateway, {
    /** Sends this many more, about 5,000 a second. Without an end, a slow machine would overflow the broker's queue. */
    sendMore: (messages) => void (allowed = gateway.sent + messages),
    /** Waits until this many more messages are acknowledged, and leaves as many again on their way. */
    async progress(messages = 200) {
      gateway.sendMore(2 * messages);
      const target = gateway.acknowledged + messages;
      await expect.poll(() => gateway.acknowledged, { interval: 10 }).toBeGreaterThanOrEqual(target);
    },
    /** Stops, and waits until every message is acknowledged. */
    async finish() {
      isSending = false;
      await expect.poll(() => gateway.acknowledged).toBe(gateway.sent);
    },
    /** The count shows a loss or a double, and the mean shows one that the other would hide. */
    async expectAllStoredOnce(server) {
      await gateway.finish();
      const count = gateway.sent / 2;
      const whole = { count, min: 1, max: count, mean: expect.closeTo((count + 1) / 2, 6) };
      const stored = () => Promise.all(["power", "oilPressure"].map((channel) => server.stored("pump", channel)));
      await expect.poll(stored).toMatchObject([whole, whole]);
    },
  });
}
