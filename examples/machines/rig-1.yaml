# yaml-language-server: $schema=../../dist/machine.schema.json
# A multi-pass rotary blasthole rig, of typical sizes. It adds a rod each time the head comes down to the deck.
id: rig-1
name: Rig 1, multi-pass rotary
kind: drill
maxSpeed: 160 rpm
maxFeed: 267 kN
string:
  rod: { length: 30 ft, outerDiameter: 7 in, innerDiameter: 5.5 in }
  # The stabiliser and the bit.
  bottom: [{ length: 1.5 m, outerDiameter: 178 mm, innerDiameter: 76 mm }]
  head: clamped
  # The bushing holds the string this far above the collar of the hole.
  deck: 1 m
  holeDiameter: 229 mm
  pulsation: measured
plan: { depth: 32 m, feed: 150 kN, speed: 120 rpm }
