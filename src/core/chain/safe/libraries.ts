import { type Address, concat, encodeFunctionData, encodePacked, type Hex, keccak256, size, zeroAddress } from 'viem'
import { fetchCode } from '../account'
import type { Rpc } from '../rpc/rpc'
import { type AccountCall, decodeMultiSend, multiSendAbi } from '../smart-accounts/accountCalls'
import { NO_REFUND, type SafeCall, type SafeTransaction } from './safeTransaction'

export type Library = `MultiSend${'CallOnly' | ''}${' 1.5.0' | ''}` | 'SignMessageLib' | 'SafeMigration'

/** Hashes of the code that Safe has published for a Safe to delegatecall, from @safe-global/safe-deployments 1.37. */
const CODE_HASHES: Record<Library, readonly Hex[]> = {
  MultiSendCallOnly: [
    '0xa9865ac2d9c7a1591619b188c4d88167b50df6cc0c5327fcbd1c8c75f7c066ad',
    '0xecd5bd14a08c5d2122379900b2f272bdf107a7e92423c10dd5fe3254386c9939',
  ],
  MultiSend: [
    '0xe4e9b4d4c1e3ff06cd51afe0b51eb1b22c0bab51eab38d428ee74540a5ff603e',
    '0x0208282bd262360d0320862c5ac70f375f5ed3b9d89a83a615b4d398415bdc83',
    '0x81db0e4afdf5178583537b58c5ad403bd47a4ac7f9bde2442ef3e341d433126a',
    '0x0e4f7fc66550a322d1e7688e181b75e217e662a4f3f4d6a29b22bc61217c4b77',
    // Its code holds its own address. These are 1.3.0 and 1.4.1 with zeros there, for other deployments.
    '0xea3cd4564369cbf8fc26ee65c7f0ba817895866824160662a75f266ef84e45cf',
    '0xbe8c0a076af4c2555e37ce30e86a260c5d695e7f1f372621e64eb3b8f91afcea',
  ],
  'MultiSendCallOnly 1.5.0': ['0xcdbdcec38d2f1c7d961b0029ff8416b7e86e9974d6f0e9c9580c7d17fcfb6663'],
  'MultiSend 1.5.0': ['0xca1147a12963172a93910c5cb2bfa5ad0e941c7f03fc7eb017dd06a8ea4e5604'],
  SignMessageLib: [
    '0x3ac65dea3cc9dd0d7b7b800f834e3d73415b4e944bb94555c3e4a08fb137e918',
    '0x525c754a46b79e05543a59bb61e8de3c9eee0d955a59352409cbe67ea1077528',
    '0xd61840855da008da59a00fc03fb71455b4f70bdca1f56f9504f072ed8d90c50e',
  ],
  SafeMigration: [
    '0xc00d7921460cd5a05393e7772e634bd7d212f356356aa3a77f0120a9b8e25e99',
    '0xa83e7be2fa20c96dc9575e3937239d552f3831ea437d7c96397eec8736f0cba0',
    '0x52d7472fa02c3a574544f9b5a4ed4c7777e4e3315217e368926b51e1cc6014ea',
  ],
}

/** By the version whose Safes Safe's own app uses each for, so that a Builder file gets the same hash in both. */
const CALL_ONLY: readonly (readonly [version: string, Address])[] = [
  ['1.3', '0x40A2aCCbd92BCA938b02010E17A5b8929b49130D'],
  ['1.3', '0xA1dabEF33b3B82c7814B6D82A79e50F4AC44102B'],
  ['1.4', '0x9641d764fc13c8B624c04430C7356C1C7C8102e2'],
  ['1.5', '0xA83c336B20401Af773B6219BA5027174338D1836'],
]

export type FindLibrary = (address: Address) => Promise<Library | undefined>

/** Knows a library by its code: neither an address nor a function's name says what a delegatecall will run. */
export function librariesOn(rpc: Rpc): FindLibrary {
  const found = new Map<Address, Promise<Library | undefined>>()
  async function identify(address: Address): Promise<Library | undefined> {
    const code = (await fetchCode(rpc, address)).toLowerCase()
    const masked = code.replaceAll(address.slice(2).toLowerCase(), '0'.repeat(40))
    const hashes = [code, masked].map((each) => keccak256(each as Hex))
    return (Object.keys(CODE_HASHES) as Library[]).find((name) =>
      hashes.some((hash) => CODE_HASHES[name].includes(hash)),
    )
  }
  return (address) => {
    const library = found.get(address) ?? identify(address)
    found.set(address, library)
    return library
  }
}

/** For when the chain cannot be read. */
export const librariesByAddress: FindLibrary = async (address) => {
  const [version] = CALL_ONLY.find(([, known]) => known === address) ?? []
  return version === '1.5' ? 'MultiSendCallOnly 1.5.0' : version ? 'MultiSendCallOnly' : undefined
}

/** A MultiSendCallOnly on this chain: one of Safe's deployments, or else one of `others` that has the same code. */
export async function findMultiSend(
  findLibrary: FindLibrary,
  version: string,
  others: readonly Address[] = [],
): Promise<Address | undefined> {
  const own = CALL_ONLY.filter(([prefix]) => version.startsWith(prefix))
  for (const address of [...[...own, ...CALL_ONLY].map(([, each]) => each), ...others]) {
    if ((await findLibrary(address))?.startsWith('MultiSendCallOnly')) return address
  }
  return undefined
}

export function multiSendCall(multiSend: Address, calls: readonly AccountCall[]): SafeCall {
  const packed = calls.map(({ to, value, data }) =>
    encodePacked(['uint8', 'address', 'uint256', 'uint256', 'bytes'], [0, to, value, BigInt(size(data)), data]),
  )
  const data = encodeFunctionData({ abi: multiSendAbi, args: [concat(packed)] }).toLowerCase() as Hex
  return { ...NO_REFUND, to: multiSend, value: 0n, data, operation: 1 }
}

export interface SafeStep extends AccountCall {
  /** What a delegatecall's target is, if it is one of Safe's. */
  library?: Library
}

const MAX_NESTING = 8

/** What the Safe does, call by call. Only Safe's own MultiSend is split: other code may do anything with such bytes. */
export async function safeSteps(
  { safe, to, value, data, operation }: SafeTransaction,
  findLibrary: FindLibrary,
): Promise<SafeStep[]> {
  async function split(call: AccountCall, depth: number): Promise<SafeStep[]> {
    const library = call.isDelegateCall ? await findLibrary(call.to) : undefined
    if (!library?.startsWith('MultiSend')) return [{ ...call, library }]
    const inner = depth < MAX_NESTING ? decodeMultiSend(call.data) : undefined
    // MultiSend runs what it can of malformed bytes, so one that cannot be split counts as unknown code.
    if (!inner) return [call]
    const steps: SafeStep[] = []
    for (const each of inner) {
      // Since 1.5.0, the zero address stands for the Safe.
      const isSelf = each.to === zeroAddress && library.endsWith('1.5.0')
      steps.push(...(await split(isSelf ? { ...each, to: safe } : each, depth + 1)))
    }
    return steps
  }
  return split({ to, value, data, isDelegateCall: operation === 1 }, 0)
}
