# yaml-language-server: $schema=../../dist/machine.schema.json
# A plain blade, with a sensor on its rim.
id: saw-1
name: Head saw
kind: saw
maxSpeed: 1400 rpm
blade:
  diameter: 900 mm
  collarDiameter: 200 mm
  thickness: 4.5 mm
