import type { LoadedString } from "../../server/core/machines/drill/loaded-string";
import type { Drill } from "../../server/core/machines/drill/schema";
import { loadedAt, stringOf } from "../../server/core/machines/drill/string-model";
import type { Surfaces } from "../../server/core/machines/surfaces";
import type { Metres } from "../../server/core/physics/si";

/** A rig's strings, built as a script comes to need them. */
export class Strings {
  /** By rods, each at the end of its last rod. */
  readonly built = new Map<number, LoadedString>();

  constructor(
    readonly drill: Drill,
    private readonly surfaces: Surfaces,
  ) {}

  async on(rods: number, depth?: Metres): Promise<LoadedString> {
    const string = this.built.get(rods) ?? (await stringOf(this.drill, rods, this.surfaces));
    this.built.set(rods, string);
    return depth === undefined ? string : loadedAt(this.drill, string.conditions.string, depth);
  }
}
