declare module 'dxf-writer/src/Handle.js' {
  const Handle: { seed: number };
  export default Handle;
}

declare module '*.py?raw' {
  const text: string;
  export default text;
}

declare module '@jscad/stl-serializer/CSGToStlb.js' {
  const serialiser: { serializeBinary(solids: readonly object[], options: object): ArrayBuffer[] };
  export default serialiser;
}

declare module '@jscad/io' {
  type Serialiser<Chunk> = { serialize(options: object, solids: readonly object[]): Chunk[] };
  const io: { objSerializer: Serialiser<string>; m3fSerializer: Serialiser<ArrayBuffer> };
  export default io;
}
