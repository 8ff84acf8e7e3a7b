import type { Server as HttpServer } from "node:http";
import { Server } from "socket.io";
import type { Alarm } from "../core/alarms/alarm";
import { alarmJson, suppressionJson, type SuppressionJson } from "../core/alarms/json";
import type { MachineView } from "../core/monitor/view";
import { repeat } from "../lib/repeat";
import type { ClientEvents, LiveEvents, Snapshot } from "../shared/api/events";
import { followingSchema, MachineFeed, ROUNDS_A_SECOND, type Reader } from "./machine-feed";
import type { Parts } from "./parts";
import { SocketGate } from "./socket-gate";
import { dropStalledClients } from "./stalled-clients";
import { statusOf } from "./status";

const [TILES_ROOM, SUMMARIES_ROOM] = ["tiles", "summaries"];

export function startLive(http: HttpServer, parts: Parts): { stop: () => Promise<void> } {
  const { overview, machineRegistry } = parts;
  const gate = new SocketGate(parts);
  const io = new Server<ClientEvents, LiveEvents>(http, {
    serveClient: false,
    allowRequest: gate.allowRequest,
  });
  dropStalledClients(io);
  gate.guard(io);

  const feed = new MachineFeed(overview, machineRegistry, {
    tiles: (tiles) => io.to(TILES_ROOM).emit("tiles", tiles),
    summaries: (changes) => io.to(SUMMARIES_ROOM).emit("summaries", changes),
  });
  const suppressions = (): SuppressionJson[] => overview.suppressions().map(suppressionJson);
  const snapshot = (machines: MachineView[]): Snapshot => ({
    machines,
    alarms: overview.openAlarms().map(alarmJson),
    suppressions: suppressions(),
    status: statusOf(parts),
  });

  /** Drawn a few at a time before a client is let in, since it must hear nothing before its snapshot. */
  const firstViews = new WeakMap<object, MachineView[]>();
  io.use((socket, letIn) => {
    feed.draw(machineRegistry.ids()).then((views) => {
      firstViews.set(socket, views);
      letIn();
    }, letIn);
  });
  io.on("connection", (socket) => {
    // Until its `follow` comes, a client would otherwise be sent every machine again.
    const following = socket.handshake.auth.willFollow === true ? { machines: [] } : undefined;
    const reader: Reader = { following, has: new Map(), send: (views) => socket.emit("machines", views) };
    socket.emit("snapshot", snapshot(firstViews.get(socket) ?? []));
    firstViews.delete(socket);
    feed.readers.add(reader);
    socket.on("disconnect", () => feed.readers.delete(reader));
    socket.on("follow", (asked: unknown) => {
      const { data } = followingSchema.safeParse(asked);
      if (!data) return void socket.disconnect(true);
      if (data.summaries && !reader.following?.summaries) {
        feed.sendSummaries(feed.summaries.missing(machineRegistry.ids()));
        socket.emit("summaries", feed.summaries.all);
      }
      void (data.summaries ? socket.join(SUMMARIES_ROOM) : socket.leave(SUMMARIES_ROOM));
      void (data.tiles ? socket.join(TILES_ROOM) : socket.leave(TILES_ROOM));
      feed.follow(reader, data);
    });
  });
  overview.events.on("alarm", (alarm: Alarm) => io.emit("alarm", alarmJson(alarm)));
  overview.events.on("suppression", () => io.emit("suppressions", suppressions()));
  let reset: NodeJS.Immediate | undefined;
  overview.events.on("reset", () => {
    // Many machines may be retired at once.
    clearImmediate(reset);
    reset = setImmediate(() => {
      sendSnapshots().catch((error: unknown) => parts.log.error(error, "cannot send the screens a snapshot"));
    });
  });
  async function sendSnapshots(): Promise<void> {
    if (feed.readers.size > 0) io.emit("snapshot", snapshot(await feed.draw(machineRegistry.ids())));
    for (const { has } of feed.readers) has.clear();
    feed.summaries.forget();
  }
  const loops = [
    repeat(500, () => gate.sweep()),
    repeat(1000 / ROUNDS_A_SECOND, () => feed.sendRound()),
    machineRegistry.onChange((ids) => feed.noteEdits(ids)),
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
