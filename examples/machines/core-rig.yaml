# yaml-language-server: $schema=../../dist/machine.schema.json
# A wireline core rig, of typical sizes, 300 m down. Its rods lie on the wall of the hole, which carries them.
id: core-rig
name: Core rig
kind: drill
maxSpeed: 1300 rpm
maxFeed: 60 kN
string:
  rod: { length: 3 m, outerDiameter: 69.9 mm, innerDiameter: 60.3 mm }
  rods: 99
  # The core barrel.
  bottom: [{ length: 4 m, outerDiameter: 73 mm, innerDiameter: 60.3 mm }]
  head: clamped
  # The chuck.
  deck: 0.3 m
  holeDiameter: 75.7 mm
  pulsation: measured
# The rods weigh more than the bit should carry, so the head holds back.
plan: { depth: 400 m, feed: -5 kN, speed: 1000 rpm }
