# yaml-language-server: $schema=../../dist/machine.schema.json
# A rotary blasthole rig on two rods.
id: rig-1
name: Rig 1, north bench
kind: drill
maxSpeed: 150 rpm
maxFeed: 350 kN
string:
  rod: { length: 7.6 m, outerDiameter: 219 mm, innerDiameter: 168 mm }
  rods: 2
  holeDiameter: 270 mm
  bow: 3 mm
