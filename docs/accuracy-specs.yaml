# The designs in accuracy.md that are not templates. Each entry is a whole spec.
ro4350b-5800: { frequency: 5.8 GHz, substrate: ro4350b-0.508 }
rt5880-6000: { frequency: 6 GHz, substrate: rt5880-0.787 }
fr4-3500: { frequency: 3.5 GHz, substrate: fr4-1.6 }
fr4-5000: { frequency: 5 GHz, substrate: fr4-1.6 }
ro3010-4200: { frequency: 4.2 GHz, substrate: ro3010-1.27 }
band-915-lossless: { band: 902-928 MHz, substrate: { preset: fr4-0.8, resistivity: 0 } }
wifi-2g: { band: 2400-2483.5 MHz, substrate: ro4350b-0.508 }
ism-5800: { band: 5725-5875 MHz, substrate: ro4350b-0.254 }
amateur-3cm: { band: 10000-10500 MHz, substrate: ro4350b-0.254 }
radar-24g: { band: 24000-24250 MHz, substrate: ro3003-0.127 }
two-3550:
  band: 3300-3800 MHz
  substrate: ro4350b-0.508
  arms: { fold: false, series: { width: 0.5 mm } }
  loading: { package: "0402" }
wifi-5g: { band: 5150-5850 MHz, substrate: ro4350b-0.254 }
x-band: { band: 7100-8500 MHz, substrate: ro4350b-0.254 }
folded-1800:
  frequency: 1.8 GHz
  substrate: ro4003c-0.813
  arms: { fold: true }
  fab: { minTrace: 0.4 mm, minSpace: 0.3 mm }
board-rogers: { frequency: 5.8 GHz, substrate: ro4350b-0.254, connectors: sma-edge }
board-four-layers: { frequency: 2.45 GHz, substrate: jlcpcb-7628, connectors: sma-edge }
