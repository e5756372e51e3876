# 915 MHz on ordinary 1.6 mm FR-4
frequency: 915 MHz
substrate: fr4-1.6
arms:
  series: { impedance: 90 ohm }
  shunt: { impedance: 90 ohm }
loading:
  package: "0603"
