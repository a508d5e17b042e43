import type { Line } from './terminal'

/** What a subcommand found out. `runSubcommand` prints it and picks the exit code. */
export interface Report<Json extends object = object> {
  /** For `--json`, which adds `schemaVersion`. Its type is declared in core/library/commandJson.ts. */
  json: Json
  lines: Line[]
  isReverted: boolean
  /** Whether `--strict` should fail. */
  hasWarning: boolean
  /** Whether it differs from an expect file, which fails with or without `--strict`. */
  isUnexpected?: boolean
}

/** Nothing when there are no lines. */
export const section = (title: string, lines: readonly Line[]): Line[] =>
  lines.length > 0 ? [[], [['bold', title]], ...lines.map((line) => ['  ', ...line])] : []

export const warningSection = (warnings: readonly { text: string }[]): Line[] =>
  section(
    'Warnings',
    warnings.map(({ text }) => [['yellow', text]]),
  )
