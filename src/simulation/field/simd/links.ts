import { type Address, allocate, doubles, loops } from './machine.js';

/** One step of a sparse map: entry `to` gains `amount` times entry `from`. */
export interface Link {
  readonly to: number;
  readonly from: number;
  readonly amount: number;
}

/** Both add to the panel `to`, and return it. It may be `from` itself, as links are taken in order. */
export interface SparseMap {
  readonly apply: (to: Address, from: Address) => Address;
  readonly transposed: (to: Address, from: Address) => Address;
}

export function sparseMap(links: readonly Link[]): SparseMap {
  const { follow, retrace } = loops();
  const count = links.length;
  const address = allocate(16 * count);
  const memory = doubles();
  const indices = new Int32Array(memory.buffer, address, 4 * count);
  for (let n = 0; n < count; n++) {
    indices[4 * n] = links[n].to;
    indices[4 * n + 1] = links[n].from;
    memory[address / 8 + 2 * n + 1] = links[n].amount;
  }
  return {
    apply: (to, from) => {
      follow(address, count, to, from);
      return to;
    },
    transposed: (to, from) => {
      retrace(address, count, to, from);
      return to;
    },
  };
}
