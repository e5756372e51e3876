# The design as it was built, with every dimension and part pinned. Building this file gives the same copper,
# in later releases too. To tune it again, remove `fixed`.

name: two-section-gnss
frequency: 1387 MHz
band:
  start: 1164 MHz
  stop: 1610 MHz
limits:
  returnLoss: 15 dB
  isolation: 15 dB
  imbalance: 1 dB
  phase: 5 deg
  loss: 1 dB
sections: 2
impedance: 50 ohm
coupling: 3 dB
arms:
  series: { width: 0.161 mm }
  shunt: { width: 0.379 mm }
  fold: false
loading:
  type: chip
  package: "0402"
  placement: outside
  part: murata-gjm15
  grade: [ W, B ]
  esl: 0.102 nH
fixed:
  seriesWidth: 0.161 mm
  seriesLength: 6.831 mm
  shuntWidth: 0.379 mm
  shuntLength: 32.04 mm
  feedWidth: 1.779 mm
  middleWidth: 2.626 mm
  capacitance: 2.5 pF
  padExtension: 0 mm
  middleCapacitance: 3.7 pF
  middlePadExtension: 0.025 mm
  feedLength: 3.49 mm
tuning: field
connectors: none
substrate:
  material: Rogers RO4003C
  permittivity: 3.55
  lossTangent: 0.0027
  height: 0.813 mm
  copper: 0.035 mm
  roughness: 0.0032 mm
  resistivity: 1.72e-8
  thermalConductivity: 0.71
  layers: 2
  heightTolerance: 6.2 %
  permittivityTolerance: 1.5 %
  source: Rogers product data (design Dk; process Dk 3.38); transcribed from stored copies, not checked against the current datasheet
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
  start: 970.9 MHz
  stop: 1803.1 MHz
  points: 401
tolerance:
  permittivity: 1.5 %
  height: 6.2 %
  etch: 0.025 mm
  copper: 20 %
  band: { start: 1164 MHz, stop: 1610 MHz }
  returnLoss: 15 dB
  isolation: 15 dB
  imbalance: 1 dB
  phase: 5 deg
  loss: 1 dB
  trials: 10000
  seed: 1
