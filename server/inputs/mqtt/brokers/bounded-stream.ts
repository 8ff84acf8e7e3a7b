import { Duplex } from "node:stream";
import type { PacketFramer } from "./packet-framer";

/** Of messages that wait for the disk. */
const MOST_UNSTORED_BYTES = 2 * 1024 * 1024;
const MOST_UNSENT_BYTES = 16 * 1024 * 1024;
/** A read this large has more behind it. */
const FULL_READ = 16 * 1024;

/** About what a message holds in memory. */
export const weightOf = (payload: Buffer): number => payload.length + 256;

/** An MQTT connection that can take neither all of the server's memory nor all of its time. */
export class BoundedStream extends Duplex {
  private unstoredBytes = 0;
  private isWanted = true;
  private isYielding = false;
  private unsent: Buffer[] = [];

  constructor(
    private readonly socket: Duplex,
    /** Sees the bytes first, and gives those that are to be read from this stream. */
    private readonly framer: PacketFramer,
  ) {
    super({ allowHalfOpen: false });
    socket.on("data", (chunk: Buffer) => this.pass(chunk));
    socket.on("end", () => this.push(null));
    socket.on("error", (error) => this.destroy(error));
    // After an orderly end, what has been read is still passed on.
    socket.on("close", () => socket.readableEnded || this.destroy());
  }

  /** Reading stops while too much of what came in waits for the disk. `release` says that it waits no more. */
  owe(weight: number): void {
    this.unstoredBytes += weight;
    if (this.unstoredBytes >= MOST_UNSTORED_BYTES) this.regulate();
  }

  release(weight: number): void {
    this.unstoredBytes -= weight;
    this.regulate();
  }

  override _read(): void {
    this.isWanted = true;
    this.regulate();
  }

  /** Never waits, since the embedded broker would hold up every publisher for one subscriber that does not read. */
  override _write(chunk: Buffer, _encoding: BufferEncoding, done: (error?: Error) => void): void {
    if (this.unsent.push(chunk) === 1) setImmediate(() => this.flush());
    done(this.socket.writableLength > MOST_UNSENT_BYTES ? new Error("it has stopped reading") : undefined);
  }

  override _final(done: () => void): void {
    this.flush();
    this.socket.end();
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.flush();
    this.socket.destroy();
    done(error);
  }

  private pass(chunk: Buffer): void {
    let parts: Buffer[];
    try {
      parts = this.framer.feed(chunk);
    } catch (error) {
      return void this.destroy(error as Error);
    }
    if (chunk.length >= FULL_READ) this.yieldTurn();
    for (const part of parts) {
      // `_read` may be called from within `push`, and then has the last word.
      this.isWanted = false;
      if (this.push(part)) this.isWanted = true;
    }
    this.regulate();
  }

  /** Node would read a flood up to 32 times over before it looked at another connection. */
  private yieldTurn(): void {
    this.isYielding = true;
    setImmediate(() => {
      this.isYielding = false;
      this.regulate();
    });
  }

  private regulate(): void {
    const mayRead = this.isWanted && !this.isYielding && this.unstoredBytes < MOST_UNSTORED_BYTES;
    if (mayRead !== this.socket.isPaused()) return;
    if (mayRead) this.socket.resume();
    else this.socket.pause();
  }

  /** A turn's acknowledgements go in one write. */
  private flush(): void {
    if (this.unsent.length > 0 && this.socket.writable) this.socket.write(Buffer.concat(this.unsent));
    this.unsent = [];
  }
}
