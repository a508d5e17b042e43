import { type Address, concat, type Hex, zeroAddress } from 'viem'
import { fetchBalance, fetchCode, fetchNonce } from '../../chain/account'
import { DELEGATION_PREFIX, delegateIn } from '../../chain/bytecode'
import type { Network } from '../../chain/network'
import type { Rpc } from '../../chain/rpc/rpc'
import { fetchBlock } from '../../evm/blockContext'
import type { Authorization } from '../../evm/engine/job'
import type { AccountOverride } from '../../evm/state/overrides'
import type { WalletTransaction } from '../../formats/requests/request'
import { smaller } from '../../lib/bigint'
import type { RunPlan } from './envelope'

export interface JudgedAuthorization extends Authorization {
  /** Why a node would pass over it, if it would. */
  skipped?: { reason: 'chain' | 'code' } | { reason: 'nonce'; expected: bigint }
}

/** What decides whether a transaction with its own nonce, gas and fees can be mined now. */
export interface SenderState {
  /** These two are absent without a sender. */
  nonce?: bigint
  balance?: bigint
  baseFee: bigint
  blockGasLimit: bigint
  /** What the node suggests paying for a unit of gas. */
  usualPrice: bigint
  /** The block that holds this very transaction, if it is mined already. */
  minedIn?: bigint
  authorizations: readonly JudgedAuthorization[]
}

const BLOB_GAS = 131_072n

/** Whether a transaction leaves less than everything but its call to the wallet. */
export const hasOwnTerms = (transaction: WalletTransaction): boolean =>
  transaction.authorizations.length > 0 ||
  (['nonce', 'gas', 'gasPrice', 'maxFeePerGas', 'maxPriorityFeePerGas'] as const).some(
    (term) => transaction[term] !== undefined,
  )

/** What a unit of gas would cost in the next block, if the transaction decides that. */
export function effectivePrice(transaction: WalletTransaction, baseFee: bigint): bigint | undefined {
  const { gasPrice, maxFeePerGas, maxPriorityFeePerGas: tip } = transaction
  if (tip === undefined) return gasPrice ?? maxFeePerGas
  return smaller(baseFee + tip, maxFeePerGas ?? gasPrice ?? baseFee + tip)
}

/** The most that a transaction can cost in fees, which its sender must hold, if it says so itself. */
export function maxFee(transaction: WalletTransaction): bigint | undefined {
  const { gas, gasPrice, maxFeePerGas = gasPrice, maxFeePerBlobGas = 0n, blobHashes = [] } = transaction
  if (gas === undefined || maxFeePerGas === undefined) return undefined
  return gas * maxFeePerGas + BigInt(blobHashes.length) * BLOB_GAS * maxFeePerBlobGas
}

type Authorities = ReadonlyMap<Address, { nonce: bigint; code: Hex }>

/** The accounts that sign a transaction's authorizations. Under EIP-7702 the sender's nonce goes up first. */
async function fetchAuthorities(
  rpc: Rpc,
  { from, nonce: ownNonce, authorizations }: WalletTransaction,
): Promise<Authorities> {
  const authorities = [...new Set(authorizations.flatMap(({ authority = from }) => authority ?? []))]
  async function fetchAuthority(address: Address): Promise<[Address, { nonce: bigint; code: Hex }]> {
    const [nonce, code] = await Promise.all([fetchNonce(rpc, address, 'latest'), fetchCode(rpc, address)])
    return [address, { code, nonce: address === from ? (ownNonce ?? BigInt(nonce)) + 1n : BigInt(nonce) }]
  }
  return new Map(await Promise.all(authorities.map(fetchAuthority)))
}

/** Each authorization that applies raises its authority's nonce in `accounts`. */
export function judgeAuthorizations(
  chainId: number,
  { from, authorizations }: WalletTransaction,
  accounts: Authorities,
): JudgedAuthorization[] {
  return authorizations.map(
    ({ authority = from, delegate, chainId: signedFor, nonce: signed }): JudgedAuthorization => {
      const account = authority && accounts.get(authority)
      // A wallet fills in the nonce that an unsigned authorization lacks.
      const nonce = signed ?? account?.nonce ?? 0n
      if (signedFor !== 0n && signedFor !== BigInt(chainId)) return { delegate, nonce, skipped: { reason: 'chain' } }
      const judged = { authority, delegate, nonce }
      if (!account) return judged
      if (account.code !== '0x' && !delegateIn(account.code)) return { ...judged, skipped: { reason: 'code' } }
      if (nonce !== account.nonce) return { ...judged, skipped: { reason: 'nonce', expected: account.nonce } }
      account.nonce++
      return judged
    },
  )
}

export async function fetchGasTerms(
  rpc: Rpc,
  signal?: AbortSignal,
): Promise<Pick<SenderState, 'baseFee' | 'blockGasLimit' | 'usualPrice'>> {
  const [block, price] = await Promise.all([
    fetchBlock(rpc, 'latest', { signal }),
    rpc.request<Hex>('eth_gasPrice', [], { signal }),
  ])
  return { baseFee: BigInt(block.baseFeePerGas ?? 0), blockGasLimit: BigInt(block.gasLimit), usualPrice: BigInt(price) }
}

export async function fetchSenderState(
  { rpc, chainId }: Network,
  transaction: WalletTransaction,
  signal?: AbortSignal,
): Promise<SenderState> {
  const { from, hash } = transaction
  const [nonce, balance, terms, receipt, authorities] = await Promise.all([
    from && fetchNonce(rpc, from, 'latest').then(BigInt),
    from && fetchBalance(rpc, from, 'latest', { signal }),
    fetchGasTerms(rpc, signal),
    hash && rpc.request<{ blockNumber?: Hex | null } | null>('eth_getTransactionReceipt', [hash], { signal }),
    fetchAuthorities(rpc, transaction),
  ])
  return {
    ...terms,
    nonce,
    balance,
    minedIn: receipt?.blockNumber ? BigInt(receipt.blockNumber) : undefined,
    authorizations: judgeAuthorizations(chainId, transaction, authorities),
  }
}

/** Runs a transaction with its own gas, nonce, fees and authorizations. */
export function exactPlan(chainId: number, transaction: WalletTransaction, sender?: SenderState): RunPlan {
  const { from, to, data, value, nonce, gas, accessList, blobHashes } = transaction
  const call = { chainId, from, to, data, value, gas, accessList, blobHashes }
  if (!sender) return { calls: [call] }

  const accounts: Record<Address, AccountOverride> = {}
  // The node's check cannot take an unsigned authorization, so it gets the resulting code as an override.
  for (const { authority, delegate, skipped } of sender.authorizations) {
    if (authority && !skipped)
      accounts[authority] = { code: delegate === zeroAddress ? '0x' : concat([DELEGATION_PREFIX, delegate]) }
  }
  if (from && nonce !== undefined && nonce !== sender.nonce && nonce < 2n ** 64n - 1n)
    accounts[from] = { ...accounts[from], nonce }
  // A price that no node would take is left out, so that the call itself can still be seen.
  const price = effectivePrice(transaction, sender.baseFee)
  const isPayable =
    price !== undefined && gas !== undefined && price >= sender.baseFee && gas * price + value <= (sender.balance ?? 0n)
  return {
    calls: [{ ...call, gasPrice: isPayable ? price : undefined, authorizations: sender.authorizations }],
    overrides: { accounts },
  }
}
