import { at } from "../../physics/sequence";

export interface Step {
  /** Of each choice. Infinite for one that is ruled out. */
  costs: number[];
  /** Of choosing otherwise than in the step before. */
  changeCost: number;
}

/** A choice for each step that makes the sum of all costs least, by dynamic programming. Null where all are ruled out. */
export function cheapestCourse(steps: Step[]): (number | null)[] {
  const cheapest = (totals: number[]): number => totals.indexOf(Math.min(...totals));
  // For each step and choice: the least that the course up to there can cost.
  const totals: (number[] | null)[] = [];
  for (const { costs, changeCost } of steps) {
    const before = totals.at(-1);
    const changed = before ? Math.min(...before) + changeCost : 0;
    const own = costs.map((cost, choice) => cost + Math.min(before?.[choice] ?? 0, changed));
    totals.push(own.some(Number.isFinite) ? own : null);
  }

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
