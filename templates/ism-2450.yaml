# 2.45 GHz on RO4350B, with the main keys explained
frequency: 2.45 GHz
impedance: 50 ohm
coupling: 3 dB # 3 to 10 dB
substrate: ro4350b-0.508 # `branchline list` shows the presets

arms: # each by angle, impedance or width; shorter is smaller
  series: { angle: 30 deg }
  shunt: { angle: 45 deg }

loading:
  type: chip # chip, stub or none
  package: "0402"
  placement: outside # inside is larger, with more bandwidth
  values: standard # standard, exact, or your stock: [1.8 pF, 2 pF]
  esl: 0.35 nH # set this from your capacitor's data

tuning: field # field, circuit (instant, rough) or none
fab: generic
connectors: none # sma-edge makes a test board
