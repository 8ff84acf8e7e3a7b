import { once } from "node:events";
import { createServer } from "node:net";
import { causeOf, codeOf } from "../../lib/errors";
import { cannotListen } from "../../lib/network";
import { fault, ok, type Finding, type Patient } from "./finding";

export async function* checkPorts({ settings, isRunning }: Patient): AsyncGenerator<Finding> {
  const { host, port, mqttPort, broker } = settings;
  const ports = Object.entries({ "--port": port, ...(broker === undefined && { "--mqtt-port": mqttPort }) });
  if (broker === undefined && port === mqttPort && port !== 0) {
    yield fault(`--port and --mqtt-port are both ${port}`, "Give each its own.");
    return;
  }
  for (const [flag, number] of ports) {
    const listener = createServer().listen(number, host);
    try {
      await once(listener, "listening");
      await once(listener.close(), "close");
      yield ok(`${flag} ${number} is free`);
    } catch (error) {
      if (isRunning && codeOf(error) === "EADDRINUSE")
        yield ok(`${flag} ${number} is in use, and the server is running`);
      else yield { verdict: "fault", text: causeOf(cannotListen(number, flag, error)) };
    }
  }
}
