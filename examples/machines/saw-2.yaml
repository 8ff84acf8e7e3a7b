# yaml-language-server: $schema=../../dist/machine.schema.json
# A tensioned blade. The tap test gives its frequencies, cold and at rest, by nodal diameters.
id: saw-2
name: Edger
kind: saw
maxSpeed: 3000 rpm
blade:
  diameter: 550 mm
  collarDiameter: 160 mm
  thickness: 3 mm
  tapTest: { 2: 98 Hz, 3: 162 Hz }
  # It has no sensor on its rim, so the rise is estimated from this share of its power.
  heatShare: 1.5 %
# An accelerometer sits on the housing of this bearing.
bearings:
  - { name: arbor, rollers: 9, rollerDiameter: 17.5 mm, pitchDiameter: 80 mm, clearance: 20 um, load: 4 kN }
waveforms: { spectrumEvery: 5 s }
