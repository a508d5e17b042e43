import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { defineConfig, type Plugin } from 'vite'
import { demoArtifacts } from '../scripts/vite/demoArtifacts.ts'
import { libraryTypes } from '../scripts/vite/libraryTypes.ts'

/** evmole reads ../dist/evmole_bg.wasm, relative to the chunk that holds it. */
const evmoleWasm: Plugin = {
  name: 'evmole-wasm',
  generateBundle() {
    const source = readFileSync(createRequire(import.meta.url).resolve('evmole/evmole_bg.wasm'))
    this.emitFile({ type: 'asset', fileName: 'dist/evmole_bg.wasm', source })
  },
}

/** The command and the library with everything that they import, so that installing the package fetches only anvil. */
export default defineConfig({
  plugins: [demoArtifacts(), evmoleWasm, libraryTypes('src/core/index.ts')],
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    ssrEmitAssets: true,
    outDir: 'dist-cli',
    target: 'node20',
    reportCompressedSize: false,
    rolldownOptions: {
      input: { callboard: 'cli/callboard.ts', index: 'src/core/index.ts' },
      output: { chunkFileNames: 'chunks/[name]-[hash].js' },
      checks: { pluginTimings: false },
    },
  },
})
