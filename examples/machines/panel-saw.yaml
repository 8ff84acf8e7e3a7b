# yaml-language-server: $schema=../../dist/machine.schema.json
# A panel saw of typical sizes. Its small, plain blade runs well below its critical speed.
id: panel-saw
name: Panel saw
kind: saw
maxSpeed: 4500 rpm
blade:
  diameter: 400 mm
  collarDiameter: 120 mm
  thickness: 3.2 mm
