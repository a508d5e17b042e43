import { type Address, zeroAddress } from 'viem'
import { asDate } from '../../abi/codec/readings'
import { endsSoon } from '../../evm/effects/approvals'
import type { Hazard } from '../../evm/effects/hazards'
import { isCreation } from '../../evm/frames'
import type { Frame } from '../../evm/trace'
import { actionName, callName, type DecodeContext, frameFailureText } from '../../explain/displayNames'
import { addressSpan } from '../../explain/phrase'
import { isRunOf } from '../facts/facts'
import { noCodeAtTarget } from './emptyTarget'
import { atIndex, firstFew, type Rule } from './rule'
import { caution, danger, type Warning, type WarningData, warningText } from './warning'

function lasting(expiration: bigint | undefined): string {
  const date = expiration === undefined ? undefined : asDate(expiration)
  return expiration === 0n ? 'within one block' : date ? `until ${date}` : 'now or later'
}

/** One that ends within three months is how routers ordinarily use Permit2, and so only a caution. */
export function unlimitedApproval(data: WarningData['unlimitedApproval'], what = 'any amount of'): Warning {
  const { token, spender, owner, expiration } = data
  const when = lasting(expiration)
  const level = endsSoon(expiration) ? caution : danger
  const whose = owner ? [' from ', addressSpan(owner)] : []
  const phrase = [addressSpan(spender, true), ` may take ${what} `, addressSpan(token), ...whose, `, ${when}.`]
  return level('unlimitedApproval', data, 'Unlimited approval: ', ...phrase)
}

function controlChange({ address, control, to }: Extract<Hazard, { kind: 'controlChange' }>): Warning {
  const data = { address, control, to }
  if (control === 'signers')
    return danger(
      'controlChange',
      data,
      'Changed owners: the signers or the threshold of ',
      addressSpan(address),
      ' change.',
    )
  const holder = (next: Address) => (next === zeroAddress ? 'nobody (the zero address)' : addressSpan(next, true))
  // What new code does is for other rules to judge. A new owner or admin can do anything later.
  const level = control === 'owner' || control === 'admin' ? danger : caution
  const change = to ? [' becomes ', holder(to), '.'] : [' changes.']
  return level('controlChange', data, `Changed ${control}: the ${control} of `, addressSpan(address), ...change)
}

/** Sentences here begin with fixed words, since a name must keep its own capitals. */
function warningOf(hazard: Hazard, root: Frame, context: DecodeContext): Warning {
  if (hazard.kind === 'controlChange') return controlChange(hazard)
  const { frame } = hazard
  const { caller, target: address } = frame
  switch (hazard.kind) {
    case 'swallowedFailure': {
      const failure = `Swallowed failure: ${callName(frame, context)} fails (${frameFailureText(frame, context)}), and `
      const data = { address, caller, output: hazard.origin.output }
      return caution('swallowedFailure', data, failure, addressSpan(caller), ' carries on.')
    }
    case 'reentry': {
      const { interrupted, usedStaleState } = hazard
      const unfinished = isCreation(interrupted.kind) ? 'constructor' : actionName(interrupted, context)
      const harm = usedStaleState ? ', and reads storage that has yet to be updated' : ''
      const text = ` calls back into ${callName(frame, context)} before its ${unfinished} has finished${harm}.`
      return (usedStaleState ? danger : caution)(
        'reentry',
        { address, caller },
        'Re-entry: ',
        addressSpan(caller),
        text,
      )
    }
    case 'noCode': {
      if (frame === root) return noCodeAtTarget(address, context)
      const phrase = [
        'No code: there is no contract at ',
        addressSpan(address, true),
        ', so the call to it does nothing.',
      ]
      return caution('noCode', { address, isTarget: false }, ...phrase)
    }
    case 'unlimitedApproval': {
      const { token, spender, owner, allowance, id, expiration } = hazard
      const what =
        allowance.kind === 'collection' ? 'every item of' : `any amount of${id === undefined ? '' : ` #${id} of`}`
      return unlimitedApproval({ token, spender, owner, expiration }, what)
    }
    case 'falseReturn': {
      const text = `Returns false: ${callName(frame, context)} does not revert, but it returns false, which usually means that it failed.`
      return caution('falseReturn', { address }, text)
    }
    case 'selfDestruct': {
      const phrase = [addressSpan(caller), ' self-destructs, and its whole balance goes to ', addressSpan(address), '.']
      return danger('selfDestruct', { address: caller, heir: address }, 'Self-destruct: ', ...phrase)
    }
  }
}

/** What a run shows beyond its outcome: swallowed failures, re-entries, approvals, changes of control. */
export const traceHazards: Rule = {
  judge: ({ runs, nodes }, context) =>
    runs.flatMap((run) => {
      if (run.hazards.length === 0) return []
      const envelopes = nodes.flatMap((node) => (isRunOf(node, run) && node.envelope) || [])
      const byKind = new Map<Hazard['kind'], Map<string, Warning>>()
      for (const hazard of run.hazards) {
        if (envelopes.some((envelope) => envelope.accountsFor?.(hazard))) continue
        const warning = { ...warningOf(hazard, run.previewed.trace.root, context), hazard }
        const distinct = byKind.get(hazard.kind) ?? new Map<string, Warning>()
        const text = warningText(warning, context)
        if (!distinct.has(text)) byKind.set(hazard.kind, distinct.set(text, warning))
      }
      return atIndex(
        run.index,
        [...byKind.values()].flatMap((distinct) => firstFew([...distinct.values()])),
      )
    }),
}
