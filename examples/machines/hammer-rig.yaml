# yaml-language-server: $schema=../../dist/machine.schema.json
# A down-the-hole hammer rig, of typical sizes. The hammer breaks the rock, so it turns slowly under a light feed.
id: hammer-rig
name: Down-the-hole hammer rig
kind: drill
maxSpeed: 107 rpm
maxFeed: 40 kN
string:
  rod: { length: 6 m, outerDiameter: 114 mm, innerDiameter: 101 mm }
  # The hammer and its bit.
  bottom: [{ length: 1.4 m, outerDiameter: 142 mm, innerDiameter: 70 mm }]
  head: clamped
  deck: 1 m
  holeDiameter: 165 mm
  pulsation: measured
  hammerRate: 27 Hz
plan: { depth: 22 m, feed: 11 kN, speed: 45 rpm }
