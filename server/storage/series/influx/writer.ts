import { RefusedWrite, StoreBusy } from "../series-store";
import { FailedRequest, type Ask } from "./http";
import { PROBE_LINE } from "./schema";
import { versionOf, type InfluxSettings } from "./versions";

/** Writes lines, and decides by each answer's status what may be sent again. */
export class InfluxWriter {
  hasWritten = false;
  private mustCreate: boolean;

  constructor(
    private readonly ask: Ask,
    private readonly settings: InfluxSettings,
  ) {
    this.mustCreate = versionOf(settings).createsOnWrite && settings.retentionHours !== undefined;
  }

  /** The lines come as one text, since a list of them that waits for an answer is costly to the garbage collector. */
  async write(text: string, signal?: AbortSignal): Promise<void> {
    const refusal = await this.sift(text, (request) => this.ask(request, signal)).catch((error: unknown) => {
      throw error instanceof FailedRequest ? outageOf(error) : error;
    });
    this.hasWritten = true;
    if (refusal !== undefined) throw new RefusedWrite(refusal);
  }

  /** Stores every line that InfluxDB will take, and gives its reason if there is one that it never will. */
  private async sift(text: string, ask: Ask, isLastTry = false): Promise<string | undefined> {
    try {
      await this.post(text, ask);
      return undefined;
    } catch (error) {
      if (!(error instanceof FailedRequest) || ![400, 413, 422].includes(error.status)) throw error;
      // A conflict of types, or a point past retention: the other lines are stored.
      if (/partial write/i.test(error.message)) return error.message;
      // Nothing is stored. If a harmless line fails too, the fault is not in the data, and all of it must wait.
      await this.post(PROBE_LINE, ask);
      const lines = text.split("\n");
      if (lines.length === 1) return isLastTry ? error.message : this.sift(text, ask, true);
      const first = await this.sift(lines.splice(0, Math.ceil(lines.length / 2)).join("\n"), ask);
      const second = await this.sift(lines.join("\n"), ask);
      return first ?? second;
    }
  }

  private async post(body: string, ask: Ask): Promise<void> {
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

function outageOf(error: FailedRequest): Error {
  const { status, message, retryAfterSeconds } = error;
  if (status === 401 || status === 403) return new Error(`it does not accept the credentials (${message})`);
  return retryAfterSeconds > 0 ? new StoreBusy(message, retryAfterSeconds) : error;
}
