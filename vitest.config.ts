import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The limits only catch a hang: speed is the benchmark's business.
  test: {
    globalSetup: 'scripts/build-simd.mjs',
    include: ['test/**/*.test.ts'],
    testTimeout: 400_000,
    hookTimeout: 400_000,
    maxWorkers: 2,
  },
});
