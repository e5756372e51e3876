# The design as it was built, with every dimension and part pinned. Building this file gives the same copper,
# in later releases too. To tune it again, remove `fixed`.

name: poured-23cm
frequency: 1270 MHz
band:
  start: 1240 MHz
  stop: 1300 MHz
limits:
  returnLoss: 20 dB
  isolation: 20 dB
  imbalance: 0.5 dB
  phase: 3 deg
  loss: 1 dB
sections: 1
impedance: 50 ohm
coupling: 3 dB
pour: 0.3 mm
termination:
  part: CRCW040249R9FKEDHP
  power: 0.2 W
  package: "0402"
  stub: 0 mm
  neck: 0 mm
arms:
  series: { width: 0.435 mm }
  shunt: { width: 0.15 mm }
  fold: true
loading:
  type: chip
  package: "0402"
  placement: outside
  part: murata-gjm15
  grade: W
  esl: 0.165 nH
  esr: 0.129 ohm
fixed:
  seriesWidth: 0.435 mm
  seriesLength: 22.263 mm
  shuntWidth: 0.15 mm
  shuntLength: 17.828 mm
  feedWidth: 0.331 mm
  capacitance: 3.4 pF
  padExtension: 0 mm
  legGap: 0.679 mm
  seriesLegs: 2
  shuntLegs: 3
  feedLength: 2.0675 mm
  ringHeight: 8.031 mm
tuning: field
connectors: none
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
    - { core: 1.065 mm, material: JLCPCB FR-4 core, permittivity: 4.6, lossTangent: 0.020058 }
    - { copper: 0.0152 mm }
    - prepreg: 0.2104 mm
      material: JLCPCB JLC04161H-7628 prepreg
      permittivity: 4.3866
      lossTangent: 0.020058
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
  start: 889 MHz
  stop: 1651 MHz
  points: 401
tolerance:
  permittivity: 5 %
  height: 10 %
  etch: 0.03 mm
  copper: 20 %
  band: { start: 1240 MHz, stop: 1300 MHz }
  returnLoss: 20 dB
  isolation: 20 dB
  imbalance: 0.5 dB
  phase: 3 deg
  loss: 1 dB
  trials: 10000
  seed: 1
