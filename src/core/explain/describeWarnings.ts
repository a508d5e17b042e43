import { zeroAddress } from 'viem'
import type { Warning } from '../evm/effects/warnings'
import { isCreation } from '../evm/frames'
import { counted } from '../lib/words'
import {
  actionName,
  addressName,
  callName,
  type DecodeContext,
  frameFailureText,
  fullAddressName,
} from './displayNames'

const MAX_LISTED = 8

/** Sentences here begin with fixed words: a name must keep its own capitals. */
export function describeWarning(warning: Warning, context: DecodeContext): string {
  const name = (address: Parameters<typeof addressName>[0]): string => addressName(address, context)
  switch (warning.kind) {
    case 'swallowedFailure': {
      const { frame } = warning
      const reason = frameFailureText(frame, context)
      return `Swallowed failure: ${callName(frame, context)} fails (${reason}), and ${name(frame.caller)} carries on.`
    }
    case 'reentry': {
      const { frame, interrupted, usedStaleState } = warning
      const unfinished = isCreation(interrupted.kind) ? 'constructor' : actionName(interrupted, context)
      const harm = usedStaleState ? ', and reads storage that has yet to be updated' : ''
      return `Re-entry: ${name(frame.caller)} calls back into ${callName(frame, context)} before its ${unfinished} has finished${harm}.`
    }
    case 'noCode': {
      const { target } = warning.frame
      return `No code: there is no contract at ${fullAddressName(target, context)}, so the call to it does nothing.`
    }
    case 'unlimitedApproval': {
      const { spender, token, owner, allowance, id } = warning
      const what =
        allowance.kind === 'collection' ? 'every item of' : `any amount of${id === undefined ? '' : ` #${id} of`}`
      return `Unlimited approval: ${fullAddressName(spender, context)} may take ${what} ${name(token)} from ${name(owner)}, now or later.`
    }
    case 'falseReturn':
      return `Returns false: ${callName(warning.frame, context)} does not revert, but false usually means that it failed.`
    case 'controlChange': {
      const { address, control, to } = warning
      if (control === 'signers') return `Changed owners: the signers or the threshold of ${name(address)} change.`
      const holder =
        to === zeroAddress
          ? 'becomes nobody (the zero address)'
          : to
            ? `becomes ${fullAddressName(to, context)}`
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
export function describeWarnings(warnings: readonly Warning[], context: DecodeContext): string[] {
  const sentences = [...new Set(warnings.map((warning) => describeWarning(warning, context)))]
  const rest = sentences.length - MAX_LISTED
  return rest > 0
    ? [...sentences.slice(0, MAX_LISTED), `And ${counted(rest, 'more warning')}, marked in the call tree.`]
    : sentences
}
