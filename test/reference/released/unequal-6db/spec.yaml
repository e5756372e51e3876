# A 6 dB coupler at 1.8 GHz
frequency: 1.8 GHz
coupling: 6 dB
substrate: ro4003c-0.813
arms:
  series: { angle: 35 deg }
  shunt: { angle: 55 deg }
