# The design as it was built, with every dimension and part pinned. Building this file gives the same copper,
# in later releases too. To tune it again, remove `fixed`.

name: stub-5800
frequency: 5800 MHz
sections: 1
impedance: 50 ohm
coupling: 3 dB
arms:
  series: { angle: 45 deg }
  shunt: { angle: 55 deg }
  fold: false
loading:
  type: stub
  placement: outside
fixed:
  seriesWidth: 0.524 mm
  seriesLength: 4.077 mm
  shuntWidth: 0.364 mm
  shuntLength: 4.29 mm
  feedWidth: 0.524 mm
  stubLength: 2.041 mm
  feedLength: 1.1045 mm
tuning: field
connectors: none
substrate:
  material: Rogers RO4350B
  permittivity: 3.66
  lossTangent: 0.0037
  height: 0.254 mm
  copper: 0.035 mm
  roughness: 0.0032 mm
  resistivity: 1.72e-8
  thermalConductivity: 0.69
  layers: 2
  heightTolerance: 10 %
  permittivityTolerance: 1.5 %
  source: Rogers product data (design Dk; process Dk 3.48); transcribed from stored copies, not checked against the current datasheet
  estimated: []
fab:
  name: Generic
  minTrace: 0.16 mm
  minSpace: 0.16 mm
  viaDrill: 0.3 mm
  viaPad: 0.6 mm
  holeToHole: 0.25 mm
  edgeClearance: 0.4 mm
  maskExpansion: 0.05 mm
  maskWeb: 0.12 mm
  maskThickness: 0.03048 mm
  maskOverCopper: 0.01524 mm
  maskPermittivity: 3.8
  maskLossTangent: 0.025
  finishes: [ silver, enig, hasl, tin, osp, none ]
  maxSize: none
  makes: {}
  notes: []
finish: silver
mask: open
sweep:
  start: 4060 MHz
  stop: 7540 MHz
  points: 401
tolerance:
  permittivity: 1.5 %
  height: 10 %
  etch: 0.025 mm
  copper: 20 %
  band: { start: 5742 MHz, stop: 5858 MHz }
  returnLoss: 15 dB
  isolation: 15 dB
  imbalance: 1 dB
  phase: 5 deg
  trials: 10000
  seed: 1
