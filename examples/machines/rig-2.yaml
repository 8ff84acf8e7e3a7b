# yaml-language-server: $schema=../../dist/machine.schema.json
# A single-pass rotary blasthole rig, of typical sizes, in US units. Its mast holds the whole string.
id: rig-2
name: Rig 2, single-pass rotary
kind: drill
maxSpeed: 150 rpm
maxFeed: 70 klbf
string:
  rod: { length: 25 ft, outerDiameter: 7.625 in, innerDiameter: 5.625 in }
  rods: 2
  singlePass: true
  # The stabiliser and the bit.
  bottom: [{ length: 10 ft, outerDiameter: 7.625 in, innerDiameter: 3.5 in }]
  head: clamped
  deck: 3.3 ft
  holeDiameter: 9.875 in
  pulsation: measured
plan: { depth: 54 ft, feed: 56 klbf, speed: 90 rpm }
