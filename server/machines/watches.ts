import { watchChecks } from "./formulas/watch";
import { joined } from "./joined-watch";
import type { Watch } from "./kind";
import { kindOf, type Machine } from "./kinds";
import type { Surfaces } from "./surfaces";

/** What a machine of any kind can be watched for. Each gives nothing for a machine whose file does not ask for it. */
const SHARED_WATCHES: ((machine: Machine) => Watch | undefined)[] = [watchChecks];

/** Everything that a machine is watched for. */
export function watchOf(machine: Machine, surfaces: Surfaces): Watch {
  const shared = SHARED_WATCHES.flatMap((watch) => watch(machine) ?? []);
  return joined(kindOf(machine).watch(machine, surfaces), shared);
}
