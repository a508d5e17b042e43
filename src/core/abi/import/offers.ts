import { isObject, type JsonObject, textAt, valueAt } from '../../lib/json'
import { hexAddressFormat } from '../addressFormat'
import { parseAddress } from '../arguments/parseAddress'
import type { Offer } from '../serialization/candidate'

/** An address from a deployment record, which holds no ABI of its own. */
export interface Deployment extends Offer {
  name: string
}

export function chainIdOf(value: unknown): number | undefined {
  return /^[1-9]\d{0,14}$/.test(String(value)) ? Number(value) : undefined
}

function offer(text: unknown, chainId: number | undefined): Offer[] {
  const address = typeof text === 'string' ? parseAddress(text, { addressFormat: hexAddressFormat }) : undefined
  return typeof address === 'string' ? [{ address, ...(chainId && { chainId }) }] : []
}

/** Truffle's `networks`, wagmi's addresses by chain, and the single `address` of hardhat-deploy and explorers. */
export function offersIn(artifact: JsonObject, chainId: number | undefined): Offer[] {
  const byChain = [artifact.networks, artifact.address].filter(isObject).flatMap((chains) => Object.entries(chains))
  return [
    ...offer(artifact.address, chainId),
    ...byChain.flatMap(([id, entry]) => offer(textAt(entry, 'address') ?? entry, chainIdOf(id))),
  ]
}

/** The contracts in a Foundry broadcast or in Hardhat Ignition's addresses; `undefined` for any other document. */
export function deploymentsIn(document: unknown): Deployment[] | undefined {
  if (!isObject(document)) return undefined
  const { transactions, receipts } = document
  if (Array.isArray(transactions) && Array.isArray(receipts)) {
    // A dry run, or a failed transaction, names an address at which nothing was deployed.
    const succeeded = receipts.filter((receipt) => Number(valueAt(receipt, 'status')) === 1)
    const hashes = new Set(succeeded.map((receipt) => textAt(receipt, 'transactionHash')))
    return transactions
      .filter((tx) => textAt(tx, 'transactionType')?.startsWith('CREATE') && hashes.has(textAt(tx, 'hash')))
      .flatMap((tx) =>
        named(textAt(tx, 'contractName'), offer(valueAt(tx, 'contractAddress'), chainIdOf(document.chain))),
      )
  }
  const entries = Object.entries(document)
  if (entries.length === 0 || !entries.every(([key]) => key.includes('#'))) return undefined
  return entries.flatMap(([key, address]) => named(key.split('#')[1], offer(address, undefined)))
}

function named(name: string | undefined, offers: readonly Offer[]): Deployment[] {
  return name ? offers.map((found) => ({ ...found, name })) : []
}
