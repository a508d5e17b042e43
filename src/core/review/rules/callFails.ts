import { failureText } from '../../chain/failureText'
import { type CallFailure, callFailure } from '../../chain/readCall'
import { RpcError } from '../../chain/rpc/rpcError'
import { reportsInnerFailure } from '../../chain/smart-accounts/events'
import { failureOrigin, lastingLogs } from '../../evm/frames'
import { NO_FUNDS, REVERTED } from '../../evm/trace'
import { describeDoubt } from '../../explain/describeProvenance'
import { type DecodeContext, frameFailureText, sentence } from '../../explain/displayNames'
import { nativeSpan } from '../../explain/phrase'
import { grouped } from '../../lib/words'
import { type Facts, isSamePlace, type Run } from '../facts/facts'
import { lacksIntrinsicGas } from './minable'
import { atIndex, type Rule } from './rule'
import { caution, danger, type Warning } from './warning'

function lacksValue(value: bigint, balance?: bigint): Warning {
  const held = balance === undefined ? [] : [nativeSpan(balance), ', ']
  const phrase = ['The account holds ', ...held, 'less than the ', nativeSpan(value), ' that this call sends.']
  return danger('fails', { reason: 'value', value, balance }, ...phrase)
}

const lead = (failure: CallFailure): string => `This call would ${failure.status === 'reverted' ? 'revert' : 'fail'}`

function inRun(run: Run, { nodes, transaction, dryRun }: Facts, context: DecodeContext): Warning[] {
  const { root } = run.previewed.trace
  if (root.error === NO_FUNDS) {
    const balance = !run.plan && typeof dryRun?.balance === 'bigint' ? dryRun.balance : undefined
    return [lacksValue(root.value, balance)]
  }
  if (lacksIntrinsicGas(run) || (!root.error && !reportsInnerFailure(lastingLogs(root)))) return []
  const envelope = nodes.find(
    (node) => isSamePlace(node, run) && node.call?.to === root.target && node.envelope,
  )?.envelope
  const outermost = envelope ?? nodes.find((node) => isSamePlace(node, run) && !node.call)?.envelope
  const failed = outermost?.failedFrame?.(root) ?? root
  if (root.error) {
    const { error, output, codeAddress } = failureOrigin(failed)
    const failure: CallFailure =
      error === REVERTED ? { status: 'reverted', data: output } : { status: 'halted', cause: error ?? root.error }
    const gas = run.plan ? run.source?.calls[run.source.position]?.gas : transaction?.gas
    const limit = gas ? ` with its limit of ${grouped(gas)} gas` : ''
    const text = sentence(`${lead(failure)}${limit}: ${frameFailureText(failed, context)}`)
    return [danger('fails', { reason: 'revert', failure, to: codeAddress }, text)]
  }
  const reason = failed.error ? `: ${frameFailureText(failed, context)}` : ''
  const text = `${sentence(`The call inside it would fail${reason}`)} It would still be mined, and use up its nonce.`
  return [danger('fails', { reason: 'innerCall' }, text)]
}

/** The node's plain answer stands in where there is no preview, and overrules one that found nothing. */
function inDryRun({ dryRun, transaction }: Facts, { network, known }: DecodeContext): Warning[] {
  if (!dryRun || !transaction) return []
  const { code, balance, outcome, fee } = dryRun
  const { to, value } = transaction
  if (typeof balance === 'bigint' && value > balance) return [lacksValue(value, balance)]
  if (outcome instanceof RpcError) return outcome.kind === 'funds' ? [lacksValue(value)] : []
  // TRON estimates nothing for an address without code.
  const failure = outcome.status === 'returned' ? code !== '0x' && callFailure(fee) : outcome
  if (!failure) return []
  const text = sentence(`${lead(failure)}: ${failureText(failure, known.forAddress(to), network.addressFormat)}`)
  return [danger('fails', { reason: 'revert', failure, to }, text)]
}

/** A call that would revert, halt, or fail inside an envelope that carries on. One that executes later has its own rule. */
export const callFails: Rule = {
  judge(facts, context) {
    if (!facts.request) return []
    const judged = facts.runs.map((run) => ({ run, failures: facts.delayed ? [] : inRun(run, facts, context) }))
    const isOwnFailing = judged.some(({ run, failures }) => !run.plan && failures.length > 0)
    const found = judged.flatMap(({ run, failures }) => {
      const doubt = describeDoubt(run.previewed)
      return atIndex(run.index, [...failures, ...(doubt ? [caution('doubt', {}, doubt)] : [])])
    })
    return isOwnFailing ? found : [...inDryRun(facts, context), ...found]
  },
}
