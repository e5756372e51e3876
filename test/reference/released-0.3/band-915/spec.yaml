# The design as it was built, with every dimension and part pinned. Building this file gives the same copper,
# in later releases too. To tune it again, remove `fixed`.

name: band-915
frequency: 915 MHz
band:
  start: 902 MHz
  stop: 928 MHz
limits:
  returnLoss: 20 dB
  isolation: 20 dB
  imbalance: 0.5 dB
  phase: 3 deg
  loss: 1 dB
sections: 1
impedance: 50 ohm
coupling: 3 dB
arms:
  series: { width: 0.167 mm }
  shunt: { width: 0.16 mm }
  fold: true
loading:
  type: chip
  package: "0402"
  placement: inside
  part: murata-gjm15
  grade: W
  esl: 0.106 nH
  esr: 0.107 ohm
fixed:
  seriesWidth: 0.167 mm
  seriesLength: 20.258 mm
  shuntWidth: 0.16 mm
  shuntLength: 22.834 mm
  feedWidth: 1.36 mm
  capacitance: 5.8 pF
  padExtension: 0 mm
  legGap: 0.36 mm
  seriesLegs: 2
  shuntLegs: 5
  feedLength: 2.27 mm
  ringHeight: 7.235 mm
tuning: field
connectors: none
substrate:
  material: FR-4
  permittivity: 4.4
  lossTangent: 0.02
  measuredAt: 1000 MHz
  height: 0.73 mm
  copper: 0.035 mm
  roughness: 0.002 mm
  resistivity: 1.72e-8
  thermalConductivity: 0.3
  layers: 2
  thickness: 0.8 mm
  heightTolerance: 10 %
  source: "Typical values at 1 GHz: makers give Dk 4.0 to 4.5 and loss tangent 0.013 to 0.021. The height is the finished thickness less two foils"
  estimated: [ roughness, thermalConductivity ]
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
  start: 640.5 MHz
  stop: 1189.5 MHz
  points: 401
tolerance:
  permittivity: 5 %
  height: 10 %
  etch: 0.025 mm
  copper: 20 %
  band: { start: 902 MHz, stop: 928 MHz }
  returnLoss: 20 dB
  isolation: 20 dB
  imbalance: 0.5 dB
  phase: 3 deg
  loss: 1 dB
  trials: 10000
  seed: 1
