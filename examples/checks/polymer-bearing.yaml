# yaml-language-server: $schema=../../dist/machine.schema.json
# A plain bearing with a polymer liner, running in oil. Its size is an example.
id: polymer-bearing
name: Conveyor drum bearing
kind: generic
maxSpeed: 1800 rpm
constants:
  bore: 60 mm
  width: 50 mm
  mostPv: 116 MPa*m/s
channels:
  load: { unit: kN, label: Load }
  linerTemperature: { unit: °C, label: Liner temperature }
  pressure: { unit: MPa, label: Pressure, formula: load / (bore * width) }
  slidingSpeed: { unit: m/s, label: Sliding speed, formula: speed / 1 rad * bore / 2 }
  pv: { unit: MPa·m/s, label: p·v, formula: pressure * slidingSpeed }
checks:
  pv-limit:
    channel: pv
    above: { medium: 0.9 * mostPv, high: mostPv }
    advice: Slow down or shed load, before the liner softens.
  liner-heat:
    channel: linerTemperature
    # In water, these are 50 °C and 55 °C.
    above: { medium: 70 °C, high: 80 °C }
    advice: Check the oil supply, and slow down until the liner cools.
