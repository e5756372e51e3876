# 5.8 GHz with printed stubs: no parts and no vias
frequency: 5.8 GHz
substrate: ro4350b-0.254
arms:
  series: { angle: 45 deg }
  shunt: { angle: 55 deg }
loading:
  type: stub
