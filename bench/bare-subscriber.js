// The least that a subscriber on mqtt.js can do: it acknowledges and counts. node bench/bare-subscriber.js URL
import mqtt from "mqtt";

const client = await mqtt.connectAsync(process.argv[2]);
let count = 0;
client.on("message", () => {
  if (++count % 1000 === 0) console.log(count);
});
await client.subscribeAsync("whirlwatch/#", { qos: 1 });
console.log(count);
