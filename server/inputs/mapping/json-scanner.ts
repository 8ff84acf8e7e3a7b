const [QUOTE, BACKSLASH, SPACE, TILDE] = [0x22, 0x5c, 0x20, 0x7e];
const [PLUS, MINUS, POINT, ZERO, NINE, SMALL_E, CAPITAL_E] = [0x2b, 0x2d, 0x2e, 0x30, 0x39, 0x65, 0x45];
const [NULL, TRUE, FALSE] = [Buffer.from("null"), Buffer.from("true"), Buffer.from("false")];
/** A double holds these exactly, so a whole number divided by one is rounded as `JSON.parse` would round it. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Steps through the bytes of strict JSON, and makes no object on the way. Each step says whether it found its token. */
export class JsonScanner {
  /** The last that was read, or NaN for null. It is kept here, since returning it would allocate. */
  number = NaN;
  private bytes: Buffer = NULL;
  private index = 0;

  start(bytes: Buffer): void {
    this.bytes = bytes;
    this.index = 0;
  }

  isAtEnd(): boolean {
    this.peek();
    return this.index === this.bytes.length;
  }

  skip(code: number): boolean {
    if (this.peek() !== code) return false;
    this.index++;
    return true;
  }

  skipBytes(expected: Buffer): boolean {
    this.peek();
    const { bytes, index } = this;
    const { length } = expected;
    if (index + length > bytes.length) return false;
    for (let offset = 0; offset < length; offset++) if (bytes[index + offset] !== expected[offset]) return false;
    this.index += length;
    return true;
  }

  skipScalar(): boolean {
    return this.skipPlainString() || this.skipBytes(TRUE) || this.skipBytes(FALSE) || this.readNumberOrNull();
  }

  /** One in ASCII, with no escape. */
  readPlainString(): string | undefined {
    this.peek();
    const start = this.index;
    return this.skipPlainString() ? this.bytes.toString("latin1", start + 1, this.index - 1) : undefined;
  }

  readNumberOrNull(): boolean {
    const isNegative = this.peek() === MINUS;
    const start = this.index;
    const first = isNegative ? start + 1 : start;
    let index = first;
    let digits = 0;
    let code = this.at(index);
    for (; code >= ZERO && code <= NINE; code = this.at(++index)) digits = 10 * digits + (code - ZERO);
    if (index === first) {
      this.number = NaN;
      return this.skipBytes(NULL);
    }
    if (index > first + 1 && this.at(first) === ZERO) return false;

    let decimals = 0;
    if (code === POINT) {
      for (code = this.at(++index); code >= ZERO && code <= NINE; code = this.at(++index), decimals++)
        digits = 10 * digits + (code - ZERO);
      if (decimals === 0) return false;
    }
    this.index = index;
    const hasExponent = code === SMALL_E || code === CAPITAL_E;
    if (hasExponent && !this.skipExponent()) return false;
    if (hasExponent || digits > Number.MAX_SAFE_INTEGER || decimals >= POWERS_OF_TEN.length)
      this.number = Number(this.bytes.toString("latin1", start, this.index));
    else this.number = (isNegative ? -digits : digits) / (POWERS_OF_TEN[decimals] ?? NaN);
    return true;
  }

  private skipExponent(): boolean {
    const sign = this.at(++this.index);
    if (sign === PLUS || sign === MINUS) this.index++;
    const start = this.index;
    while (this.at(this.index) >= ZERO && this.at(this.index) <= NINE) this.index++;
    return this.index > start;
  }

  private skipPlainString(): boolean {
    if (this.peek() !== QUOTE) return false;
    let index = this.index + 1;
    for (let code; (code = this.at(index)) !== QUOTE; index++)
      if (code < SPACE || code > TILDE || code === BACKSLASH) return false;
    this.index = index + 1;
    return true;
  }

  /** The next byte that is not white space. */
  private peek(): number {
    let code = this.at(this.index);
    while (code <= SPACE && (code === SPACE || code === 0x0a || code === 0x0d || code === 0x09))
      code = this.at(++this.index);
    return code;
  }

  /** −1 past the end. Reading there would cost the optimised code. */
  private at(index: number): number {
    return index < this.bytes.length ? (this.bytes[index] ?? -1) : -1;
  }
}
