// A sparse map between panels is a list of links, each of 16 bytes: the entry it adds to, the entry it reads, and a factor.

function addEntry(to: usize, from: usize, amount: v128): void {
  const low = f64x2.mul(amount, v128.load(from));
  const high = f64x2.mul(amount, v128.load(from, 16));
  v128.store(to, f64x2.add(v128.load(to), low));
  v128.store(to, f64x2.add(v128.load(to, 16), high), 16);
}

/** Links are taken in order, so the two panels may be the same. */
export function follow(links: usize, count: i32, to: usize, from: usize): void {
  for (let link = links, end = links + 16 * count; link < end; link += 16) {
    addEntry(to + (load<usize>(link) << 5), from + (load<usize>(link, 4) << 5), v128.load64_splat(link, 8));
  }
}

/** The transpose of `follow`: last link first, and each from its end to its start. */
export function retrace(links: usize, count: i32, to: usize, from: usize): void {
  for (let link = links + 16 * (count - 1); link >= links; link -= 16) {
    addEntry(to + (load<usize>(link, 4) << 5), from + (load<usize>(link) << 5), v128.load64_splat(link, 8));
  }
}
