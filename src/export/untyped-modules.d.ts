declare module 'dxf-writer/src/Handle.js' {
  const Handle: { seed: number };
  export default Handle;
}

declare module '*.py?raw' {
  const text: string;
  export default text;
}
