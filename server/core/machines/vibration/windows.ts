import { MILLISECOND, type Micros } from "../../../lib/time";
import { at, sum } from "../../physics/sequence";
import { endOf, joinedBlock, lengthOf, offsetOf, sliceOf, type Block } from "../waveform";

/** The seconds of an unbroken waveform up to some instant, oldest first. */
export interface Stretch {
  seconds: Block[];
  /** How many seconds the waveform has run with no break. It can be more than are remembered. */
  age: number;
}

export const LONGEST_WINDOW_SECONDS = 16;
/** Slower than this, a second holds too few values for a spectrum. */
export const SLOWEST_RATE = 32;
/** Bounds the memory and the work of one window, whatever its rate. */
const MOST_VALUES = 2 ** 20;
const FEWEST_VALUES_OF_A_SNAPSHOT = 256;
/** A sender's clock may put a block off its place by half of its length, within these bounds. */
const JITTER = { least: 5 * MILLISECOND, most: 250 * MILLISECOND };

/** Gathers blocks of any length into whole seconds, so that how a sender cuts its waveform changes no result. */
export class Gatherer {
  private previous: Block | undefined;
  /** Less than a second in all. */
  private pieces: Block[] = [];
  private gathered = 0;
  private stretch: Stretch = { seconds: [], age: 0 };

  /** Gives a stretch for each second that the block completes. `patience` tells a straggler from a clock set back. */
  add(block: Block, patience: Micros): Stretch[] {
    const { previous } = this;
    const behind = (previous?.time ?? -Infinity) - block.time;
    if (block.rate < SLOWEST_RATE || (behind >= 0 && behind <= patience)) return [];
    this.previous = block;

    const stretches = previous && follows(block, previous) ? [] : this.startAgain();
    const second = Math.round(block.rate);
    for (let start = 0; start < lengthOf(block);) {
      const piece = sliceOf(block, start, start + second - this.gathered);
      this.pieces.push(piece);
      this.gathered += lengthOf(piece);
      start += lengthOf(piece);
      if (this.gathered === second) stretches.push(this.complete());
    }
    return stretches;
  }

  /** A sensor that sends snapshots shorter than a second would otherwise never be analysed. */
  private startAgain(): Stretch[] {
    const isSnapshot = this.stretch.age === 0 && this.gathered >= FEWEST_VALUES_OF_A_SNAPSHOT;
    const stretches = isSnapshot ? [this.complete()] : [];
    [this.pieces, this.gathered, this.stretch] = [[], 0, { seconds: [], age: 0 }];
    return stretches;
  }

  private complete(): Stretch {
    const second = joinedBlock(this.pieces);
    // Dated from its end, so that it follows the sender's clock even where the rate is a little off.
    const time = endOf(at(this.pieces, this.pieces.length - 1)) - offsetOf(second, this.gathered - 1);
    const remembered = Math.min(LONGEST_WINDOW_SECONDS, Math.floor(MOST_VALUES / this.gathered));
    [this.pieces, this.gathered] = [[], 0];
    const seconds = [...this.stretch.seconds, { ...second, time }].slice(-remembered);
    return (this.stretch = { seconds, age: this.stretch.age + 1 });
  }
}

function follows(block: Block, previous: Block): boolean {
  const length = offsetOf(previous, lengthOf(previous));
  const jitter = Math.min(JITTER.most, Math.max(JITTER.least, length / 2));
  const isAlike = block.rate === previous.rate && block.axes.length === previous.axes.length;
  return isAlike && Math.abs(block.time - previous.time - length) <= jitter;
}

export const secondsIn = (blocks: Block[]): number => sum(blocks.map((block) => lengthOf(block) / block.rate));
