declare module 'dxf-writer/src/Handle.js' {
  const Handle: { seed: number };
  export default Handle;
}

declare module '@jscad/io' {
  const io: { stlSerializer: { serialize: (options: { binary: true }, ...solids: unknown[]) => ArrayBuffer[] } };
  export default io;
}
