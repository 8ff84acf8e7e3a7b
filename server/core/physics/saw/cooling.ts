import type { Kelvin, RadiansPerSecond } from "../si";
import type { Blade } from "./blade";
import { filmCoefficient, temperatureProfile } from "./temperature";

/** A spinning blade as one lump of heat. */
export interface Cooling {
  /** The heat that holds the rim one kelvin above the air, in W/K. */
  conductance: number;
  /** ρch/2α at the rim, in seconds. */
  lag: number;
}

export function coolingOf(blade: Blade, speed: RadiansPerSecond): Cooling {
  const heatCapacity = blade.density * blade.specificHeat * blade.thickness;
  return {
    conductance: temperatureProfile(blade, speed).conductance,
    lag: heatCapacity / (2 * filmCoefficient(speed, blade.diameter / 2)),
  };
}

/** The rim's rise after it has taken in `watts` for `seconds`. */
export function riseAfter(rise: Kelvin, watts: number, seconds: number, { conductance, lag }: Cooling): Kelvin {
  const steady = watts / conductance;
  return steady + (rise - steady) * Math.exp(-seconds / lag);
}
