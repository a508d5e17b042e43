#!/usr/bin/env node
import { fileURLToPath } from 'node:url'
import { version } from '../package.json'
import { exitWith } from './exitWith'
import { findSubcommand, HELP, parseOptions } from './options'
import { runSubcommand } from './subcommands/runSubcommand'

async function serve(args: readonly string[]): Promise<void> {
  const options = parseOptions(args)
  if (options.help || options.version) {
    console.log(options.help ? HELP : version)
    return
  }
  const { runUntilStopped } = await import('./run')
  const siteFolder = fileURLToPath(new URL('../dist', import.meta.url))
  const demoArtifacts = options.demo ? (await import('virtual:demo-artifacts')).default : undefined
  await runUntilStopped({ ...options, siteFolder, demoArtifacts })
}

async function main(args: readonly string[]): Promise<void> {
  const subcommand = findSubcommand(args)
  if (!subcommand) return serve(args)
  const { exitCode, stdout, stderr } = await runSubcommand(subcommand.name, subcommand.argv, process.stdout.isTTY)
  if (stdout !== undefined) console.log(stdout)
  if (stderr !== undefined) console.error(stderr)
  process.exitCode = exitCode
}

// Not awaited: the chunks that load on demand may import from this one, and would wait for it for ever.
main(process.argv.slice(2)).catch(exitWith)
