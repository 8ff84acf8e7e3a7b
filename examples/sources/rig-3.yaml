# yaml-language-server: $schema=../../dist/machine.schema.json
# A rig whose PLC reports through Kepware, with a vibration sensor on LoRaWAN. Its figures are made up.
id: rig-3
name: Rig 3, south bench
kind: drill
maxSpeed: 150 rpm
maxFeed: 350 kN
string:
  rod: { length: 7.6 m, outerDiameter: 219 mm, innerDiameter: 168 mm }
  rods: 2

constants:
  pistonArea: 150 cm2
  annulusArea: 60 cm2

channels:
  feedPressure: { unit: bar, label: Feed pressure }
  returnPressure: { unit: bar, label: Return pressure }
  # The rig has no load cell, so the feed comes from the two sides of its cylinder.
  feed: { formula: feedPressure * pistonArea - returnPressure * annulusArea }

sources:
  - topic: pit/kepware
    preset: kepware
    channels:
      # The sensor is on the motor, which turns 24 times for each turn of the string.
      speed: { from: Rig3.PLC.MotorSpeed, gearRatio: 24, range: [-200 rpm, 200 rpm] }
      # The motor gives 2.1 N·m for each ampere.
      torque: { from: Rig3.PLC.MotorCurrent, scale: 2.1, unit: N*m, gearRatio: 24 }
      feedPressure: { from: Rig3.PLC.FeedPressure, range: [0 bar, 400 bar] }
      returnPressure: Rig3.PLC.ReturnPressure
      rods: Rig3.PLC.RodCount

  - topic: Advantech/74FE48000001/data
    preset: advantech
    channels:
      airTemperature: TempHumi.SenVal
      vibration: { from: Accelerometer.X-Axis.OAVelocity, scale: 0.01, unit: mm/s }
