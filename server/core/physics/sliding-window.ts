const FIRST_CAPACITY = 8;
const NUMBERS_OF_POINT = 3;

/**
 * The last points of a signal, oldest first, with no object for a point. Each has a time, a value and one more number
 * that goes with it, such as the speed at that moment.
 */
export class SlidingWindow {
  length = 0;
  private numbers = new Float64Array(FIRST_CAPACITY * NUMBERS_OF_POINT);
  private start = 0;

  push(time: number, value: number, companion: number): void {
    if (this.start + this.length * NUMBERS_OF_POINT === this.numbers.length) this.makeRoom();
    const end = this.start + this.length++ * NUMBERS_OF_POINT;
    this.numbers[end] = time;
    this.numbers[end + 1] = value;
    this.numbers[end + 2] = companion;
  }

  dropOldest(count: number): void {
    this.length -= count;
    this.start = this.length === 0 ? 0 : this.start + count * NUMBERS_OF_POINT;
  }

  keepLast(count: number): void {
    if (count < this.length) this.dropOldest(this.length - count);
  }

  time(index: number): number {
    return this.numbers[this.start + index * NUMBERS_OF_POINT] ?? NaN;
  }

  value(index: number): number {
    return this.numbers[this.start + index * NUMBERS_OF_POINT + 1] ?? NaN;
  }

  companion(index: number): number {
    return this.numbers[this.start + index * NUMBERS_OF_POINT + 2] ?? NaN;
  }

  sumOfValues(from: number, to: number): number {
    let total = 0;
    for (let index = from; index < to; index++) total += this.value(index);
    return total;
  }

  sumOfCompanions(from: number, to: number): number {
    let total = 0;
    for (let index = from; index < to; index++) total += this.companion(index);
    return total;
  }

  /** It grows only while it is more than two thirds full, so that moving the points costs little for each. */
  private makeRoom(): void {
    const { numbers, start } = this;
    if (start * 3 >= numbers.length) numbers.copyWithin(0, start);
    else (this.numbers = new Float64Array(2 * numbers.length)).set(numbers.subarray(start));
    this.start = 0;
  }
}
