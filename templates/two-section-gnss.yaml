# Every GNSS band, 1164 to 1610 MHz, with two sections
band: 1164-1610 MHz
substrate: ro4003c-0.813
sections: 2
limits: { returnLoss: 15 dB, isolation: 15 dB, imbalance: 1 dB, phase: 5 deg }
