import { defineConfig } from 'vite'
import { demoArtifacts } from '../scripts/vite/demoArtifacts.ts'

/** One file with everything in it, so that installing the package fetches nothing but anvil. */
export default defineConfig({
  plugins: [demoArtifacts()],
  publicDir: false,
  ssr: { noExternal: true },
  build: { ssr: 'cli/callboard.ts', outDir: 'dist-cli', target: 'node20' },
})
