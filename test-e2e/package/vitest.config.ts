import { defineConfig } from 'vitest/config';

// These install from the registry and build twice, which is too slow for `npm test`.
export default defineConfig({
  test: { include: ['test-e2e/package/*.check.ts'], testTimeout: 600_000, hookTimeout: 600_000 },
});
