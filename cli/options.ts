import { statSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { isSubcommand, type SubcommandName, subcommands } from './subcommands/subcommands'

export const DEFAULT_PORT = 4173

const usages = Object.entries(subcommands).map(([name, { usage }]) => `       callboard ${name} ${usage}`)

export const HELP = `Usage: callboard [options] [project-folder]
${usages.join('\n')}

Serves Callboard on 127.0.0.1. Given a Foundry, Hardhat or Truffle project folder,
it lists that project's deployed contracts with their ABIs.
The subcommands answer in the terminal instead: see callboard <subcommand> --help.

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
  if (positionals.length > 1) {
    const names = Object.keys(subcommands).join(', ')
    throw new Error(`Give one project folder, not ${positionals.length}. Or did you mean a subcommand (${names})?`)
  }
  if (port !== undefined && !(/^\d{1,5}$/.test(port) && Number(port) <= 65_535)) {
    throw new Error(`--port takes a number from 0 to 65535, not “${port}”.`)
  }
  return { demo, help, version, port: port === undefined ? undefined : Number(port), projectFolder: positionals[0] }
}

/** Whether the arguments are a valid way to serve a folder, even one that has a subcommand's name. */
function servesFolder(args: readonly string[]): boolean {
  try {
    const { projectFolder } = parseOptions(args)
    return projectFolder !== undefined && statSync(projectFolder).isDirectory()
  } catch {
    return false
  }
}

/** The subcommand that the arguments ask for, and the arguments without it. Flags may come before it. */
export function findSubcommand(args: readonly string[]): { name: SubcommandName; argv: string[] } | undefined {
  const name = (args[0]?.startsWith('-') ? args : args.slice(0, 1)).find(isSubcommand)
  return name && !servesFolder(args) ? { name, argv: args.toSpliced(args.indexOf(name), 1) } : undefined
}
