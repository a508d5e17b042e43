import type { Hex } from 'viem'
import { struct } from '../../abi/typedData/field'
import {
  fieldError,
  isAbsent,
  jsonAddress,
  jsonBytes,
  jsonChainId,
  jsonList,
  jsonObject,
  optional,
  RequestError,
} from '../../abi/typedData/jsonValues'
import { create2Deployment } from '../../chain/create2Deployer'
import { type JsonObject, valueAt } from '../../lib/json'
import { counted, grouped } from '../../lib/words'
import { MAX_QUEUED } from '../callFile'
import { type Doubt, withFindings } from './findings'
import { readTransactionJson } from './readWalletTransaction'
import type { ScriptTransaction, SigningRequest, StatedContract, WalletTransaction } from './request'

/** Whether this is what `forge script` writes to broadcast/. A Transaction Builder file has `transactions` too. */
export const isFoundryRun = (json: JsonObject): boolean =>
  Array.isArray(json.transactions) &&
  ('receipts' in json || json.transactions.some((entry) => valueAt(entry, 'transactionType') !== undefined))

function statedContracts(entry: JsonObject, { to, data }: WalletTransaction, path: string): StatedContract[] {
  // Older versions of forge write creation code without 0x.
  const codeAt = (code: unknown, at: string): Hex =>
    jsonBytes(typeof code === 'string' ? code.replace(/^(0x)?/, '0x') : (code ?? '0x'), at)
  const inner = jsonList(entry.additionalContracts ?? [], `${path}.additionalContracts`).map((item, at) => {
    const place = `${path}.additionalContracts[${at}]`
    const { address, initCode } = jsonObject(item, place)
    return { address: jsonAddress(address, `${place}.address`), initCode: codeAt(initCode, `${place}.initCode`) }
  })
  const initCode = to ? create2Deployment({ to, data })?.initCode : data
  // For a call, forge writes its target there.
  if (!initCode || isAbsent(entry.contractAddress) || entry.transactionType === 'CALL') return inner
  return [{ address: jsonAddress(entry.contractAddress, `${path}.contractAddress`), initCode }, ...inner]
}

/** The entry's `function` and `arguments` are forge's own reading, and are not signed, so they are left unread. */
async function readEntry(json: unknown, at: number): Promise<ScriptTransaction & { doubts: readonly Doubt[] }> {
  const path = `transactions[${at}]`
  const entry = jsonObject(json, path)
  const given = jsonObject(entry.transaction, `${path}.transaction`)
  const { doubts = [], ...transaction } = await readTransactionJson(given).catch((cause: unknown) => {
    throw cause instanceof RequestError ? new RequestError(`Transaction ${at + 1}: ${cause.message}`, { cause }) : cause
  })
  const { from, nonce } = transaction
  if (!from || nonce === undefined) throw fieldError(`${path}.transaction.${from ? 'nonce' : 'from'}`, 'is missing.')
  if (nonce >= 2n ** 63n) throw fieldError(`${path}.transaction.nonce`, 'is larger than any account’s nonce.')
  const inEntry = (doubt: Doubt): Doubt =>
    'paths' in doubt ? { ...doubt, paths: doubt.paths.map((each) => `${path}.transaction.${each}`) } : doubt
  return { ...transaction, from, nonce, stated: statedContracts(entry, transaction, path), doubts: doubts.map(inEntry) }
}

/** A script's transactions, as forge records them in a dry run or a broadcast. */
export async function readFoundryRun(json: JsonObject): Promise<SigningRequest> {
  const list = jsonList(json.transactions, 'transactions')
  if (list.length === 0) throw new RequestError('This Foundry script sends no transaction.')
  if (list.length > MAX_QUEUED) throw fieldError('transactions', `may hold ${grouped(MAX_QUEUED)} items at most.`)
  const script = await Promise.all(list.map(readEntry))
  const named = [optional(json, 'chain', jsonChainId), ...script.map(({ chainId }) => chainId)]
  const [chainId, other] = new Set(named.flatMap((each) => each ?? []))
  if (other !== undefined)
    throw new RequestError(`This run names both chain ${chainId} and chain ${other}. Check each chain’s run apart.`)
  const sent = list.filter((entry) => !isAbsent(valueAt(entry, 'hash'))).length
  return withFindings(
    {
      kind: 'batch',
      chainId,
      from: script[0]?.from,
      isAtomic: false,
      calls: script,
      script,
      fields: script.map(({ fields }, at) => struct(`transactions[${at}]`, fields)),
    },
    { doubts: script.flatMap(({ doubts }) => doubts) },
    {
      notes: sent > 0 ? [`This is no dry run: the file says that forge has sent ${counted(sent, 'transaction')}.`] : [],
    },
  )
}
