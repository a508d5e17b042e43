import { parseArgs } from 'node:util'
import { DEFAULT_PORT } from './run'

export const HELP = `Usage: callboard [options] [project-folder]

Serves Callboard on 127.0.0.1. Given a Foundry, Hardhat or Truffle project folder,
it lists that project's deployed contracts with their ABIs.

Options:
  --demo         start a local chain on port 8545, with the demo contracts
  --port <port>  the site's port (default: ${DEFAULT_PORT}, or the next free one; 0 for any)
  --help         show this help
  --version      show the version`

export interface Options {
  demo: boolean
  help: boolean
  version: boolean
  port?: number
  projectFolder?: string
}

export function parseOptions(args: readonly string[]): Options {
  const { values, positionals } = parseArgs({
    args: [...args],
    allowPositionals: true,
    options: {
      demo: { type: 'boolean' },
      port: { type: 'string' },
      help: { type: 'boolean', short: 'h' },
      version: { type: 'boolean', short: 'v' },
    },
  })
  const { demo = false, help = false, version = false, port } = values
  if (positionals.length > 1) throw new Error(`Give one project folder, not ${positionals.length}.`)
  if (port !== undefined && !(/^\d{1,5}$/.test(port) && Number(port) <= 65_535)) {
    throw new Error(`--port takes a number from 0 to 65535, not “${port}”.`)
  }
  return { demo, help, version, port: port === undefined ? undefined : Number(port), projectFolder: positionals[0] }
}
