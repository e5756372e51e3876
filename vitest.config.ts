import { defineConfig } from 'vitest/config';
import { forVite } from './scripts/portable-math.mjs';

export default defineConfig({
  plugins: [forVite],
  // The limits only catch a hang: speed is the benchmark's business.
  test: {
    globalSetup: ['scripts/build-simd.mjs', 'test/helpers/set-up.ts'],
    include: ['test/**/*.test.ts'],
    testTimeout: 400_000,
    hookTimeout: 400_000,
    maxWorkers: 2,
    // Loading the source and warming it up again for each file would take minutes.
    isolate: false,
  },
});
