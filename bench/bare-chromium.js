import { spawn } from "node:child_process";
import { once } from "node:events";

/**
 * Chromium with one tab, driven over its DevTools pipe. Playwright turns on the network inspector, which keeps each
 * response inside the page's process, and so would be measured as the page's own memory.
 */
export async function openBareTab(url, profile) {
  const flags = [
    "--headless",
    "--no-sandbox",
    "--remote-debugging-pipe",
    "--window-size=1440,1600",
    `--user-data-dir=${profile}`,
  ];
  const offline = [
    "--disable-background-networking",
    "--disable-component-update",
    "--no-first-run",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ];
  const chromium = spawn(process.env.CHROMIUM ?? "chromium", [...flags, ...offline, "about:blank"], {
    stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
  });
  const exited = once(chromium, "close");
  const waiting = new Map();
  let unread = "";
  chromium.stdio[4].setEncoding("utf8").on("data", (text) => {
    const messages = (unread + text).split("\0");
    unread = messages.pop();
    for (const message of messages.map((json) => JSON.parse(json))) waiting.get(message.id)?.(message);
  });

  async function send(method, params = {}, sessionId = undefined) {
    const id = waiting.size + 1;
    const answer = new Promise((resolve) => waiting.set(id, resolve));
    chromium.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    const { result, error } = await Promise.race([
      answer,
      exited.then(() => ({ error: { message: "Chromium has ended" } })),
    ]);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  const { targetId } = await send("Target.createTarget", { url });
  const { sessionId } = await send("Target.attachToTarget", { targetId, flatten: true });
  const toTab = (method, params) => send(method, params, sessionId);
  return {
    toBrowser: send,
    toTab,
    evaluate: async (expression) => (await toTab("Runtime.evaluate", { expression, returnByValue: true })).result.value,
    close: () => (chromium.kill(), exited),
  };
}
