# yaml-language-server: $schema=../../dist/machine.schema.json
# A guided gang saw, of typical sizes. It runs above its first critical speeds, between them.
id: gang-saw
name: Guided gang saw
kind: saw
maxSpeed: 3300 rpm
# The blades are alike, so they are one machine. Send the temperature of the hottest rim.
blade:
  diameter: 22 in
  # It floats on a splined arbor, and has no collar.
  eyeDiameter: 6 in
  thickness: 0.08 in
