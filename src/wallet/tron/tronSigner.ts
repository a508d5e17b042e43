import * as v from 'valibot'
import type { Address, Hash } from 'viem'
import type { Fee, Network } from '@/core/chain/network'
import { broadcast, type SignedTransaction } from '@/core/chain/tron/broadcast'
import { buildTransaction } from '@/core/chain/tron/buildTransaction'
import { feeLimitFor } from '@/core/chain/tron/feeLimit'
import {
  checkTransaction,
  TransactionMismatch,
  type TronCall,
  type TronTransaction,
} from '@/core/chain/tron/transaction'
import { errorMessage } from '@/core/lib/errorMessage'
import type { SignableCall, Signer } from '../signers/signer'
import { switchChain, walletChainId } from '../signers/switchChain'
import { toWalletError, WalletError } from '../signers/walletError'
import { accountOf, type TronLink, tronWebOf, walletBlock, withChainId } from './tronLink'

const signedSchema = v.object({ signature: v.pipe(v.array(v.pipe(v.string(), v.hexadecimal())), v.minLength(1)) })

function toTronCall(network: Network, { from, to, data, value }: SignableCall, fee: Fee | undefined): TronCall {
  if (!to) throw new WalletError('refused', network.unavailable.deploy ?? 'The call has no address.')
  if (value > Number.MAX_SAFE_INTEGER) {
    throw new WalletError('refused', 'TronLink cannot sign more than 9,007,199,254.740991 TRX without rounding it.')
  }
  return { from, to, data, value: Number(value), feeLimit: Number(feeLimitFor(fee, network.fixedFeeLimit)) }
}

/** Before the broadcast no failure is uncertain: TronLink only signs. */
function notSent(cause: unknown, mismatch: (difference: string) => string): WalletError {
  if (cause instanceof WalletError) return cause
  if (cause instanceof TransactionMismatch) return new WalletError('refused', mismatch(cause.message), { cause })
  return new WalletError('refused', errorMessage(cause), { cause })
}

async function sign(tronLink: TronLink, transaction: TronTransaction, call: TronCall): Promise<SignedTransaction> {
  const signed = await tronWebOf(tronLink)
    .trx.sign(transaction)
    .catch((cause: unknown) => {
      // TronLink rejects with bare words, which differ between its extension and its apps.
      const isDeclined = /declined by user|^cancel$/i.test(String(cause))
      const { kind, message } = toWalletError(isDeclined ? { code: 4001 } : cause)
      throw new WalletError(kind === 'uncertain' ? 'refused' : kind, message, { cause })
    })
  if (!v.is(signedSchema, signed)) throw new WalletError('refused', 'TronLink answered without a signature.')
  // A wallet may renew the expiry, and with it the id, but nothing else.
  return { ...checkTransaction(signed, call), signature: signed.signature }
}

/** The node builds, TronLink signs, Callboard broadcasts; what each of the two hands back is checked against the call. */
export function tronSigner(network: Network, tronLink: TronLink, account: Address): Signer {
  const provider = withChainId(tronLink)

  function assertAccountIs(expected: Address): void {
    const { defaultAddress } = tronWebOf(tronLink)
    if (accountOf(tronLink) === expected) return
    const message = `TronLink’s account has changed to ${defaultAddress?.base58}. Check the call, then send it again.`
    throw new WalletError('wrongAccount', message)
  }

  async function build(call: TronCall, chainId: number): Promise<TronTransaction> {
    if ((await walletChainId(provider)) !== chainId) {
      throw new WalletError(
        'wrongChain',
        `TronLink has moved to another network, and this call is for ${network.name}.`,
      )
    }
    return buildTransaction(network.rpc, call, (block) => walletBlock(tronLink, block))
  }

  return {
    account,
    name: 'TronLink',
    prompts: true,
    async prepare() {
      await switchChain(provider, network)
      assertAccountIs(account)
    },
    async send(request, fee, onSigned) {
      const call = toTronCall(network, request, fee)
      const built = await build(call, request.chainId).catch((cause: unknown) => {
        throw notSent(cause, (what) => `The node built a transaction with ${what}. It was not signed. Use another RPC.`)
      })
      assertAccountIs(call.from)
      const signed = await sign(tronLink, built, call).catch((cause: unknown) => {
        throw notSent(cause, (what) => `TronLink signed a transaction with ${what}. It was not broadcast.`)
      })
      const hash: Hash = `0x${signed.txID}`
      await onSigned?.({ hash, expiresAt: signed.raw_data.expiration })
      const refusal = await broadcast(network.rpc, signed)
      if (refusal) throw new WalletError('refused', refusal)
      return hash
    },
  }
}
