# yaml-language-server: $schema=../dist/machine.schema.json
# A 30 kW pump motor with an accelerometer on its drive-end housing. See docs/vibration.md.
id: pump-1
name: Mud pump motor
kind: generic
maxSpeed: 1800 rpm
channels:
  beltPull: { unit: kN, label: Belt pull }
vibration: { power: 30 kW, support: flexible }
bearings:
  - name: drive end
    rollers: 9
    rollerDiameter: 0.3126 in
    pitchDiameter: 1.537 in
    clearance: 15 um
    load: beltPull
