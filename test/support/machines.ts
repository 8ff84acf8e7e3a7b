import { parseMachine } from "../../server/core/machines/parse";

/** At 200 kN its first critical speed is 96.7 rpm on two rods and 31.7 rpm on three. It buckles at 749 and 333 kN. */
export const RIG = `id: rig
name: Test rig
kind: drill
maxSpeed: 150 rpm
maxFeed: 400 kN
string:
  rod: { length: 8 m, outerDiameter: 215 mm, innerDiameter: 112 mm }
  rods: 2
  density: 7800 kg/m3
  selfWeight: false
`;

/** At 1200 rpm its critical speed is about 1600 rpm with the rim 10 K above the air, and 1370 rpm at 25 K. */
export const SAW = `id: saw
kind: saw
maxSpeed: 1400 rpm
blade:
  diameter: 900 mm
  collarDiameter: 200 mm
  thickness: 4.5 mm
`;

export const PUMP = `id: pump
kind: generic
channels:
  oilPressure: { unit: bar, label: Oil pressure }
`;

export const machineOf = (text) => parseMachine(text, "machine.yaml");

/** At 140 kN on two rods its first critical speed falls from 263 rpm at 9.5 m to 95 rpm at 17 m, in the hole. */
export const DECKED = `id: rig
kind: drill
maxSpeed: 160 rpm
maxFeed: 267 kN
string:
  rod: { length: 30 ft, outerDiameter: 7 in, innerDiameter: 5.5 in }
  bottom: [{ length: 1.5 m, outerDiameter: 178 mm, innerDiameter: 76 mm }]
  head: clamped
  deck: 1 m
  holeDiameter: 229 mm
  pulsation: measured
`;

/** Early in a hole, 17 m of it stand above the deck. */
export const SINGLE_PASS = `${DECKED.replace("160 rpm", "200 rpm")}  rods: 2\n  singlePass: true\n`;

export const SPLINED = `id: saw
kind: saw
maxSpeed: 3300 rpm
blade:
  diameter: 22 in
  eyeDiameter: 6 in
  thickness: 0.08 in
`;

export const HAMMERED = `id: saw
kind: saw
maxSpeed: 700 rpm
blade:
  diameter: 52 in
  collarDiameter: 8 in
  thickness: 0.165 in
  tensionedFor: 600 rpm
`;
