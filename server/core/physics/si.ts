/** Names for plain numbers, so that a signature says which SI unit it takes. */
export type Metres = number;
export type Newtons = number;
export type Pascals = number;
export type Kelvin = number;
export type RadiansPerSecond = number;
export type Hertz = number;

export const GRAVITY = 9.80665;

export const toRpm = (speed: RadiansPerSecond): number => (speed * 30) / Math.PI;
/** Without the rounding of the way through SI, so that a written 150 rpm comes back as 150. */
export const toRpmAsWritten = (speed: RadiansPerSecond): number => Number(toRpm(speed).toPrecision(12));
export const fromRpm = (rpm: number): RadiansPerSecond => (rpm * Math.PI) / 30;
export const toHertz = (frequency: RadiansPerSecond): number => frequency / (2 * Math.PI);
export const fromHertz = (hertz: Hertz): RadiansPerSecond => 2 * Math.PI * hertz;
