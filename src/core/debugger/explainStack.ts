import type { Address } from 'viem'
import type { Network } from '../chain/network'
import type { Trace } from '../evm/trace'
import { findSource, type SourceOptions } from './findSource'
import { lineText, placeText, stackNotes, stackTrace } from './stackTrace'
import { loadTraceSources } from './traceSources'

export interface ExplainedStack {
  /** The innermost call comes first. The list is empty if the trace did not fail, or none of it can be followed in source. */
  stackTrace: {
    /** The contract whose code ran. */
    address: Address
    /** A name such as `Vault.withdraw`. A contract without source has none of the fields from here on. */
    function?: string
    file?: string
    /** An uncertain line is left out. */
    line?: number
    /** `Vault.sol:31` */
    place?: string
    text?: string
  }[]
  notes: string[]
}

/** The stack trace of a failed trace, as plain data. */
export async function explainStack(
  network: Network,
  trace: Trace,
  { signal, ...options }: SourceOptions & { signal?: AbortSignal } = {},
): Promise<ExplainedStack> {
  const { root, extent } = trace
  if (!root.error || extent !== 'calls') return { stackTrace: [], notes: [] }
  const sources = await loadTraceSources(network, trace, {
    scope: 'failure',
    find: (code) => findSource(network, code, options, signal),
    signal,
  })
  const entries = stackTrace(root, sources)
  return {
    stackTrace: (entries.some(({ file }) => file) ? entries : []).map((entry) => ({
      address: entry.frame.codeAddress,
      function: entry.name,
      file: entry.file?.path,
      line: entry.line,
      place: placeText(entry),
      text: lineText(entry),
    })),
    notes: [...sources.problems, ...stackNotes(entries, sources)],
  }
}
