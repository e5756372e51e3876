/** The exports of a compiled module. Node reserves 10 GB of addresses for each one's memory, though it uses next to none. */
export function instantiate(base64: string): unknown {
  const module = new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
  try {
    return new WebAssembly.Instance(module).exports;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Error(
      'the solver needs about 25 GB of virtual addresses for each thread, though under 0.4 GB of memory, so run `ulimit -v unlimited`, or from Node 20.15 set NODE_OPTIONS=--disable-wasm-trap-handler',
    );
  }
}
