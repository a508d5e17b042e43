import type { Address } from 'viem'
import type { ContractAbi } from '../../abi/model'
import type { Network } from '../../chain/network'
import { RpcError } from '../../chain/rpc/rpcError'
import { buildCircuit, type Goal } from './circuit'
import { bareController, readController } from './readController'
import { type Controller, UPGRADE, withGranters } from './reading/controller'
import { Reader } from './reading/reader'
import { goalFor, summarize } from './summarize'
import { type ControlPath, weakestPaths } from './weakestPaths'

export interface Control {
  chainId: number
  address: Address
  /** The newest block when the reading began. */
  block: bigint
  goal: Goal
  /** The easiest ways to reach the goal, quickest first. */
  paths: ControlPath[]
  /** False if something that bears on the goal could not be seen. */
  isComplete: boolean
  summary: string
  /** The address itself, then every holder, nearest first. */
  controllers: Controller[]
}

export interface FindControlParameters {
  address: Address
  /** Gives a contract's ABI, whose `*_ROLE` getters name its roles. */
  abiOf?(address: Address): ContractAbi | undefined
  signal?: AbortSignal
}

export const isOpenToAnyone = ({ paths }: Control): boolean =>
  paths.some(({ keys, through }) => keys === 0 && through.length === 0)

const MAX_DEPTH = 8
const MAX_PER_LEVEL = 100

/** Those who can replace the code come first, so that a long list of minor holders cannot crowd them out. */
function holdersOf(controllers: readonly Controller[]): Address[] {
  const powers = [
    ...controllers.flatMap((controller) => withGranters(controller, UPGRADE)),
    ...controllers.flatMap((controller) => controller.powers),
  ]
  return [...new Set(powers.flatMap(({ holders }) => holders.map(({ address }) => address)))]
}

/** Follows every power over an address down to keys. It throws only if the address itself cannot be read. */
export async function findControl(network: Network, parameters: FindControlParameters): Promise<Control> {
  const { address, abiOf, signal } = parameters
  const reader = new Reader(network, signal)
  const unread = (at: Address, cause: string): Controller => bareController(at, { kind: 'unread', unseen: [cause] })

  async function readHolder(holder: Address, depth: number, position: number): Promise<Controller> {
    if (depth > MAX_DEPTH) return unread(holder, `It was not read, since it is more than ${MAX_DEPTH} steps away.`)
    if (position >= MAX_PER_LEVEL) return unread(holder, `It was not read, since each level stops at ${MAX_PER_LEVEL}.`)
    try {
      const controller = await readController(reader, holder, abiOf?.(holder))
      if (controller.kind === 'contract') controller.unseen.push('It is of no known kind, so it may act for anyone.')
      return controller
    } catch (error) {
      // Following proxies throws a RangeError at its own limits.
      if (!(error instanceof RpcError || error instanceof RangeError)) throw error
      return unread(holder, `It could not be read. ${error.message}`)
    }
  }

  const [root, block] = await Promise.all([readController(reader, address, abiOf?.(address)), reader.head()])
  const found = new Map([[address, root]])
  for (let level = [root], depth = 1; level.length > 0; depth++) {
    const holders = holdersOf(level).filter((holder) => !found.has(holder))
    level = await Promise.all(holders.map((holder, position) => readHolder(holder, depth, position)))
    for (const controller of level) found.set(controller.address, controller)
  }

  const controllers = [...found.values()]
  const goal = goalFor(root)
  const circuit = buildCircuit(controllers, root, goal)
  const paths = weakestPaths(circuit)
  const isComplete = [...circuit.reached].every(({ unseen }) => unseen.length === 0)
  const summary = summarize(root, paths, isComplete)
  return { chainId: network.chainId, address, block, goal, paths, isComplete, summary, controllers }
}
