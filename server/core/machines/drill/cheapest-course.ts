import { at } from "../../physics/sequence";

export interface Step {
  /** Of each choice. Infinite for one that is ruled out. */
  costs: Float64Array;
  /** Of choosing otherwise than in the step before. */
  changeCost: number;
}

/** A choice for each step that makes the sum of all costs least, by dynamic programming. Null where all are ruled out. */
export function cheapestCourse(steps: Step[]): (number | null)[] {
  // For each step and choice: the least that the course up to there can cost.
  const totals: (Float64Array | null)[] = [];
  for (const step of steps) totals.push(totalsAfter(totals.at(-1), step));

  const course: (number | null)[] = [];
  for (let index = steps.length - 1, after: number | null = null; index >= 0; index--) {
    const own = totals[index];
    const best = own ? cheapest(own) : null;
    const keeps: boolean =
      !!own && best !== null && after !== null && at(own, after) <= at(own, best) + at(steps, index + 1).changeCost;
    after = keeps ? after : best;
    course.push(after);
  }
  return course.reverse();
}

/** The first of them, where several are as cheap. */
function cheapest(totals: Float64Array): number {
  let best = 0;
  for (let choice = 1; choice < totals.length; choice++) if ((totals[choice] ?? 0) < (totals[best] ?? 0)) best = choice;
  return best;
}

function totalsAfter(before: Float64Array | null | undefined, { costs, changeCost }: Step): Float64Array | null {
  const own = costs.slice();
  if (before) {
    const changed = (before[cheapest(before)] ?? NaN) + changeCost;
    for (let choice = 0; choice < own.length; choice++)
      own[choice] = (costs[choice] ?? 0) + Math.min(before[choice] ?? 0, changed);
  }
  return Number.isFinite(own[cheapest(own)]) ? own : null;
}
