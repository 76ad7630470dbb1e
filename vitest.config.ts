import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    env: { AWS_EC2_METADATA_DISABLED: 'true' },
    // Only against hangs: no test asserts a time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
