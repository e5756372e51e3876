/** The compiled inner loops and their memory. assembly/ describes each loop and the layouts it works on. */
import { instantiate } from '../../../support/math/web-assembly.js';
import base64 from './compiled.js';

/** A byte offset into the loops' memory. */
export type Address = number;

interface Loops {
  readonly memory: WebAssembly.Memory;
  factor(lower: Address, tiles: number, scratch: Address): void;
  substitute(lower: Address, tiles: number, sides: Address, scratch: Address): void;
  follow(links: Address, count: number, to: Address, from: Address): void;
  retrace(links: Address, count: number, to: Address, from: Address): void;
  addInner(tile: Address, a: Address, b: Address, tiles: number, sign: number): void;
  addOuter(out: Address, a: Address, tile: Address, tiles: number, sign: number): void;
  addSymmetrised(lower: Address, tiles: number, index: number, panel: Address): void;
  addTransposed(to: Address, stride: number, from: Address, tiles: number): void;
  addVector(to: Address, from: Address, tiles: number, factor: number): void;
  dotVectors(a: Address, b: Address, tiles: number): number;
  scaleVector(vector: Address, tiles: number, factor: number): void;
  multiply(out: Address, matrix: Address, rows: number, columns: number, vectors: Address): void;
  multiplyBothWays(
    rowOut: Address,
    columnOut: Address,
    matrix: Address,
    rows: number,
    columns: number,
    rowIn: Address,
    columnIn: Address,
  ): void;
  blend(out: Address, terms: Address, weights: Address, count: number, bytes: number): void;
  eliminate(matrix: Address, order: number, rows: number, width: number): void;
  integrateFrom(
    out: Address,
    point: number,
    ends: Address,
    count: number,
    rates: Address,
    terms: number,
    series: Address,
  ): void;
  tabulateRow(
    even: Address,
    odd: Address,
    reach: Address,
    row: number,
    intervals: Address,
    ends: Address,
    fromLow: Address,
    fromHigh: Address,
    rates: Address,
    terms: number,
  ): void;
  lookUp(out: Address, own: Address, count: number, table: Address, reach: Address, terms: number, used: number): void;
  fillPanel(
    panel: Address,
    tiles: number,
    xs: Address,
    ys: Address,
    xRows: Address,
    yRows: Address,
    weights: Address,
  ): void;
}

const PAGE_BYTES = 65_536;
const ALIGNMENT = 64;

let instance: Loops | undefined;
let view = new Float64Array(0);
let top: Address = ALIGNMENT;

export function loops(): Loops {
  instance ??= instantiate(base64) as Loops;
  return instance;
}

/** All the memory, indexed by address / 8. It holds only until the next allocation. */
export const doubles = (): Float64Array => view;

/** Memory is a stack: whatever `work` allocates is freed when it returns. */
export function scoped<T>(work: () => T): T {
  const mark = top;
  try {
    return work();
  } finally {
    top = mark;
  }
}

export function clear(address: Address, bytes: number): Address {
  view.fill(0, address / 8, (address + bytes) / 8);
  return address;
}

/** Zeros, so that nothing depends on what was solved before. */
export function allocate(bytes: number): Address {
  const address = top;
  top += Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
  if (top > view.byteLength) {
    const { memory } = loops();
    memory.grow(Math.ceil((1.25 * top - view.byteLength) / PAGE_BYTES));
    view = new Float64Array(memory.buffer);
  }
  return clear(address, top - address);
}

export function storeDoubles(values: ArrayLike<number>, length = values.length): Address {
  const address = allocate(8 * length);
  view.set(values, address / 8);
  return address;
}

export function storeIntegers(values: ArrayLike<number>, length = values.length): Address {
  const address = allocate(4 * length);
  new Int32Array(view.buffer, address, length).set(values);
  return address;
}
