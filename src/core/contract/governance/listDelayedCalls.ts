import {
  concat,
  encodePacked,
  type Hex,
  keccak256,
  parseAbiParameters,
  toEventSelector,
  toFunctionSelector,
} from 'viem'
import { toWord } from '../../abi/word'
import type { DelayModule } from '../../chain/governance/delayModule'
import { getter, tryParameters } from '../../chain/governance/encoding'
import { askAll, wordIn } from '../../chain/inspect/stateReads'
import type { ChainLog } from '../../chain/logs/chainLog'
import { scanHistory } from '../../chain/logs/scanHistory'
import type { Rpc } from '../../chain/rpc/rpc'
import { smaller } from '../../lib/bigint'
import type { Scanned, ScanOptions, WaitingOperation } from './waiting'

const ADDED = toEventSelector('TransactionAdded(uint256,bytes32,address,uint256,bytes,uint8)')
const EXECUTE_NEXT = toFunctionSelector('executeNextTx(address,uint256,bytes,uint8)')
const addedParams = parseAbiParameters('address, uint256, bytes, uint8')

const MAX_LISTED = 100n
const LIMITS = { maxRanges: 200, maxLogs: 5000 }

/** The call in a log, if it is the one whose hash the module holds. */
function verified({ data: logged }: ChainLog, hash: Hex): Pick<WaitingOperation, 'actions' | 'execution'> | [] {
  const fields = tryParameters(addedParams, logged)
  if (!fields || keccak256(encodePacked(['address', 'uint256', 'bytes', 'uint8'], fields)) !== hash) return []
  const [to, value, data, operation] = fields
  return { actions: [{ to, value, data, isDelegateCall: operation === 1 }], execution: concat([EXECUTE_NEXT, logged]) }
}

/** What waits in a Delay module, in the order of execution. Its state lists the calls, and only its logs hold them. */
export async function listDelayedCalls(
  rpc: Rpc,
  { address, cooldown, expiration, txNonce, queueNonce }: DelayModule,
  listed: readonly WaitingOperation[],
  { signal, ...scan }: ScanOptions,
): Promise<Scanned<WaitingOperation>> {
  const nonces = Array.from(
    { length: Number(smaller(queueNonce - txNonce, MAX_LISTED)) },
    (_, at) => txNonce + BigInt(at),
  )
  const known = new Map(listed.filter(({ execution }) => execution).map((item) => [item.id, item]))
  const isAllKnown = nonces.every((nonce) => known.has(nonce))
  const questions = nonces.flatMap((nonce) => [
    [`hash ${nonce}`, getter(address, 'txHash(uint256)', nonce)] as const,
    [`time ${nonce}`, getter(address, 'txCreatedAt(uint256)', nonce)] as const,
  ])
  const [answers, { logs, ...coverage }] = await Promise.all([
    askAll(rpc, Object.fromEntries(questions), signal),
    isAllKnown
      ? { logs: [], covered: [], gaps: [] }
      : scanHistory(rpc, { query: { address, anyOf: [[ADDED]] }, ...scan, ...LIMITS }),
  ])
  const waiting = nonces.map((id): WaitingOperation => {
    const own = logs.filter(({ topics }) => topics[1] === toWord(id))
    const [{ actions = [], execution } = known.get(id) ?? {}] = own.flatMap((log) =>
      verified(log, answers[`hash ${id}`] ?? '0x'),
    )
    const readyAt = (wordIn(answers[`time ${id}`] ?? '0x') ?? 0n) + cooldown
    const expiresAt = expiration > 0n ? readyAt + expiration : undefined
    return { kind: 'operation', id, actions, execution, readyAt, expiresAt, isBlocked: id > txNonce }
  })
  const gone = listed.filter(({ id }) => BigInt(id) < txNonce).map((item) => ({ ...item, end: 'gone' as const }))
  return { ...coverage, items: [...gone, ...waiting] }
}
