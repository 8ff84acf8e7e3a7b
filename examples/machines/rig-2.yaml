# yaml-language-server: $schema=../../dist/machine.schema.json
# A smaller rig on three rods, described in US units. It runs between its first two critical speeds.
id: rig-2
name: Rig 2, east wall
kind: drill
maxSpeed: 180 rpm
maxFeed: 45 klbf
string:
  rod: { length: 25 ft, outerDiameter: 7 in, innerDiameter: 5 in }
  rods: 3
  holeDiameter: 9 in
  bow: 0.15 in
  head: clamped
