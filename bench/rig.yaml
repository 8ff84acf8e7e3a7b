# A rig whose critical speed the benchmarks' simulated signals cross: about 92 rpm at a depth of 20 m.
id: rig-1
name: Rig 1, north bench
kind: drill
maxSpeed: 150 rpm
maxFeed: 350 kN
string:
  rod: { length: 7.6 m, outerDiameter: 219 mm, innerDiameter: 168 mm }
  rods: 2
  deck: 1 m
  holeDiameter: 270 mm
  bow: 3 mm
