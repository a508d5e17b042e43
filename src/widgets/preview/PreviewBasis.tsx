import type { ReactNode } from 'react'
import type { PreviewedCall } from '@/core/evm/preview/previewCalls'
import { grouped } from '@/core/lib/words'
import { Notice } from '@/ui/Notice'

/** Refunds and the gas that calls hold back explain a limit somewhat above the gas used, but not this far. */
const isDearer = ({ trace, gasEstimate = 0n }: PreviewedCall): boolean =>
  gasEstimate > (trace.root.gasUsed * 3n) / 2n + 30_000n

/** EIP-7825. `eth_call` ignores it, so a call can run well and still be refused as a transaction. */
const TRANSACTION_GAS_CAP = 2n ** 24n

function checkText({ check }: PreviewedCall, isInPage: boolean): string {
  // The node of a rehearsal is this same EVM, so its agreement proves nothing.
  if (isInPage) return 'The chain is in this page too, so no real node has checked it.'
  return check === 'agrees' ? 'The node’s own answer is the same.' : 'Not checked against the node’s own answer.'
}

interface PreviewBasisProps {
  previewed: PreviewedCall
  block: bigint
  /** It ran on a rehearsal or the playground. */
  isInPage?: boolean
}

/** Which block a preview ran on, and what the node made of the same call. */
export function PreviewBasis({ previewed, block, isInPage = false }: PreviewBasisProps): ReactNode {
  const { check, gasEstimate, trace } = previewed
  const at = `block ${grouped(block)}`
  if (check === 'differs') {
    return (
      <Notice tone="warning" title="Only the node’s answer is shown.">
        At {at} the in-page EVM’s result differs from the node’s, probably because this chain has a precompile or rules
        of its own. Inner calls, transfers and storage changes are therefore unknown.
      </Notice>
    )
  }
  return (
    <p className="text-muted text-xs">
      Run in this page at {at}. {checkText(previewed, isInPage)}
      {!trace.root.error &&
        trace.root.gasUsed > TRANSACTION_GAS_CAP &&
        ` It may be too large to send: some chains refuse a transaction of more than ${grouped(TRANSACTION_GAS_CAP)} gas.`}
      {gasEstimate !== undefined &&
        isDearer(previewed) &&
        ` The node asks for a gas limit of ${grouped(gasEstimate)}: this chain may price gas differently.`}
    </p>
  )
}
