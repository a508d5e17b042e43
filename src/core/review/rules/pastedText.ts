import type { Rule } from './rule'
import { caution, type WarningKind } from './warning'

/** What the reader found wrong with the text itself. */
export const pastedText: Rule = {
  judge: ({ request }) => [
    ...(request?.warnings ?? []).map(({ kind, text }) => caution(kind as Extract<WarningKind, 'misread'>, {}, text)),
    ...(request?.notes ?? []).map((note) => ({ note })),
  ],
}
