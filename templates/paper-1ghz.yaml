# Nedelchev and Iliev's 1 GHz design with 70.7 ohm arms
frequency: 1 GHz
substrate: ro4003c-0.813
arms:
  series: { impedance: 70.7 ohm }
  shunt: { impedance: 70.7 ohm }
loading:
  package: "0603"
