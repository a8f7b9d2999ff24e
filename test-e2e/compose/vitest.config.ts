import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test-e2e/compose/*.compose.ts'],
    // The first run makes base images.
    testTimeout: 600_000,
    hookTimeout: 1_800_000,
    fileParallelism: false,
    env: { TESTCONTAINERS_RYUK_DISABLED: 'true' },
  },
});
