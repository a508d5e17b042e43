import { type Address, getAddress, isAddress } from 'viem'
import { textAt, valueAt } from '../../../../src/core/lib/json'
import { contractNameIn } from './artifactMatcher'
import type { Run } from './readRuns'

export interface Creation {
  address: Address
  /** forge's own guess, which it leaves out when it has none. */
  name: string | undefined
  initCode: string | undefined
}

export interface Transaction {
  status: 'succeeded' | 'reverted' | 'unconfirmed'
  sender: string | undefined
  /** NaN when the record has none. */
  nonce: number
  creations: Creation[]
  logs: readonly unknown[]
}

/** The CREATE2 deployer's calldata is a 32-byte salt and then the init code. */
const SALT_END = 2 + 64

const listAt = (value: unknown, key: string): readonly unknown[] => [valueAt(value, key) ?? []].flat()

function creation(address: string | undefined, name: string | undefined, initCode: string | undefined): Creation[] {
  if (!address || !isAddress(address, { strict: false })) return []
  const code = initCode && `0x${initCode.replace(/^0x/, '').toLowerCase()}`
  return [{ address: getAddress(address), name: name && contractNameIn(name), initCode: code }]
}

function creationsIn(entry: unknown): Creation[] {
  const type = textAt(entry, 'transactionType')
  const input = textAt(entry, 'transaction', 'input') ?? textAt(entry, 'transaction', 'data')
  const initCode = type === 'CREATE2' ? input?.slice(SALT_END) : input
  return [
    ...(type?.startsWith('CREATE')
      ? creation(textAt(entry, 'contractAddress'), textAt(entry, 'contractName'), initCode)
      : []),
    ...listAt(entry, 'additionalContracts').flatMap((child) =>
      creation(textAt(child, 'address'), textAt(child, 'contractName'), textAt(child, 'initCode')),
    ),
  ]
}

/** A run's transactions, each with its outcome and the contracts that it creates. */
export function transactionsIn({ transactions, receipts }: Run): Transaction[] {
  const byHash = new Map(receipts.map((receipt) => [textAt(receipt, 'transactionHash'), receipt]))
  byHash.delete(undefined)
  return transactions.map((entry) => {
    const receipt = byHash.get(textAt(entry, 'hash'))
    const mined = Number(valueAt(receipt, 'status')) === 1 ? 'succeeded' : 'reverted'
    return {
      status: receipt ? mined : 'unconfirmed',
      sender: textAt(entry, 'transaction', 'from')?.toLowerCase(),
      nonce: Number(textAt(entry, 'transaction', 'nonce')),
      creations: creationsIn(entry),
      logs: listAt(receipt, 'logs'),
    }
  })
}
