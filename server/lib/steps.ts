/** Work that pauses every few milliseconds, so that whoever runs it can let other work go first. */
export type Steps<Result = void> = Generator<void, Result, void>;

const ITEMS_A_STEP = 500;

/** Runs it to its end, with no pause. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Whether a loop should pause before this item. A short loop never does. */
export const isPauseDue = (index: number): boolean => index > 0 && index % ITEMS_A_STEP === 0;

export function* eachInSteps<Item>(items: Iterable<Item>, work: (item: Item) => void): Steps {
  let index = 0;
  for (const item of items) {
    if (isPauseDue(index++)) yield;
    work(item);
  }
}

/** Leaves out the items for which `work` gives undefined. */
export function* mapInSteps<Item, Result>(
  items: Iterable<Item>,
  work: (item: Item) => Result | undefined,
): Steps<Result[]> {
  const results: Result[] = [];
  let index = 0;
  for (const item of items) {
    if (isPauseDue(index++)) yield;
    const result = work(item);
    if (result !== undefined) results.push(result);
  }
  return results;
}
