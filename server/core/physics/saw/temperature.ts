import { at } from "../sequence";
import type { Metres, RadiansPerSecond } from "../si";
import { radiiOf, type Blade } from "./blade";

const AIR_CONDUCTIVITY = 0.0259;
const AIR_VISCOSITY = 15.06e-6;
const STILL_AIR_FILM = 10;

/** The steady temperature of a blade whose rim is one kelvin above the air, at `radiiOf(blade)`. */
export interface TemperatureProfile {
  /** T(r). */
  rise: number[];
  /** J(r) = ∫ T r dr from the collar. */
  moment: number[];
  /** The heat that the rim takes in, in W/K. */
  conductance: number;
}

/** α in W/(m²·K), for turbulent flow over a spinning disc. */
export function filmCoefficient(speed: RadiansPerSecond, radius: Metres): number {
  return Math.max(STILL_AIR_FILM, 0.0287 * AIR_CONDUCTIVITY * (speed / AIR_VISCOSITY) ** 0.8 * radius ** 0.6);
}

/** T, r·T′ and J. */
type State = [number, number, number];

/**
 * Solves the fin equation (rT′)′/r = 2αT/(λh), with no heat leaving through the collar.
 * It is linear, so one Runge–Kutta sweep outward and a rescaling meet the condition at the rim.
 */
export function temperatureProfile(blade: Blade, speed: RadiansPerSecond): TemperatureProfile {
  const conduction = blade.thermalConductivity * blade.thickness;
  const rates = (r: Metres, [T, flux]: State): State => [
    flux / r,
    (2 * filmCoefficient(speed, r) * T * r) / conduction,
    T * r,
  ];

  const radii = radiiOf(blade);
  const h = at(radii, 1) - at(radii, 0);
  let state: State = [1, 0, 0];
  const states = [state];
  for (const r of radii.slice(0, -1)) {
    const k1 = rates(r, state);
    const k2 = rates(r + h / 2, step(state, k1, h / 2));
    const k3 = rates(r + h / 2, step(state, k2, h / 2));
    const k4 = rates(r + h, step(state, k3, h));
    state = step(step(step(step(state, k1, h / 6), k2, h / 3), k3, h / 3), k4, h / 6);
    states.push(state);
  }

  const [rim, rimFlux] = state;
  return {
    rise: states.map(([T]) => T / rim),
    moment: states.map(([, , J]) => J / rim),
    conductance: (2 * Math.PI * conduction * rimFlux) / rim,
  };
}

function step(state: State, rate: State, h: number): State {
  return [state[0] + h * rate[0], state[1] + h * rate[1], state[2] + h * rate[2]];
}
