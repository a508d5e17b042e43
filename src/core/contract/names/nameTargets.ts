import type { Address, Hex } from 'viem'
import { CONSOLE } from '../../abi/codec/consoleLog'
import { SELECTORS } from '../../abi/known/selectors'
import type { Call } from '../../chain/call'
import { allFrames, borrowsCode, forwardsTo, isCreation } from '../../evm/frames'
import type { Log, Trace } from '../../evm/trace'

export interface Bytes {
  /** The contract whose ABI should describe the bytes. */
  address: Address | undefined
  data: Hex
}

/** The contracts, calls, errors and logs on a screen, for which names are sought. */
export interface NameTargets {
  /** Contracts to find an ABI and a name for. One that a previewed call creates comes with its code. */
  contracts: ReadonlyMap<Address, Hex | undefined>
  /** The contracts that act like tokens. */
  tokens: readonly Address[]
  calls: readonly Bytes[]
  reverts: readonly Bytes[]
  logs: readonly Log[]
  /** `forwards` is true where `code` is `address`'s implementation, and not just a library that it uses. */
  delegations: readonly { address: Address; code: Address; forwards: boolean }[]
}

const { transfer, transferFrom, approve, burnFrom, ownerOf } = SELECTORS
const BALANCE_OF = '0x70a08231'
const TOKEN_SELECTORS: readonly string[] = [transfer, transferFrom, approve, burnFrom, ownerOf, BALANCE_OF]
/** `Transfer` and `Approval` */
const TOKEN_TOPICS = /^0x(ddf252ad|8c5be1e5)/

function tokensAmong(calls: readonly Bytes[], logs: readonly Log[]): Address[] {
  const called = calls.flatMap(({ address, data }) => (TOKEN_SELECTORS.includes(data.slice(0, 10)) && address) || [])
  const emitters = logs.flatMap(({ address, topics }) => (TOKEN_TOPICS.test(topics[0] ?? '') ? address : []))
  return [...new Set([...emitters, ...called])]
}

export function traceTargets({ root }: Pick<Trace, 'root'>): NameTargets {
  const frames = allFrames(root).filter(({ runs, target }) => runs === 'code' && target !== CONSOLE)
  const called = frames.filter(({ kind }) => !isCreation(kind))
  const logs = frames.flatMap((frame) => frame.logs)
  const contracts = new Map<Address, Hex | undefined>()
  for (const { codeAddress } of called) contracts.set(codeAddress, undefined)
  for (const { address } of logs) contracts.set(address, undefined)
  for (const { kind, target, output, error } of frames) {
    if (isCreation(kind) && !error) contracts.set(target, output === '0x' ? undefined : output)
  }
  const delegations = frames.flatMap((frame) => {
    const { storageAddress: address, codeAddress, target } = frame
    const borrowed = frame.calls
      .filter(({ kind }) => borrowsCode(kind))
      .map((call) => ({ address, code: call.codeAddress, forwards: forwardsTo(frame, call) }))
    return codeAddress === target ? borrowed : [{ address, code: codeAddress, forwards: true }, ...borrowed]
  })
  return {
    contracts,
    tokens: tokensAmong(
      called.map(({ storageAddress, input }) => ({ address: storageAddress, data: input })),
      logs,
    ),
    calls: called.map(({ codeAddress, input }) => ({ address: codeAddress, data: input })),
    reverts: frames.flatMap(({ error, codeAddress, output }) => (error ? { address: codeAddress, data: output } : [])),
    logs,
    delegations: [...new Map(delegations.map((each) => [Object.values(each).join(), each])).values()],
  }
}

/** Calls that have no trace, with the logs and revert data of their receipt. */
export function callTargets(
  sent: readonly Pick<Call, 'to' | 'data'>[],
  logs: readonly Log[] = [],
  reverts: readonly Bytes[] = [],
): NameTargets {
  const calls = sent.flatMap(({ to, data }) => (to && data !== '0x' ? { address: to, data } : []))
  const contracts = new Map([...calls, ...logs].map(({ address }) => [address, undefined]))
  return { contracts, tokens: tokensAmong(calls, logs), calls, reverts, logs, delegations: [] }
}

/** Logs of a contract that has been resolved already. */
export const logTargets = (logs: readonly Log[]): NameTargets => ({ ...callTargets([]), logs })
