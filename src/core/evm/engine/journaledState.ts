import type { AccountFields, StateManagerInterface } from '@ethereumjs/common'
import { Account, type Address, bytesToHex, hexToBytes, unpadBytes } from '@ethereumjs/util'
import { type Hex, keccak256, numberToHex, pad, zeroHash } from 'viem'
import {
  accountKeys,
  balanceKey,
  codeKey,
  layered,
  nonceKey,
  type ReadState,
  type State,
  type StateKey,
  storageKey,
} from '../state/stateKey'

interface Code {
  bytes: Uint8Array
  hash: Uint8Array
}

const MAX_CACHED_CODES = 200
const codes = new Map<Hex, Code>()

/** The EVM asks for an account at every call and store, and an account carries its code's hash. */
function parseCode(hex: Hex): Code {
  let code = codes.get(hex)
  if (!code) {
    const bytes = hexToBytes(hex)
    code = { bytes, hash: keccak256(bytes, 'bytes') }
    if (codes.size >= MAX_CACHED_CODES) codes.clear()
    codes.set(hex, code)
  }
  return code
}

function noStateRoot(): never {
  throw new Error('Forked state has no root.')
}

/** One transaction's writes over the state before it, with the checkpoints that reverts need. */
export class JournaledState implements StateManagerInterface {
  readonly writes: State = new Map()
  readonly read: ReadState
  private readonly undoLog: [StateKey, Hex | undefined][] = []
  private readonly checkpoints: number[] = []
  /** Addresses created here. They had no storage, so there is nothing to fetch for them. */
  private readonly created = new Set<string>()

  constructor(private readonly before: ReadState) {
    this.read = layered(this.writes, before)
  }

  readonly originalStorageCache = {
    get: async (address: Address, slot: Uint8Array): Promise<Uint8Array> =>
      unpadBytes(hexToBytes(await this.originalValue(address.toString(), bytesToHex(slot)))),
    clear: (): void => {},
  }

  async originalValue(address: string, slot: Hex): Promise<Hex> {
    if (this.created.has(address)) return zeroHash
    const [value = zeroHash] = await this.before([storageKey(address, slot)])
    return value
  }

  write(key: StateKey, value: Hex): void {
    this.undoLog.push([key, this.writes.get(key)])
    this.writes.set(key, value)
  }

  async getAccount(address: Address): Promise<Account> {
    const [balance = '0x0', nonce = '0x0', code = '0x'] = await this.read(accountKeys(address.toString()))
    return new Account(BigInt(nonce), BigInt(balance), undefined, parseCode(code).hash)
  }

  async putAccount(address: Address, account = new Account()): Promise<void> {
    await this.modifyAccountFields(address, account)
  }

  async modifyAccountFields(address: Address, { balance, nonce }: AccountFields): Promise<void> {
    if (balance !== undefined) this.write(balanceKey(address.toString()), numberToHex(balance))
    if (nonce !== undefined) this.write(nonceKey(address.toString()), numberToHex(nonce))
  }

  /** Since EIP-6780 all of a deleted contract's storage is in `writes`. Before that, the rest stays behind with no code. */
  async deleteAccount(address: Address): Promise<void> {
    await this.putAccount(address)
    await this.putCode(address, new Uint8Array())
    const prefix = `storage:${address.toString()}`
    for (const key of this.writes.keys()) if (key.startsWith(prefix)) this.write(key, zeroHash)
  }

  async putCode(address: Address, code: Uint8Array): Promise<void> {
    this.write(codeKey(address.toString()), bytesToHex(code))
  }

  async getCode(address: Address): Promise<Uint8Array> {
    // A call needs the whole account next; asking for it now saves a round trip.
    const [, , code = '0x'] = await this.read(accountKeys(address.toString()))
    return parseCode(code).bytes
  }

  async getCodeSize(address: Address): Promise<number> {
    return (await this.getCode(address)).length
  }

  async getStorage(address: Address, slot: Uint8Array): Promise<Uint8Array> {
    const written = this.writes.get(storageKey(address.toString(), bytesToHex(slot)))
    return written ? unpadBytes(hexToBytes(written)) : this.originalStorageCache.get(address, slot)
  }

  async putStorage(address: Address, slot: Uint8Array, value: Uint8Array): Promise<void> {
    this.write(storageKey(address.toString(), bytesToHex(slot)), pad(bytesToHex(value)))
  }

  async clearStorage(address: Address): Promise<void> {
    this.created.add(address.toString())
  }

  async checkpoint(): Promise<void> {
    this.checkpoints.push(this.undoLog.length)
  }

  async commit(): Promise<void> {
    this.checkpoints.pop()
  }

  async revert(): Promise<void> {
    for (const [key, previous] of this.undoLog.splice(this.checkpoints.pop() ?? 0).reverse()) {
      if (previous === undefined) this.writes.delete(key)
      else this.writes.set(key, previous)
    }
  }

  clearCaches(): void {}
  getStateRoot = noStateRoot
  setStateRoot = noStateRoot
  hasStateRoot = noStateRoot
  shallowCopy = noStateRoot
}
