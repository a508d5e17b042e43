import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  resolve: { alias: { '@': fileURLToPath(new URL('./src', import.meta.url)) } },
  test: {
    include: ['{src,cli,scripts,tests}/**/*.test.ts'],
    maxWorkers: '100%',
    // Some tests compile Solidity and start a node.
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
})
