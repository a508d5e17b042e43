import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { demoArtifacts } from './scripts/vite/demoArtifacts.ts'

/** These touch no store and no global, so they can share modules. Importing viem takes seconds. */
const STATELESS = ['src/core/{lib,source,abi,chain,formats}/**/*.test.ts', 'src/{widgets,features}/**/*.test.ts']

export default defineConfig({
  plugins: [demoArtifacts()],
  resolve: { alias: { '@': fileURLToPath(new URL('./src', import.meta.url)) } },
  test: {
    projects: [
      { extends: true, test: { name: 'stateless', include: STATELESS, isolate: false } },
      {
        extends: true,
        test: {
          name: 'isolated',
          include: ['{src,cli,scripts,tests}/**/*.test.ts'],
          exclude: [...STATELESS, 'tests/real/**'],
        },
      },
    ],
    maxWorkers: '100%',
    // Some tests compile Solidity and start a node.
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
})
