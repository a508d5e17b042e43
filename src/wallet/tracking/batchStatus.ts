import * as v from 'valibot'
import type { Hash } from 'viem'
import { errorLayers } from '@/core/chain/rpc/errorLayers'
import { within } from '@/core/lib/within'
import { hexSchema } from '@/store/schemas'
import type { WalletProvider } from '../signers/signer'

const UNKNOWN_BATCH = 5730
const WALLET_WAIT_MS = 15_000
const OLDER_STATUSES: Readonly<Record<string, number>> = { PENDING: 100, CONFIRMED: 200 }

const statusSchema = v.object({
  status: v.union([v.number(), v.string()]),
  receipts: v.nullish(v.array(v.object({ transactionHash: hexSchema })), []),
})

/** EIP-5792's classes of status, by their hundreds. */
const STATUSES = { 1: 'pending', 2: 'confirmed', 4: 'dropped', 5: 'failed', 6: 'failed' } as const

/** A wallet's word, which proves nothing: MetaMask calls a batch failed when it was sped up and succeeded. */
export interface BatchStatus {
  reported: (typeof STATUSES)[keyof typeof STATUSES] | 'unknown'
  hashes: Hash[]
}

async function ask(wallet: WalletProvider, id: string): Promise<BatchStatus | undefined> {
  try {
    const { status, receipts } = v.parse(
      statusSchema,
      await wallet.request({ method: 'wallet_getCallsStatus', params: [id] }),
    )
    const reported: BatchStatus['reported'] | undefined =
      STATUSES[Math.floor((OLDER_STATUSES[status] ?? Number(status)) / 100) as 1]
    // A Safe repeats its one receipt for each call.
    return reported && { reported, hashes: [...new Set(receipts.map(({ transactionHash }) => transactionHash))] }
  } catch (error) {
    return errorLayers(error).some(({ code }) => code === UNKNOWN_BATCH)
      ? { reported: 'unknown', hashes: [] }
      : undefined
  }
}

/** `undefined` when the wallet has nothing usable to say. */
export function batchStatus(wallet: WalletProvider, id: string): Promise<BatchStatus | undefined> {
  return within(WALLET_WAIT_MS, ask(wallet, id))
}
