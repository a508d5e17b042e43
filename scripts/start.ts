import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { runUntilStopped } from '../cli/run'
import { compileDemo } from './compileDemo'

const siteFolder = fileURLToPath(new URL('../node_modules/.cache/callboard/site', import.meta.url))

console.log('Compiling the demo contracts and building the app…')
const demoArtifacts = compileDemo()
await build({ logLevel: 'warn', build: { outDir: siteFolder, emptyOutDir: true } })
await runUntilStopped({ siteFolder, demoArtifacts })
