import { type Address, concat, getCreate2Address, type Hex, isAddressEqual, keccak256, size } from 'viem'
import type { Network } from '../network'
import { tryDecode } from '../smart-accounts/accountCalls'
import { askRouter, fetchBuiltInAddresses, listedRouter, type Router, routerAbi } from './findRouter'
import { readCommands } from './readCommands'
import { isAccount, type Party, type Step, type Swap } from './step'

/** A call to a Universal Router, as the steps that it asks for. */
export interface RouterCall {
  router: Router
  sender?: Address
  value: bigint
  steps: readonly Step[]
  deadline?: bigint
}

const PAIR_CODE_HASH = '0x96e8ac4277198ff8b6f785478aa9a39f403cb768dd02cbee326c3e7da348845f'

/** Whether a V2 swap works with what the step before it has paid straight into its first pair. */
const isPrepaid = (step: Step | undefined): step is Swap =>
  step?.kind === 'swap' &&
  step.protocol === 'V2' &&
  step.exact === 'input' &&
  (step.amount === 0n || (step.amount === 'all' && step.from === 'router'))

/** A route that goes on in V2 pays its pair directly. The funds are still on their way, as if the router had them. */
function throughPairs(steps: readonly Step[], factories: readonly Address[]): Step[] {
  function feedsNext(at: number): boolean {
    const [step, next] = [steps[at], steps[at + 1]]
    if (!isPrepaid(next) || (step?.kind !== 'swap' && step?.kind !== 'move')) return false
    if ((step.kind === 'swap' ? step.tokenOut : step.token) !== next.tokenIn) return false
    if (step.isOptional || steps[at + 1]?.isOptional) return false
    const pair = [next.tokenIn, next.via[0] ?? next.tokenOut].toSorted((a, b) => (BigInt(a) < BigInt(b) ? -1 : 1))
    const salt = keccak256(concat(pair))
    return factories.some((from) => getCreate2Address({ from, salt, bytecodeHash: PAIR_CODE_HASH }) === step.to)
  }
  return steps.map((step, at) => {
    const fed =
      isPrepaid(step) && feedsNext(at - 1) ? { ...step, amount: 'all' as const, from: 'router' as const } : step
    return 'to' in fed && feedsNext(at) ? { ...fed, to: 'pair' } : fed
  })
}

function tokensOf(step: Step): Address[] {
  if (step.kind === 'swap') return [step.tokenIn, step.tokenOut]
  return step.kind === 'move' || step.kind === 'settle' ? [step.token] : []
}

/** Reads a call, if its target is a Universal Router. On another chain than the network's, only an address can tell. */
export async function readRouterCall(
  network: Network,
  call: { chainId: number; from?: Address; to: Address; data: Hex; value: bigint },
  signal?: AbortSignal,
): Promise<RouterCall | undefined> {
  const { chainId, from: sender, to, data, value } = call
  const [commands, inputs, deadline] = tryDecode(routerAbi, data)?.args ?? []
  if (!commands || !inputs || size(commands) !== inputs.length) return undefined
  const isHere = chainId === network.chainId
  const router = listedRouter(chainId, to) ?? (isHere ? await askRouter(network, to, signal) : undefined)
  if (!router) return undefined

  function named(party: Party): Party {
    if (!isAccount(party)) return party
    return sender && isAddressEqual(party, sender) ? 'sender' : isAddressEqual(party, to) ? 'router' : party
  }
  const read = readCommands(commands, inputs, router.version)
  const steps = read.map((step) => ('to' in step ? { ...step, to: named(step.to) } : step))
  const needsCode = isHere && (!router.isListed || steps.some(isPrepaid))
  const builtIn = needsCode ? await fetchBuiltInAddresses(network, to, signal) : []
  const wrapped =
    router.wrapped ?? steps.flatMap(tokensOf).find((token) => BigInt(token) > 0n && builtIn.includes(token))
  return { router: { ...router, wrapped }, sender, value, steps: throughPairs(steps, builtIn), deadline }
}
