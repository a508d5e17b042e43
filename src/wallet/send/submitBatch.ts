import { type Address, bytesToHex, numberToHex } from 'viem'
import { fetchHead } from '@/core/chain/head'
import { errorLayers } from '@/core/chain/rpc/errorLayers'
import { textAt } from '@/core/lib/json'
import { within } from '@/core/lib/within'
import { counted } from '@/core/lib/words'
import { type ActivityEntry, activity, type Batch, changeEntry } from '@/store/activity'
import type { WalletProvider } from '../signers/signer'
import { toWalletError, WalletError } from '../signers/walletError'
import { assertWalletIsAt } from '../signers/walletSigner'
import { afterFailure, LOOKUP_MS, openEntry, type Submission } from './submitCall'

/** `ready` means after an upgrade of the account, which the wallet asks the user for. */
export type AtomicSupport = 'supported' | 'ready' | 'unsupported'

/** Whether the wallet can send several calls as one, by EIP-5792. A wallet that does not know the question cannot. */
export async function atomicSupport(wallet: WalletProvider, account: Address, chainId: number): Promise<AtomicSupport> {
  const chain = numberToHex(chainId)
  const capabilities = await wallet
    .request({ method: 'wallet_getCapabilities', params: [account, [chain]] })
    .catch(() => undefined)
  const status = textAt(capabilities, chain, 'atomic', 'status') ?? textAt(capabilities, '0x0', 'atomic', 'status')
  return status === 'supported' || status === 'ready' ? status : 'unsupported'
}

const REFUSALS: ReadonlyMap<unknown, string> = new Map([
  [5710, 'The wallet cannot send calls together on this network.'],
  [5740, 'The wallet takes fewer calls at once.'],
  [5750, 'The account was not upgraded, so it cannot send calls together.'],
  [5760, 'The wallet cannot promise that all of the calls run or none.'],
])

function toBatchError(cause: unknown): WalletError {
  const layer = errorLayers(cause).find(({ code }) => REFUSALS.has(code))
  if (!layer) return toWalletError(cause)
  const message = `${REFUSALS.get(layer.code)} It said: ${layer.text.slice(0, 200)}`
  return new WalletError('refused', message, { cause })
}

export interface BatchSubmission extends Pick<Submission, 'id' | 'network' | 'beforeAsking'> {
  wallet: WalletProvider
  from: Address
  calls: Batch['calls']
}

/** As `submitCall`, for calls that must all run or none. */
export async function submitBatch({ id, network, wallet, from, calls, beforeAsking }: BatchSubmission): Promise<void> {
  const { chainId } = network
  // With an id of our own, the wallet can be asked about the batch even if a reload loses its answer.
  const ownId = bytesToHex(crypto.getRandomValues(new Uint8Array(32)))
  const head = await within(LOOKUP_MS, fetchHead(network.rpc))
  const entry: ActivityEntry = {
    id,
    networkKey: network.key,
    ephemeral: network.ephemeral,
    chainId,
    from,
    to: from,
    data: '0x',
    value: '0',
    title: `${counted(calls.length, 'call')} together`,
    createdAt: Date.now(),
    startBlock: head?.number.toString(),
    state: 'signing',
    batch: { id: ownId, calls },
  }
  await openEntry(entry, beforeAsking)

  const request = {
    version: '2.0.0',
    id: ownId,
    from,
    chainId: numberToHex(chainId),
    atomicRequired: true,
    // MetaMask's schema takes no empty hex.
    calls: calls.map(({ to, data, value }) => ({
      to,
      ...(data !== '0x' && { data }),
      value: numberToHex(BigInt(value)),
    })),
  }
  let answer: unknown
  try {
    await assertWalletIsAt(wallet, chainId, from)
    answer = await wallet.request({ method: 'wallet_sendCalls', params: [request] })
  } catch (error) {
    await changeEntry(id, afterFailure(toBatchError(error)))
    return
  }
  const batch = { id: (typeof answer === 'string' ? answer : textAt(answer, 'id')) || ownId, calls }
  const sentAt = Date.now()
  await activity.update(
    id,
    (stored) => stored && { ...stored, batch, sentAt, ...(!stored.mined && { state: 'pending' }) },
  )
}
