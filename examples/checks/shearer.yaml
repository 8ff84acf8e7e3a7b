# yaml-language-server: $schema=../../dist/machine.schema.json
# A coal shearer's ranging arm and drum. The drum's size and the band for the chip are examples.
id: shearer
name: Longwall shearer
kind: generic
maxSpeed: 45 rpm
constants:
  bore: 125 mm
  pistonArea: pi * bore^2 / 4
  hardInclusion: 242.7 kN
  reliefPressure: 30 MPa
  drumDiameter: 1.8 m
channels:
  armPressure: { unit: MPa, label: Arm pressure }
  haulageSpeed: { unit: m/min, label: Haulage speed }
  armForce: { unit: kN, label: Arm force, formula: armPressure * pistonArea }
  cuttingSpeed: { unit: m/s, label: Cutting speed, formula: speed / 1 rad * drumDiameter / 2 }
  chipRatio:
    unit: "%"
    label: Haulage over cutting speed
    # The floor keeps a value there when the drum stalls.
    formula: abs(haulageSpeed) / max(cuttingSpeed, 0.1 m/s)
checks:
  arm-load:
    channel: armForce
    # The valve holds the pressure at its setting, so the high limit lies just under it.
    above: { medium: hardInclusion, high: 0.97 * reliefPressure * pistonArea }
    advice: The drum is in hard rock. Slow the haulage, or steer the drum round it.
  chip-thickness:
    channel: chipRatio
    below: { medium: 2 % }
    above: { medium: 4 %, high: 5 % }
    while: { channel: chipRatio, above: 0.2 % }
    advice: Match the haulage to the drum. Thin chips make dust, and thick ones break picks.
