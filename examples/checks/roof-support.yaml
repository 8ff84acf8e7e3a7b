# yaml-language-server: $schema=../../dist/machine.schema.json
# A powered roof support with two-stage legs. Its size is an example.
id: roof-support
name: Roof support 41
kind: generic
constants:
  legs: 2
  firstStageArea: pi * (200 mm)^2 / 4
  secondStageArea: firstStageArea / 2.1
  firstStroke: 700 mm
  canopyArea: 1.5 m * 3.6 m
channels:
  legPressure: { unit: MPa, label: Leg pressure }
  extension: { unit: mm, label: Leg extension }
  advanceSpeed: { unit: mm/s, label: Advance speed }
  pistonArea:
    unit: cm²
    label: Moving stage's area
    formula: firstStageArea + (secondStageArea - firstStageArea) * step(extension - firstStroke)
  supportForce: { unit: kN, label: Support force, formula: legs * legPressure * pistonArea }
  roofPressure: { unit: kN/m², label: Pressure on the roof, formula: supportForce / canopyArea }
checks:
  roof-contact:
    channel: roofPressure
    below: { high: 10 kN/m2 }
    while: { channel: advanceSpeed, above: 5 mm/s }
    advice: Stop the advance, and raise the leg pressure until the canopy bears on the roof.
