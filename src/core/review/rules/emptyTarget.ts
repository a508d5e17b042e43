import { type Address, type Hex, zeroHash } from 'viem'
import { callableEntries } from '../../abi/codec/bareCalls'
import { isTokenWrite } from '../../abi/known/selectors'
import { isOneBool } from '../../abi/types'
import { isReserved } from '../../chain/account'
import { RpcError } from '../../chain/rpc/rpcError'
import type { DecodeContext } from '../../explain/displayNames'
import { addressSpan } from '../../explain/phrase'
import { visibleText } from '../../lib/visibleText'
import { type Facts, type Run, runAt } from '../facts/facts'
import { atIndex, type Rule } from './rule'
import { caution, danger, type Warning } from './warning'

export const noCodeAtTarget = (address: Address, { network }: DecodeContext): Warning =>
  danger(
    'noCode',
    { address, isTarget: true },
    ...['No code: there is no contract code at ', addressSpan(address, true)],
    ` on ${visibleText(network.name)}, so nothing would run. Check the address and the network.`,
  )

const createsNoCode = danger(
  'createsNoCode',
  {},
  'This would create an address with no code, where any value sent is lost. It may be a contract’s deployed code: deploying takes its creation code.',
)

/** Paying an account is ordinary. Paying what the user knows as a contract, where there is none, is not. */
function isMeantForCode(to: Address, data: Hex, { known }: DecodeContext): boolean {
  const [own] = known.forAddress(to)
  return data !== '0x' || (own !== undefined && callableEntries(own).length > 0)
}

/** A call with data to an address without code is a hazard of its trace, so only these are left. */
function inRun({ previewed: { trace } }: Run, context: DecodeContext): Warning[] {
  const { kind, runs, input, output, target, error } = trace.root
  if (error || trace.extent !== 'calls') return []
  if (kind === 'create') return output === '0x' ? [createsNoCode] : []
  const isLost = runs === 'nothing' && input === '0x' && isMeantForCode(target, input, context)
  return isLost ? [noCodeAtTarget(target, context)] : []
}

function inDryRun({ dryRun, transaction, options }: Facts, context: DecodeContext): Warning[] {
  if (!dryRun || !transaction) return []
  const { network } = context
  const { code, outcome } = dryRun
  const { to, data } = transaction
  if (to && code === '0x')
    return !isReserved(to) && isMeantForCode(to, data, context) ? [noCodeAtTarget(to, context)] : []
  if (outcome instanceof RpcError || outcome.status !== 'returned') return []
  if (!to) return outcome.data === '0x' ? [createsNoCode] : []
  const isFalse = (isOneBool(options.outputs) || isTokenWrite(data)) && outcome.data === zeroHash
  if (!isFalse || network.returnsFalseOnSuccess?.({ ...transaction, chainId: network.chainId })) return []
  const text = 'The call returns false, which usually means that it failed. It would still be mined as a success.'
  return [caution('falseReturn', { address: to }, text)]
}

/** A call that succeeds and does nothing: it reaches no code, creates none, or only returns false. */
export const emptyTarget: Rule = {
  judge(facts, context) {
    if (!facts.request) return []
    const isTraced = runAt(facts, {})?.previewed.trace.extent === 'calls'
    const found = facts.runs.flatMap((run) => atIndex(run.index, inRun(run, context)))
    return isTraced ? found : [...inDryRun(facts, context), ...found]
  },
}
