// Loaded into a server, it lets a SIGUSR2 stop all work from reaching other threads, but for the calls to the store.
// A surface that is asked for after that is never built.
import { isMainThread, MessagePort } from "node:worker_threads";

if (isMainThread) {
  process.on("SIGUSR2", () => {
    const { postMessage } = MessagePort.prototype;
    MessagePort.prototype.postMessage = function (message, ...rest) {
      if (message?.call) postMessage.call(this, message, ...rest);
    };
    console.error("builds are stalled");
  });
}
