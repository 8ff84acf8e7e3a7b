# yaml-language-server: $schema=../../dist/machine.schema.json
# A trim saw of typical sizes. The tap test gives its frequencies, cold and at rest, by nodal diameters.
id: saw-2
name: Trim saw
kind: saw
maxSpeed: 2200 rpm
blade:
  diameter: 24 in
  collarDiameter: 7 in
  thickness: 0.15 in
  tapTest: { 2: 92 Hz, 3: 148 Hz }
  # It has no sensor on its rim, so the rise is estimated from this share of its power.
  heatShare: 1.5 %
# An accelerometer sits on the housing of this bearing.
bearings:
  - { name: arbor, rollers: 9, rollerDiameter: 17.5 mm, pitchDiameter: 80 mm, clearance: 20 um, load: 4 kN }
waveforms: { spectrumEvery: 5 s }
