import type { Hash } from 'viem'
import { inUnits } from '../../src/core/abi/codec/formatValue'
import type { PaidFee } from '../../src/core/chain/families/fees'
import { fetchToken, tokenUnit } from '../../src/core/chain/inspect/token'
import type { Network } from '../../src/core/chain/network'
import { InputError } from '../../src/core/contract/readInput'
import { traceTransaction } from '../../src/core/evm/mined/traceTransaction'
import { feePartsText, roundFee } from '../../src/core/explain/describeFee'
import { describeMinedProvenance } from '../../src/core/explain/describeProvenance'
import { describeUntraced } from '../../src/core/explain/transactionStatus'
import { grouped } from '../../src/core/lib/words'
import type { TxReport } from '../../src/core/library/commandJson'
import { explainTrace } from '../../src/core/library/explainTrace'
import type { Flags } from './flags'
import { failureNotes, linkIn, lookupOptions, openContract, openNetwork } from './openContract'
import { openProject } from './openProject'
import { openStack } from './openStack'
import type { Report } from './report'
import { traceReport } from './traceReport'

function readHash([text = '', ...rest]: readonly string[]): { hash: Hash; chainId?: number } {
  if (rest.length > 0) throw new InputError('Give one transaction hash.')
  const route = linkIn(text)?.route
  if (route?.screen === 'transaction') return route
  // The text is left out of the message, since it may be a mistyped secret.
  if (!/^(0x)?[0-9a-f]{64}$/i.test(text)) throw new InputError('A transaction hash is 0x and 64 hex digits.')
  return { hash: `0x${text.slice(-64).toLowerCase()}` }
}

async function paidText(network: Network, { fee, feeParts, tokenFee }: PaidFee): Promise<string> {
  const amount = tokenFee?.amount ?? fee
  if (amount === undefined) return ''
  const inBaseUnits = tokenFee && { symbol: `base units of ${tokenFee.token}`, decimals: 0 }
  const unit = (tokenFee && tokenUnit(await fetchToken(network, tokenFee.token))) ?? inBaseUnits ?? network.currency
  const [short, exact] = [inUnits(roundFee(amount, unit.decimals), unit), inUnits(amount, unit)]
  return `, for a fee of ${short}${short === exact ? '' : `, exactly ${exact}`}${feePartsText(unit, feeParts)}`
}

export async function tx(args: readonly string[], flags: Flags): Promise<Report<TxReport>> {
  const { hash, chainId } = readHash(args)
  const network = await openNetwork(flags, chainId)
  const found = await traceTransaction(network, hash)
  if (found.state !== 'mined') throw new Error(describeUntraced(found, network))
  const { trace, source, block, nonce, fee, feeParts, tokenFee } = found
  const project = await openProject(network, flags)
  const contract = await openContract(network, trace.root.target, flags, { project })
  const paid = await paidText(network, found)
  const explanation = await explainTrace(network, trace, {
    contracts: [contract, ...project],
    mined: true,
    ...lookupOptions(flags),
  })
  return traceReport(explanation, {
    facts: { chainId: network.chainId, hash, block, nonce, fee, feeParts, tokenFee, source: source.kind },
    source: describeMinedProvenance(source, network, 'terminal'),
    notes: [`Mined in block ${grouped(block)}${paid}.`, ...failureNotes(contract)],
    stack: await openStack(network, trace, flags),
    addressFormat: network.addressFormat,
  })
}
