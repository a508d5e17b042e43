import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { exitWith } from '../cli/exitWith'
import { HELP, parseOptions } from '../cli/options'
import { runUntilStopped } from '../cli/run'
import { compileDemo } from './compileDemo'

/** Not dist/, which a running test or a deployment may be using. */
const siteFolder = fileURLToPath(new URL('../node_modules/.cache/callboard/site', import.meta.url))

async function main(): Promise<void> {
  const options = parseOptions(process.argv.slice(2))
  if (options.help) {
    console.log(HELP)
    return
  }
  console.log('Compiling the demo contracts and building the app…')
  const demoArtifacts = compileDemo()
  await build({ logLevel: 'warn', build: { outDir: siteFolder, emptyOutDir: true } })
  await runUntilStopped({ ...options, siteFolder, demoArtifacts })
}

await main().catch(exitWith)
