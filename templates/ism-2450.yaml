# 2.45 GHz on RO4350B, the example
frequency: 2.45 GHz
impedance: 50 ohm
coupling: 3 dB # 3 to 10 dB

# See `branchline list`
substrate: ro4350b-0.508
fab: generic

# By angle, impedance or width
arms:
  series: { angle: 30 deg }
  shunt: { angle: 45 deg }

loading:
  type: chip # or stub, none
  # The part suits the value, unless
  # you give a package or a part
  placement: outside # or inside
  # Or exact, or [1.8 pF, 2 pF]
  values: standard

tuning: field # or circuit, none
connectors: none # or sma-edge
