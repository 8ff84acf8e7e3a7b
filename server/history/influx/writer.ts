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

  async write(lines: string[], signal?: AbortSignal): Promise<void> {
    const refusal = await this.sift(lines, (request) => this.ask(request, signal)).catch((error: unknown) => {
      throw error instanceof FailedRequest ? outageOf(error) : error;
    });
    this.hasWritten = true;
    if (refusal !== undefined) throw new RefusedWrite(refusal);
  }

  /** Stores every line that InfluxDB will take, and gives its reason if there is one that it never will. */
  private async sift(lines: string[], ask: Ask, isLastTry = false): Promise<string | undefined> {
    try {
      await this.post(lines, ask);
      return undefined;
    } catch (error) {
      if (!(error instanceof FailedRequest) || ![400, 413, 422].includes(error.status)) throw error;
      // A conflict of types, or a point past retention: the other lines are stored.
      if (/partial write/i.test(error.message)) return error.message;
      // Nothing is stored. If a harmless line fails too, the fault is not in the data, and all of it must wait.
      await this.post([PROBE_LINE], ask);
      if (lines.length === 1) return isLastTry ? error.message : this.sift(lines, ask, true);
      const half = Math.ceil(lines.length / 2);
      const [first, second] = [await this.sift(lines.slice(0, half), ask), await this.sift(lines.slice(half), ask)];
      return first ?? second;
    }
  }

  private async post(lines: string[], ask: Ask): Promise<void> {
    const send = (): Promise<unknown> =>
      ask({ method: "POST", ...versionOf(this.settings).writeTarget(this.settings), body: lines.join("\n") });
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
