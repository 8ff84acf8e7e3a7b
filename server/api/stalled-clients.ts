import type { Server } from "socket.io";

const MOST_UNSENT_CHARACTERS = 8 * 1024 * 1024;

/** Drops a browser that has stopped reading, before its updates pile up. It gets a snapshot when it comes back. */
export function dropStalledClients(io: Server): void {
  io.on("connection", ({ conn }) => {
    let unsent = 0;
    // The transport takes more only once it has written what it had.
    conn.on("flush", () => (unsent = 0));
    conn.on("packetCreate", ({ data }: { data?: unknown }) => {
      if (unsent > MOST_UNSENT_CHARACTERS) conn.close(true);
      else if (typeof data === "string") unsent += data.length;
    });
  });
}
