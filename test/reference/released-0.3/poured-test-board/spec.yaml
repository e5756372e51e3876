# The design as it was built, with every dimension and part pinned. Building this file gives the same copper,
# in later releases too. To tune it again, remove `fixed`.

name: rebuild
frequency: 2450 MHz
sections: 1
impedance: 50 ohm
coupling: 3 dB
pour: 0.3 mm
termination:
  part: CRCW060349R9FKEAHP
  power: 0.25 W
  package: "0603"
  stub: 0 mm
  neck: 0 mm
arms:
  series: { angle: 30 deg }
  shunt: { angle: 45 deg }
  fold: false
loading:
  type: chip
  package: "0603"
  placement: outside
  part: murata-gqm18
  grade: B
  esl: 0.217 nH
  esr: 0.152 ohm
fixed:
  seriesWidth: 0.16 mm
  seriesLength: 4.949 mm
  shuntWidth: 0.158 mm
  shuntLength: 7.099 mm
  feedWidth: 0.333 mm
  capacitance: 2 pF
  padExtension: 0.391 mm
  feedLength: 2.3935 mm
tuning: field
connectors: johnson-142-0701-801
launch:
  landWidth: 1.143 mm
  groundGap: 1.4785 mm
  cutOut: 1.63 mm
substrate:
  material: JLCPCB JLC04161H-7628 prepreg
  permittivity: 4.4
  lossTangent: 0.02
  measuredAt: 1000 MHz
  height: 0.2104 mm
  copper: 0.035 mm
  finishedCopper: 0.04064 mm
  topNarrower: 0.01778 mm
  roughness: 0.002 mm
  resistivity: 1.72e-8
  thermalConductivity: 0.3
  layers: 4
  thickness: 1.6 mm
  stack:
    - { copper: 0.035 mm }
    - { prepreg: 0.2104 mm }
    - { copper: 0.0152 mm }
    - { core: 1.065 mm, material: JLCPCB FR-4 core, permittivity: 4.6, lossTangent: 0.020212 }
    - { copper: 0.0152 mm }
    - prepreg: 0.2104 mm
      material: JLCPCB JLC04161H-7628 prepreg
      permittivity: 4.3498
      lossTangent: 0.020212
    - { copper: 0.035 mm }
  source: JLCPCB stack-up page (older pages give Dk 4.6); transcribed from stored copies, not checked against the current datasheet
  estimated: [ roughness, measuredAt, thermalConductivity ]
fab:
  name: JLCPCB 4-layer
  minTrace: 0.1 mm
  minSpace: 0.1 mm
  viaDrill: 0.3 mm
  viaPad: 0.6 mm
  holeToHole: 0.2 mm
  edgeClearance: 0.3 mm
  maskExpansion: 0.05 mm
  maskWeb: 0.12 mm
  maskThickness: 0.03048 mm
  maskOverCopper: 0.01524 mm
  maskPermittivity: 3.8
  maskLossTangent: 0.025
  coils:
    bare: { minTrace: 0.25 mm, minSpace: 0.25 mm, finishes: [ enig ] }
    covered: { minTrace: 0.15 mm, minSpace: 0.15 mm }
  widthTolerance: 20 %
  finishes: [ hasl, enig, osp ]
  maxSize: 663 mm x 593 mm
  makes:
    layers: [ 4 ]
    copper: [ 0.035 mm, 0.07 mm ]
    thickness: [ 0.8 mm, 1 mm, 1.2 mm, 1.6 mm, 2 mm ]
    laminates: [ JLCPCB JLC04161H-7628 prepreg, FR-4 ]
  notes: []
finish: hasl
mask: covered
sweep:
  start: 1715 MHz
  stop: 3185 MHz
  points: 401
tolerance:
  permittivity: 5 %
  height: 10 %
  etch: 0.0316 mm
  copper: 20 %
  band: { start: 2425.5 MHz, stop: 2474.5 MHz }
  returnLoss: 15 dB
  isolation: 15 dB
  imbalance: 1 dB
  phase: 5 deg
  trials: 10000
  seed: 1
