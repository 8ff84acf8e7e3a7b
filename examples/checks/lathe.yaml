# yaml-language-server: $schema=../../dist/machine.schema.json
# A lathe that is less stiff in the cut than at rest, by a factor Ky.
id: lathe
name: Workshop lathe
kind: generic
maxSpeed: 2000 rpm
constants:
  staticStiffness: 1470 kgf/mm
  # Ky at the reference cut, and its four exponents. These are examples: fit your own lathe's.
  ky0: 1.25
  byFeed: 0.1
  bySpeed: 0.12
  byDepth: 0.15
  byDiameter: -0.08
channels:
  toolFeed: { unit: mm/rev, label: Tool feed }
  cutDepth: { unit: mm, label: Depth of cut }
  diameter: { unit: mm, label: Diameter }
  radialForce: { unit: kgf, label: Radial force }
  cuttingSpeed: { unit: m/min, label: Cutting speed, formula: pi * diameter * speed / 1 rev }
  ky:
    unit: ""
    label: Ky
    # Each term is divided by its reference, so that the power is of a plain number. At rest Ky is 1.
    formula: >
      max(1, ky0 * (toolFeed / 0.2 mm/rev)^byFeed * (cuttingSpeed / 100 m/min)^bySpeed
      * (cutDepth / 1 mm)^byDepth * (diameter / 50 mm)^byDiameter)
  stiffness: { unit: kgf/mm, label: Running stiffness, formula: staticStiffness / ky }
  deflection: { unit: µm, label: Deflection, formula: radialForce / stiffness }
checks:
  deflection:
    channel: deflection
    above: { medium: 50 µm, high: 80 µm }
    advice: The part will be out of tolerance. Take a lighter cut or a finer feed.
