import { setImmediate as nextTurn } from "node:timers/promises";

const LONGEST_TURN_MS = 3;

/** Lets samples be judged every few milliseconds, however slow the work. Leaves out the items that give undefined. */
export async function mapInTurns<Item, Result>(
  items: Iterable<Item>,
  work: (item: Item) => Result | undefined,
): Promise<Result[]> {
  const results: Result[] = [];
  let turnBegan = performance.now();
  for (const item of items) {
    if (performance.now() - turnBegan > LONGEST_TURN_MS) {
      await nextTurn();
      turnBegan = performance.now();
    }
    const result = work(item);
    if (result !== undefined) results.push(result);
  }
  return results;
}
