const FIRST_CAPACITY = 4096;
/** A writer that once held a long message gives that room back. */
const KEPT_CAPACITY = 1024 * 1024;
const [ZERO, MINUS, POINT] = [0x30, 0x2d, 0x2e];
const LONGEST_NUMBER = 32;
const MILLION = 1e6;
const BILLION = 1e9;

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Bytes that grow at their end. It is cleared and used again, so that writing allocates nothing. Little-endian. */
export class ByteWriter {
  length = 0;
  /** Both are replaced by `claim`, when it has to grow. */
  buffer: Buffer = Buffer.allocUnsafeSlow(FIRST_CAPACITY);
  view: DataView = viewOf(this.buffer);

  /** Good until the next change. */
  get bytes(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  /** Adds bytes for the caller to fill, and gives the place of the first. */
  claim(count: number): number {
    const at = this.length;
    if (at + count > this.buffer.length) this.resize(Math.max(at + count, 2 * this.buffer.length));
    this.length = at + count;
    return at;
  }

  clear(): void {
    this.length = 0;
    if (this.buffer.length > KEPT_CAPACITY) this.resize(KEPT_CAPACITY);
  }

  add(bytes: Uint8Array): void {
    const at = this.claim(bytes.length);
    this.buffer.set(bytes, at);
  }

  addByte(byte: number): void {
    const at = this.claim(1);
    this.buffer[at] = byte;
  }

  addFloat(value: number): void {
    const at = this.claim(8);
    this.view.setFloat64(at, value, true);
  }

  /** As UTF-8. For a short ASCII name, a loop is several times quicker than a call of Node's encoder. */
  addText(text: string): void {
    const at = this.claim(text.length);
    const { buffer } = this;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code >= 0x80) {
        this.length = at;
        return this.add(Buffer.from(text));
      }
      buffer[at + index] = code;
    }
  }

  /**
   * An f64, in decimal digits that read back as exactly that number. It is read here, since one that is passed to a
   * function is put on the heap. A number with up to six decimals makes no string either.
   */
  addDecimal(source: DataView, place: number): void {
    const value = source.getFloat64(place, true);
    const size = Math.abs(value);
    const millionths = Math.round(size * MILLION);
    const isWhole = Number.isSafeInteger(size);
    // Division and parsing both round to the nearest, so they agree.
    if (!isWhole && !(size < BILLION && millionths / MILLION === size)) return this.addText(String(value));

    let at = this.claim(LONGEST_NUMBER);
    const { buffer } = this;
    if (value < 0) buffer[at++] = MINUS;
    if (isWhole && size >= BILLION) {
      const billions = Math.floor(size / BILLION);
      at = putDigits(buffer, at, billions | 0, 1);
      at = putDigits(buffer, at, (size - billions * BILLION) | 0, 9);
    } else {
      at = putDigits(buffer, at, size | 0, 1);
    }
    if (!isWhole) {
      buffer[at++] = POINT;
      at = putDigits(buffer, at, (millionths - Math.floor(size) * MILLION) | 0, 6);
      while (buffer[at - 1] === ZERO) at--;
    }
    this.length = at;
  }

  private resize(capacity: number): void {
    const buffer = Buffer.allocUnsafeSlow(capacity);
    this.buffer.copy(buffer, 0, 0, this.length);
    this.buffer = buffer;
    this.view = viewOf(buffer);
  }
}

/** Gives the place after the last digit. */
function putDigits(buffer: Buffer, at: number, whole: number, leastDigits: number): number {
  let digits = 1;
  for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) digits++;
  const end = at + Math.max(digits, leastDigits);
  for (let place = end - 1, rest = whole; place >= at; place--, rest = (rest / 10) | 0)
    buffer[place] = ZERO + (rest % 10);
  return end;
}
