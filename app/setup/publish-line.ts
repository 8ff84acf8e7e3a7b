export interface Publishing {
  /** As the server's status gives it. */
  broker: string;
  /** The name that this browser reached the server by. */
  serverName: string;
  needsPassword: boolean;
  topic: string;
  values: Record<string, number>;
}

/** A `mosquitto_pub` line for a POSIX shell. What is in capitals is for its user to fill in. */
export function publishLine({ broker, serverName, needsPassword, topic, values }: Publishing): string {
  const { protocol, hostname, port } = new URL(broker);
  const isTls = ["mqtts:", "wss:"].includes(protocol);
  // A broker that listens on every address is reached as the dashboard is.
  const host = (["0.0.0.0", "[::]"].includes(hostname) ? serverName : hostname).replace(/^\[|\]$/g, "");
  // mosquitto_pub has no WebSocket, so it needs such a broker's plain port.
  const mqttPort = protocol.startsWith("ws") ? "PORT" : port || (isTls ? "8883" : "1883");
  return [
    `mosquitto_pub -h ${host} -p ${mqttPort}`,
    ...(isTls ? ["--cafile CA.pem"] : []),
    ...(needsPassword ? ["-u DEVICE -P PASSWORD"] : []),
    `-q 1 -t ${topic} -m '${JSON.stringify(values)}'`,
  ].join(" ");
}
