# The conventional quarter-wave hybrid at 2.45 GHz
frequency: 2.45 GHz
substrate: ro4350b-0.508
loading:
  type: none
