import { causeOf, InputError } from "../../../lib/errors";
import { messageOf } from "../../../shared/messages/catalogue";
import { rollerCompliance, rollerLoads, type RollerLoads } from "../../physics/drive/rollers";
import { at } from "../../physics/sequence";
import type { Newtons } from "../../physics/si";
import type { Channel } from "../channels";
import { declaredAndStandard, type ChannelKeys } from "../declared-channels";
import type { Figure } from "../limits-view";
import type { Readings } from "../readings";
import { suggest } from "../suggest";
import { conversion, parseQuantity } from "../units";
import type { Bearing } from "./schema";

/** Gives a bearing's radial load, or undefined while its channel is stale. */
type Load = (readings: Readings) => Newtons | undefined;

/** Under this the rollers rattle in their play, and the bearing has no stiffness to speak of. */
const LEAST_LOAD: Newtons = 1;

/** Reads a bearing's `load`, which names a channel or is a force. Throws an `InputError` if it is neither. */
export function loadOf(written: string, channels: ReadonlyMap<string, Channel>): Load {
  if (!/^[A-Za-z]/.test(written)) {
    const force = parseQuantity(written, "force");
    return () => force;
  }
  const channel = channels.get(written);
  if (!channel) throw new InputError(`there is no channel ${written}; ${suggest(written, [...channels.keys()])}`);
  const toNewtons = conversion("force", channel.unit);
  if (!toNewtons) throw new InputError(`${written} is in "${channel.unit}", which is not a unit of force`);
  return (readings) => {
    const value = readings.fresh(written);
    return value === undefined ? undefined : toNewtons(value);
  };
}

/** What is wrong with each bearing's `load`, which can only be told beside the machine's channels. */
export function loadFaults(machine: ChannelKeys & { bearings: Bearing[] }): { path: PropertyKey[]; message: string }[] {
  return machine.bearings.flatMap(({ load }, index) => {
    try {
      if (load !== undefined) loadOf(load, declaredAndStandard(machine));
      return [];
    } catch (error) {
      return [{ path: ["bearings", index, "load"], message: causeOf(error) }];
    }
  });
}

export function rollerFigures(bearing: Bearing, index: number, load: Newtons | undefined): Figure[] {
  if (load === undefined) return [];
  const shared = Math.abs(load) < LEAST_LOAD ? undefined : sharedOut(bearing, Math.abs(load));
  const isGuessed = bearing.compliance === undefined && [bearing.rollerLength, bearing.ringWall].includes(undefined);
  const note = isGuessed ? messageOf("note.estimated") : undefined;
  const figure = (name: string, label: string, value: number, unit: string): Figure => ({
    name: `bearing${index + 1}${name}`,
    label: `${bearing.name}: ${label}`,
    value,
    unit,
    note,
  });
  return [
    figure("RollerLoad", "most loaded roller", shared ? at(shared.loads, 0) : 0, "N"),
    ...(shared ? [figure("Stiffness", "stiffness", shared.stiffness, "N/m")] : []),
  ];
}

function sharedOut(bearing: Bearing, load: Newtons): RollerLoads {
  const { rollers, rollerDiameter, compliance, rollerLength = rollerDiameter, ringWall = rollerDiameter / 2 } = bearing;
  if (compliance !== undefined) return rollerLoads({ ...bearing, compliance }, load);
  const solved = (rollerLoad: Newtons): RollerLoads =>
    rollerLoads({ ...bearing, compliance: rollerCompliance(rollerLength, ringWall, rollerLoad) }, load);
  // The compliance depends on the roller's load through a logarithm, so one correction settles it.
  return solved(at(solved((4 * load) / rollers).loads, 0));
}
