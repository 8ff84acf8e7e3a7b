import { ByteWriter } from "../../../lib/byte-writer";
import { BlockReader, type PackedRows } from "../../packed-rows";
import { RefusedWrite, StoreBusy } from "../series-store";
import { FailedRequest, type Ask } from "./http";
import { addLine, LINE_END, PROBE_LINE } from "./schema";
import { versionOf, type InfluxSettings } from "./versions";

const LINES_PER_REQUEST = 5000;

/** Writes lines, and decides by each answer's status what may be sent again. */
export class InfluxWriter {
  hasWritten = false;
  private mustCreate: boolean;
  /** A write takes it for its length, so that two at once do not share it. */
  private spareLines: ByteWriter | undefined;

  constructor(
    private readonly ask: Ask,
    private readonly settings: InfluxSettings,
  ) {
    this.mustCreate = versionOf(settings).createsOnWrite && settings.retentionHours !== undefined;
  }

  async write(rows: PackedRows, signal?: AbortSignal): Promise<void> {
    const lines = this.spareLines ?? new ByteWriter();
    this.spareLines = undefined;
    let refusal: string | undefined;
    for (const text of requestsOf(rows, lines)) {
      const reason = await this.sift(text, (request) => this.ask(request, signal)).catch((error: unknown) => {
        throw error instanceof FailedRequest ? outageOf(error) : error;
      });
      refusal ??= reason;
      this.hasWritten = true;
    }
    this.spareLines = lines;
    if (refusal !== undefined) throw new RefusedWrite(refusal);
  }

  /** Stores every line that InfluxDB will take, and gives its reason if there is one that it never will. */
  private async sift(text: Buffer, ask: Ask, isLastTry = false): Promise<string | undefined> {
    try {
      await this.post(text, ask);
      return undefined;
    } catch (error) {
      if (!(error instanceof FailedRequest) || ![400, 413, 422].includes(error.status)) throw error;
      // A conflict of types, or a point past retention: the other lines are stored.
      if (/partial write/i.test(error.message)) return error.message;
      // Nothing is stored. If a harmless line fails too, the fault is not in the data, and all of it must wait.
      await this.post(PROBE_LINE, ask);
      const after = text.indexOf(LINE_END, text.length >> 1);
      const cut = after >= 0 ? after : text.lastIndexOf(LINE_END);
      if (cut < 0) return isLastTry ? error.message : this.sift(text, ask, true);
      const first = await this.sift(text.subarray(0, cut), ask);
      const second = await this.sift(text.subarray(cut + 1), ask);
      return first ?? second;
    }
  }

  private async post(body: Buffer, ask: Ask): Promise<void> {
    const send = (): Promise<unknown> =>
      ask({ method: "POST", ...versionOf(this.settings).writeTarget(this.settings), body });
    if (this.mustCreate) await this.create(ask);
    await send().catch(async (error: unknown) => {
      if (!(error instanceof FailedRequest) || error.status !== 404) throw error;
      await this.create(ask);
      await send();
    });
  }

  private async create(ask: Ask): Promise<void> {
    const { settings } = this;
    await versionOf(settings)
      .create(ask, settings)
      .catch((error: unknown) => {
        if (!(error instanceof FailedRequest)) throw error;
        const hint = error.status === 404 ? "; check the address and --influx-version" : "";
        throw new Error(`cannot create ${settings.database} (${error.message})${hint}`);
      });
    this.mustCreate = false;
  }
}

/** The lines of each request, with no line end after the last. They are good until the next are asked for. */
function* requestsOf(rows: PackedRows, lines: ByteWriter): Generator<Buffer> {
  let count = 0;
  lines.clear();
  for (const block = new BlockReader(rows); block.next();) {
    for (let row = 0; row < block.rowCount; row++) {
      addLine(lines, block, row);
      if (++count % LINES_PER_REQUEST > 0) continue;
      yield lines.bytes.subarray(0, -1);
      lines.clear();
    }
  }
  if (lines.length > 0) yield lines.bytes.subarray(0, -1);
}

function outageOf(error: FailedRequest): Error {
  const { status, message, retryAfterSeconds } = error;
  if (status === 401 || status === 403) return new Error(`it does not accept the credentials (${message})`);
  return retryAfterSeconds > 0 ? new StoreBusy(message, retryAfterSeconds) : error;
}
