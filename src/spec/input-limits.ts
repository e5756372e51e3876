/** Past these, a spec is refused at once. */
export const LIMITS = {
  fileBytes: 65_536,
  nesting: 16,
  aliases: 32,
  sweepPoints: 20_001,
  /** The sweep's top, as a multiple of the design frequency. */
  sweepReach: 10,
  partFiles: 100,
  trials: 200_000,
} as const;
