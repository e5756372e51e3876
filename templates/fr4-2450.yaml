# 2.45 GHz on 1.6 mm FR-4, as a test board with SMA connectors
frequency: 2.45 GHz
substrate: fr4-1.6
connectors: sma-edge
