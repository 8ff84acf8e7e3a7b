import { parseMachine } from "../../server/machines/parse";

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
