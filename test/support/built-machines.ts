// So that no machine falls silent, however slow the browser is.
const PATIENT = "alarms: { staleAfter: 20 min }\n";

/** At 150 kN on two rods, its first critical speed comes down through 130 rpm at about 14 m. */
export const MULTI_PASS = `id: rig
name: Multi-pass rig
kind: drill
maxSpeed: 160 rpm
maxFeed: 267 kN
string:
  rod: { length: 30 ft, outerDiameter: 7 in, innerDiameter: 5.5 in }
  bottom:
    - { length: 1.5 m, outerDiameter: 178 mm, innerDiameter: 76 mm }
  head: clamped
  deck: 1 m # the bushing
  holeDiameter: 229 mm
  pulsation: measured
plan: { depth: 32 m, feed: 150 kN, speed: 120 rpm }
${PATIENT}`;

/** Its two lowest critical speeds have bands, and it runs at 3000 rpm among the higher ones. */
export const GANG_SAW = `id: gang
kind: saw
maxSpeed: 3300 rpm
blade: { diameter: 22 in, eyeDiameter: 6 in, thickness: 0.08 in, assumedRimRise: 4 K }
${PATIENT}`;

export const HEAD_SAW = `id: head
kind: saw
maxSpeed: 700 rpm
blade: { diameter: 52 in, collarDiameter: 8 in, thickness: 0.165 in, tensionedFor: 600 rpm }
${PATIENT}`;

/** Rows at 2 Hz of the multi-pass rig on two rods, going down by a centimetre a second and ending at `depth`. */
export function drilling(from, seconds, { depth, ...values }) {
  return Array.from({ length: 2 * seconds }, (_, index) => ({
    time: from + 500 * index,
    feed: 150e3,
    rods: 2,
    depth: depth - 0.005 * (2 * seconds - 1 - index),
    ...values,
  }));
}
