const MOST_BYTES = 32 * 1024 * 1024;
/** About what a retained message holds in memory besides its topic and payload. */
const OVERHEAD = 1024;

/** The embedded broker keeps retained messages in memory, one for each topic. */
export class RetainedLimit {
  private readonly sizes = new Map<string, number>();
  private bytes = 0;

  /** Whether there is room to retain this. An empty payload removes what was retained. */
  admits(topic: string, payload: Buffer | string): boolean {
    const size = payload.length === 0 ? 0 : topic.length + payload.length + OVERHEAD;
    const bytes = this.bytes - (this.sizes.get(topic) ?? 0) + size;
    if (bytes > MOST_BYTES) return false;
    this.bytes = bytes;
    if (size > 0) this.sizes.set(topic, size);
    else this.sizes.delete(topic);
    return true;
  }
}
