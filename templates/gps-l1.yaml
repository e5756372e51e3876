# GPS L1, to feed a circularly polarised patch
frequency: 1575.42 MHz
substrate: ro4003c-0.508
loading:
  package: "0402"
tolerance:
  band: { start: 1563 MHz, stop: 1588 MHz }
