import type { Server as HttpServer } from "node:http";
import { Server } from "socket.io";
import type { Alarm } from "../alarms/alarm";
import { alarmJson, suppressionJson, type AlarmJson, type SuppressionJson } from "../alarms/json";
import type { MachineView } from "../monitor/view";
import { repeat } from "../repeat";
import type { Parts } from "./parts";
import { SocketGate } from "./socket-gate";
import { dropStalledClients } from "./stalled-clients";
import { statusOf, type Status } from "./status";

export interface Snapshot {
  machines: MachineView[];
  /** The open ones. */
  alarms: AlarmJson[];
  suppressions: SuppressionJson[];
  status: Status;
}

/** What the server sends over socket.io. It listens for nothing. */
export interface LiveEvents {
  /** On connecting, and when a machine is retired. It replaces all that came before. */
  snapshot: (snapshot: Snapshot) => void;
  /** Those that have changed, four times a second at most. */
  machines: (machines: MachineView[]) => void;
  /** Each change, at once. */
  alarm: (alarm: AlarmJson) => void;
  /** All shelves and all machines that are out of service, when one of them begins or ends. */
  suppressions: (suppressions: SuppressionJson[]) => void;
  /** Each second, so that its absence shows a lost connection. */
  status: (status: Status) => void;
}

export function startLive(http: HttpServer, parts: Parts): { stop: () => Promise<void> } {
  const { overview } = parts;
  const gate = new SocketGate(parts);
  const io = new Server<Record<string, never>, LiveEvents>(http, {
    serveClient: false,
    allowRequest: gate.allowRequest,
  });
  dropStalledClients(io);
  gate.follow(io);

  /** The JSON of each machine as every client has it. */
  let sent = new Map<string, string>();
  const suppressions = (): SuppressionJson[] => overview.suppressions().map(suppressionJson);
  const snapshot = (): Snapshot => ({
    machines: overview.views(),
    alarms: overview.openAlarms().map(alarmJson),
    suppressions: suppressions(),
    status: statusOf(parts),
  });

  function sendMachines(): void {
    if (io.engine.clientsCount === 0) return;
    const views = overview.views();
    const before = sent;
    sent = new Map(views.map((view) => [view.id, JSON.stringify(view)]));
    const changed = views.filter(({ id }) => sent.get(id) !== before.get(id));
    if (changed.length > 0) io.emit("machines", changed);
  }

  io.on("connection", (socket) => {
    socket.emit("snapshot", snapshot());
    // The newcomer may hold a state that the others never got.
    sent.clear();
  });
  overview.events.on("alarm", (alarm: Alarm) => io.emit("alarm", alarmJson(alarm)));
  overview.events.on("suppression", () => io.emit("suppressions", suppressions()));
  overview.events.on("reset", () => io.emit("snapshot", snapshot()));
  const loops = [
    repeat(500, () => gate.sweep()),
    repeat(250, sendMachines),
    repeat(1000, () => io.emit("status", statusOf(parts))),
  ];

  return {
    async stop() {
      await Promise.all(loops.map((stop) => stop()));
      // A client does not come back from a disconnect, but it does from a closed transport.
      io.engine.close();
    },
  };
}
