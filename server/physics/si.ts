/** Names for plain numbers, so that a signature says which SI unit it takes. */
export type Metres = number;
export type Newtons = number;
export type Pascals = number;
export type Kelvin = number;
export type RadiansPerSecond = number;

export const GRAVITY = 9.80665;

export const toRpm = (speed: RadiansPerSecond): number => (speed * 30) / Math.PI;
export const fromRpm = (rpm: number): RadiansPerSecond => (rpm * Math.PI) / 30;
export const toHertz = (frequency: RadiansPerSecond): number => frequency / (2 * Math.PI);
