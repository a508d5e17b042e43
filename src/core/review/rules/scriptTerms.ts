import type { Address } from 'viem'
import { delegateIn } from '../../chain/bytecode'
import { nativeTransfers } from '../../evm/effects/transfers'
import { isCreation, lastingFrames } from '../../evm/frames'
import type { DecodeContext } from '../../explain/displayNames'
import { addressSpan, nativeSpan } from '../../explain/phrase'
import { larger } from '../../lib/bigint'
import { type ScriptDetails, script } from '../envelopes/script'
import { type Facts, openedBy, type Run } from '../facts/facts'
import { authorizations } from './authorizations'
import { fees } from './fees'
import { minable } from './minable'
import { atIndex, type Finding, firstFew, type Rule } from './rule'
import { caution, danger, unchecked, type Warning } from './warning'

type Runs = readonly (Run | undefined)[]

/** The rules about one transaction's own terms, applied to each of the script's. */
function ofEach(facts: Facts, { transactions, senders }: ScriptDetails, runs: Runs, context: DecodeContext): Finding[] {
  return transactions.flatMap((transaction, at) => {
    const run = runs[at]
    const own = run ? [{ ...run, plan: undefined, index: undefined }] : []
    const alone: Facts = { ...facts, transaction, sender: senders?.states[at], runs: own }
    const findings = [authorizations, minable, fees].flatMap((rule) => rule.judge(alone, context, undefined))
    return atIndex(
      at,
      findings.filter((finding) => 'kind' in finding),
    )
  })
}

/** forge has written the addresses that it saw into the later calls. A factory that was used since gives others. */
function movedContracts({ transactions }: ScriptDetails, runs: Runs): Warning[] {
  return transactions.flatMap(({ stated }, at) => {
    const trace = runs[at]?.previewed.trace
    if (trace?.extent !== 'calls' || trace.root.error) return []
    const created = lastingFrames(trace.root).flatMap(({ kind, target }) => (isCreation(kind) ? target : []))
    const isUsed = (address: Address): boolean =>
      transactions.slice(at + 1).some(({ to, data }) => to === address || data.includes(address.slice(2).toLowerCase()))
    const missing = stated.filter(({ address }) => !created.includes(address) && isUsed(address))
    const warnings = missing.map(({ address }) =>
      danger(
        'notDeployed',
        { address },
        ...['Not deployed: later calls count on this one to deploy ', addressSpan(address, true)],
        ', and it would not. Run the script again.',
      ),
    )
    return atIndex(at, warnings)
  })
}

/** forge's dry run charges no fees. A node wants each transaction's whole gas limit covered, and returns what is left. */
function unpaidFees({ transactions, senders }: ScriptDetails, runs: Runs): Warning[] {
  return [...(senders?.accounts ?? [])].flatMap(([account, { code, balance }]) => {
    // A contract cannot send a transaction, so whoever executes for it pays.
    if (code !== '0x' && !delegateIn(code)) return []
    let [spent, needed] = [0n, 0n]
    for (const [at, { from, gas, value }] of transactions.entries()) {
      const root = runs[at]?.previewed.trace.root
      if (!root || root.error) break
      const price = from === account ? (senders?.states[at]?.usualPrice ?? 0n) : 0n
      if (from === account) needed = larger(needed, spent + value + (gas ?? root.gasUsed) * price)
      spent += root.gasUsed * price
      for (const { from, to, amount } of nativeTransfers(root))
        spent += (from === account ? amount : 0n) - (to === account ? amount : 0n)
    }
    if (needed <= balance) return []
    const phrase = ['The sender ', addressSpan(account, true), ' holds ', nativeSpan(balance), ', and needs about ']
    return caution('feeExceedsBalance', { account, balance, needed }, ...phrase, nativeSpan(needed), ' with the fees.')
  })
}

/** What keeps a Foundry script from going as its dry run did: its nonces, gas, fees and addresses. */
export const scriptTerms: Rule = {
  judge: (facts, context) =>
    openedBy(script, facts).flatMap(({ details, plan }) => {
      const byIndex = new Map(facts.runs.flatMap((run) => (run.plan === plan ? [[run.index, run]] : [])))
      const runs = details.transactions.map((_, at) => byIndex.get(at))
      const { failure } = details
      return [
        ...ofEach(facts, details, runs, context),
        ...firstFew(movedContracts(details, runs)),
        ...unpaidFees(details, runs),
        ...(failure ? [unchecked('sender', 'its nonces and gas could not be compared with the chain', failure)] : []),
      ]
    }),
}
