import { visibleText } from '../../src/core/lib/visibleText'
import type { Skipped } from './records/listing'

/** One line for the terminal. Names come from the project's files, and must not act as escape codes. */
export function describeSkipped({ name, address, chainId, reason }: Skipped): string {
  const subject = [name, address && `at ${address}`, chainId && `on chain ${chainId}`].filter(Boolean).join(' ')
  return visibleText(`Skipped ${subject}: ${reason}`).replace(/[\n\t]/g, ' ')
}
