// The field solver's inner loops, in AssemblyScript. They own no memory: src/simulation/field/simd/ lays it out and calls them.
export { factor, substitute } from './factor';
export { fillPanel, lookUp } from './fill';
export { follow, retrace } from './links';
export {
  addInner,
  addOuter,
  addSymmetrised,
  addTransposed,
  addVector,
  dotVectors,
  multiply,
  multiplyBothWays,
  scaleVector,
} from './panels';
export { blend, eliminate } from './schur';
export { integrateFrom, tabulateRow } from './tables';
