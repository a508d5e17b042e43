import { type Address, encodeErrorResult, encodeFunctionData, getAddress, type Hex, parseAbi, toHex } from 'viem'
import { fetchCode } from '../account'
import type { Network } from '../network'
import { readCall } from '../readCall'
import { DEPLOYMENTS, type RouterVersion } from './deployments'

export const routerAbi = parseAbi([
  'function execute(bytes commands, bytes[] inputs)',
  'function execute(bytes commands, bytes[] inputs, uint256 deadline)',
  'function poolManager()',
  'error InvalidCommandType(uint256 commandType)',
])

export interface Router {
  address: Address
  version: RouterVersion
  /** Whether Uniswap lists it on this chain. Otherwise only its own answers say what it is. */
  isListed: boolean
  wrapped?: Address
}

export function listedRouter(chainId: number, given: Address): Router | undefined {
  const address = getAddress(given)
  const { routers, wrapped } = DEPLOYMENTS[chainId] ?? {}
  const version = routers?.[address]
  return version && { address, version, wrapped, isListed: true }
}

/** A router names a command that it refuses, after masking it. The mask and the refusals tell the versions apart. */
export async function askRouter(
  { rpc, chainId }: Network,
  to: Address,
  signal?: AbortSignal,
): Promise<Router | undefined> {
  const ask = (data: Hex) => readCall(rpc, { chainId, to, data, value: 0n }, 'latest', { signal })
  const run = (command: number) =>
    ask(encodeFunctionData({ abi: routerAbi, functionName: 'execute', args: [toHex(command, { size: 1 }), ['0x']] }))
  const [highest, finePortion, manager] = await Promise.all([
    run(0x7f),
    run(0x07),
    ask(encodeFunctionData({ abi: routerAbi, functionName: 'poolManager' })),
  ])
  const refuses = (outcome: typeof highest, command: bigint): boolean =>
    outcome.status === 'reverted' &&
    outcome.data === encodeErrorResult({ abi: routerAbi, errorName: 'InvalidCommandType', args: [command] })
  const found = (version: RouterVersion): Router => ({ address: getAddress(to), version, isListed: false })
  if (refuses(highest, 0x1fn)) return found('1.0')
  if (refuses(highest, 0x3fn)) return found(manager.status === 'returned' ? '2.0' : '1.2')
  return refuses(highest, 0x7fn) ? found(refuses(finePortion, 0x07n) ? '2.1.0' : '2.1.1') : undefined
}

/** A router has no getter for its WETH or its V2 factory, but its code pushes each of them as a whole word. */
export async function fetchBuiltInAddresses(
  { rpc }: Network,
  router: Address,
  signal?: AbortSignal,
): Promise<Address[]> {
  const code = await fetchCode(rpc, router, 'latest', { signal })
  return [...new Set([...code.matchAll(/7f0{24}([\da-f]{40})/gi)].map(([, digits]) => getAddress(`0x${digits}`)))]
}
