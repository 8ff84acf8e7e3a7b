import type { Micros } from "../../lib/time";
import { rank, type Priority } from "./alarm";

/** A shelved rule, or a machine that is out of service. It outlasts any one alarm, so that it also stops chatter. */
export interface Suppression {
  machine: string;
  /** Null for a machine that is out of service. */
  rule: string | null;
  /** The highest priority that it keeps quiet: whoever shelved a warning has not seen the danger that may follow. */
  priority: Priority;
  since: Micros;
  /** A shelf always has an end. */
  until: Micros | null;
  by: string;
  reason: string;
}

export const suppressionKey = ({ machine, rule }: Pick<Suppression, "machine" | "rule">): string =>
  rule === null ? machine : `${machine}:${rule}`;

export class Suppressions {
  private readonly byKey = new Map<string, Suppression>();

  constructor(restored: Suppression[] = []) {
    for (const suppression of restored) this.add(suppression);
  }

  get all(): Suppression[] {
    return [...this.byKey.values()];
  }

  find(machine: string, rule: string | null): Suppression | undefined {
    return this.byKey.get(suppressionKey({ machine, rule }));
  }

  /** The one that keeps such an alarm quiet, if any does. */
  covering(machine: string, rule: string, priority: Priority): Suppression | undefined {
    const found = this.find(machine, null) ?? this.find(machine, rule);
    return rank(found?.priority) >= rank(priority) ? found : undefined;
  }

  add(suppression: Suppression): void {
    this.byKey.set(suppressionKey(suppression), suppression);
  }

  remove(suppression: Suppression): void {
    this.byKey.delete(suppressionKey(suppression));
  }
}
