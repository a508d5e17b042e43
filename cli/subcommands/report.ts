import type { Line } from './terminal'

/** What a subcommand found out. `runSubcommand` prints it and picks the exit code. */
export interface Report {
  /** For `--json`. docs/command.md describes each one. */
  json: object
  lines: Line[]
  isReverted: boolean
  /** Whether `--strict` should fail. */
  hasWarning: boolean
}
