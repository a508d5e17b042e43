import type { Address } from 'viem'
import type { Network } from '@/core/chain/network'
import type { Signer } from '../signers/signer'
import { accountOf, findTronLink, type TronLink } from './tronLink'
import { tronSigner } from './tronSigner'

const PAUSE_MS = 250

/**
 * Reports TronLink's signer, and again whenever its account changes. It looks instead of listening, because TronLink
 * may arrive after the page, fills its account in after its events, and in older versions has none.
 */
export function watchSigner(network: Network, onChange: (signer: Signer | undefined) => void): () => void {
  let tronLink: TronLink | undefined
  let known: Address | undefined
  function look(): void {
    if (!known) tronLink = findTronLink()
    const account = tronLink && accountOf(tronLink)
    if (account === known) return
    known = account
    onChange(tronLink && account && tronSigner(network, tronLink, account))
  }
  look()
  const timer = setInterval(look, PAUSE_MS)
  return () => clearInterval(timer)
}
