import { errorMessage } from '../../src/core/lib/errorMessage'
import { SCHEMA_VERSION } from '../../src/core/library/commandJson'
import { flagsHelp, parseFlags } from './flags'
import { type SubcommandName, subcommands } from './subcommands'
import { jsonText, lineText, wantsColour } from './terminal'

const EXIT_CODES = { success: 0, reverted: 1, error: 2, warning: 3 }

export interface Output {
  exitCode: number
  stdout?: string
  stderr?: string
}

function help(name: SubcommandName): string {
  const { usage, summary, flags } = subcommands[name]
  return `Usage: callboard ${name} ${usage} [options]
       callboard ${name} <Callboard link> [options]

${summary} Nothing is signed or sent.

Options:
${flagsHelp(flags)}

Exit codes: 0 success, 1 revert, 2 bad input or RPC failure, 3 warning under --strict${name === 'check' ? ', or not as expected' : ''}.`
}

/** Never rejects: any error is exit code 2, which a script cannot mistake for a revert. */
export async function runSubcommand(
  name: SubcommandName,
  argv: readonly string[],
  isTerminal = false,
): Promise<Output> {
  const hasColour = wantsColour(isTerminal, process.env)
  try {
    const { args, flags } = parseFlags(argv, subcommands[name].flags)
    if (flags.help) return { exitCode: EXIT_CODES.success, stdout: help(name) }
    if (args.length === 0) return { exitCode: EXIT_CODES.error, stderr: help(name) }
    const { json, lines, isReverted, hasWarning, isUnexpected } = await (await subcommands[name].load())(args, flags)
    return {
      exitCode:
        EXIT_CODES[isReverted ? 'reverted' : isUnexpected || (flags.strict && hasWarning) ? 'warning' : 'success'],
      stdout: flags.json
        ? jsonText({ schemaVersion: SCHEMA_VERSION, ...json })
        : lines.map((line) => lineText(line, hasColour)).join('\n'),
    }
  } catch (error) {
    const message = errorMessage(error).replaceAll('\n', ' ')
    return { exitCode: EXIT_CODES.error, stderr: lineText([`callboard: ${message}`], false) }
  }
}
