#!/usr/bin/env node
import { fileURLToPath } from 'node:url'
import demoArtifacts from 'virtual:demo-artifacts'
import { version } from '../package.json'
import { HELP, parseOptions } from './options'
import { exitWith, runUntilStopped } from './run'

async function main(): Promise<void> {
  const options = parseOptions(process.argv.slice(2))
  if (options.help || options.version) {
    console.log(options.help ? HELP : version)
    return
  }
  const siteFolder = fileURLToPath(new URL('../dist', import.meta.url))
  await runUntilStopped({ ...options, siteFolder, demoArtifacts: options.demo ? demoArtifacts : undefined })
}

await main().catch(exitWith)
