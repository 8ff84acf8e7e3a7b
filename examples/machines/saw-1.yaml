# yaml-language-server: $schema=../../dist/machine.schema.json
# A head saw of typical sizes, with a sensor on its rim. A plain plate this large could not run at 600 rpm.
id: saw-1
name: Head saw
kind: saw
maxSpeed: 700 rpm
blade:
  diameter: 52 in
  collarDiameter: 8 in
  thickness: 0.165 in
  # The speed that the filer hammered it for.
  tensionedFor: 600 rpm
