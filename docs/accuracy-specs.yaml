# The designs in accuracy.md that are not templates. Each entry is a whole spec.
fr4-3500: { frequency: 3.5 GHz, substrate: fr4-1.6 }
fr4-5000: { frequency: 5 GHz, substrate: fr4-1.6 }
ro4350b-5800: { frequency: 5.8 GHz, substrate: ro4350b-0.508 }
rt5880-6000: { frequency: 6 GHz, substrate: rt5880-0.787 }
ism-5800: { band: 5725-5875 MHz, substrate: ro4350b-0.254 }
wifi-2g: { band: 2400-2483.5 MHz, substrate: ro4350b-0.508 }
wifi-5g: { band: 5150-5850 MHz, substrate: ro4350b-0.254 }
nr-n78: { band: 3300-3800 MHz, substrate: ro4350b-0.508 }
