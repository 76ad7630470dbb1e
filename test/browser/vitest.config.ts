import { defineConfig } from 'vitest/config';
import usual from '../../vitest.config.ts';

export default defineConfig({
  test: { ...usual.test, include: ['test/browser/*.browser.ts'], expect: { poll: { timeout: 60_000 } } },
});
