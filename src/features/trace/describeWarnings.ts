import { zeroAddress } from 'viem'
import type { Warning } from '@/core/evm/analysis/warnings'
import { isCreation } from '@/core/evm/frames'
import { counted } from '@/core/lib/words'
import { actionName, addressName, callName, frameFailureText, fullAddressName, type Vocabulary } from './wording'

const MOST_LISTED = 8

/** Sentences here begin with fixed words: a name must keep its own capitals. */
function describe(warning: Warning, vocabulary: Vocabulary): string {
  const name = (address: Parameters<typeof addressName>[0]): string => addressName(address, vocabulary)
  switch (warning.kind) {
    case 'swallowedFailure': {
      const { frame } = warning
      const reason = frameFailureText(frame, vocabulary)
      return `Swallowed failure: ${callName(frame, vocabulary)} fails (${reason}), and ${name(frame.caller)} carries on.`
    }
    case 'reentry': {
      const { frame, interrupted, usedStaleState } = warning
      const unfinished = isCreation(interrupted.kind) ? 'constructor' : actionName(interrupted, vocabulary)
      const harm = usedStaleState ? ', and reads storage that has yet to be updated' : ''
      return `Re-entry: ${name(frame.caller)} calls back into ${callName(frame, vocabulary)} before its ${unfinished} has finished${harm}.`
    }
    case 'noCode': {
      const { target } = warning.frame
      return `No code: there is no contract at ${fullAddressName(target, vocabulary)}, so the call to it does nothing.`
    }
    case 'unlimitedApproval': {
      const { spender, token, owner, allowance } = warning
      const what = allowance.kind === 'collection' ? 'every item of' : 'any amount of'
      return `Unlimited approval: ${fullAddressName(spender, vocabulary)} may take ${what} ${name(token)} from ${name(owner)}, now or later.`
    }
    case 'falseReturn':
      return `Returns false: ${callName(warning.frame, vocabulary)} does not revert, but false usually means that it failed.`
    case 'controlChange': {
      const { address, control, to } = warning
      if (control === 'signers') return `Changed owners: the signers or the threshold of ${name(address)} change.`
      const holder =
        to === zeroAddress
          ? 'becomes nobody (the zero address)'
          : to
            ? `becomes ${fullAddressName(to, vocabulary)}`
            : 'changes'
      return `Changed ${control}: the ${control} of ${name(address)} ${holder}.`
    }
    case 'selfDestruct': {
      const { caller, target } = warning.frame
      return `Self-destruct: ${name(caller)} self-destructs, and its whole balance goes to ${name(target)}.`
    }
  }
}

/** One sentence for each different warning, and few enough to be read. */
export function describeWarnings(warnings: readonly Warning[], vocabulary: Vocabulary): string[] {
  const sentences = [...new Set(warnings.map((warning) => describe(warning, vocabulary)))]
  const rest = sentences.length - MOST_LISTED
  return rest > 0
    ? [...sentences.slice(0, MOST_LISTED), `And ${counted(rest, 'more warning')}, marked in the call tree.`]
    : sentences
}
