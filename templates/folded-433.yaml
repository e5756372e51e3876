# 433.92 MHz with folded arms, in a tenth of the area
frequency: 433.92 MHz
substrate: fr4-0.8
arms:
  fold: true
