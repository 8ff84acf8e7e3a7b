import { once } from "node:events";
import { createServer } from "node:http";
import { Server } from "socket.io";
import { io as connect } from "socket.io-client";
import { expect, onTestFinished, test } from "vitest";
import { dropStalledClients } from "../../server/api/stalled-clients";

test("a browser that stops reading is dropped before much piles up for it, and another gets every update", async () => {
  const http = createServer();
  const io = new Server(http);
  dropStalledClients(io);
  await once(http.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${http.address().port}`;
  const [stalled, reading] = [0, 1].map(() => connect(url, { transports: ["websocket"], forceNew: true }));
  await Promise.all([once(stalled, "connect"), once(reading, "connect")]);
  const { ws } = stalled.io.engine.transport;
  onTestFinished(() => (ws.terminate(), stalled.close(), reading.close(), io.close()));
  ws.pause();

  const megabyte = "x".repeat(1 << 20);
  for (let sent = 0; io.engine.clientsCount === 2; sent++) {
    // What the system's own buffers hold comes on top of the server's 8 MiB.
    expect(sent).toBeLessThan(40);
    io.emit("machines", sent, megabyte);
    expect((await once(reading, "machines"))[0]).toBe(sent);
  }
  expect([...io.sockets.sockets.keys()]).toEqual([reading.id]);
});
