import type { Address } from 'viem'
import { asDuration } from '../../abi/codec/readings'
import type { Control } from './findControl'
import { type Controller, type ControllerKind, type Power, UPGRADE, withGranters } from './reading/controller'

/** One line of the tree, as the page and the command both show it. */
export interface ControlNode {
  address: Address
  /** What it is, such as “Safe”. */
  title: string
  /** The powers that it holds over its parent. */
  holds: string[]
  /** Whether those let it replace its parent's code, directly or by granting a power. */
  canUpgrade: boolean
  notes: string[]
  related: Controller['related']
  children: ControlNode[]
}

const TITLES: Record<ControllerKind, string> = {
  key: 'Key',
  safe: 'Safe',
  timelock: 'Timelock',
  governor: 'Governor',
  accessManager: 'AccessManager',
  proxyAdmin: 'ProxyAdmin',
  beacon: 'Beacon',
  contract: 'Contract',
  unread: 'Not read',
}

const listed = (powers: readonly Power[]): string =>
  new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(powers.map(({ name }) => name))

/** Sentences for the powers that have no holder to hang from. */
function holderless({ powers }: Controller): string[] {
  const vacant = powers.filter(({ id, holders, isOpen }) => id !== UPGRADE && holders.length === 0 && !isOpen)
  return [
    ...powers
      .filter(({ isOpen }) => isOpen)
      .map(({ id, name }) => (id === UPGRADE ? 'Anyone can replace its code.' : `Anyone may use ${name}.`)),
    ...(vacant.length > 0 ? [`No holder was found for ${listed(vacant)}.`] : []),
  ]
}

/** Each address is unfolded once, where it is nearest to the root. Its other places refer to that one. */
export function controlTree({ controllers }: Control): ControlNode {
  const byAddress = new Map(controllers.map((controller) => [controller.address, controller]))
  const unfolded = new Set<Address>()
  const waiting: [ControlNode, Controller][] = []

  function nodeFor(address: Address, parent?: Controller): ControlNode {
    const controller = byAddress.get(address) as Controller
    const holding = (power: Power) => power.holders.find((holder) => holder.address === address)
    const holds = (parent?.powers ?? []).flatMap((power) => {
      const holder = power.id !== UPGRADE && holding(power)
      return holder ? [holder.delay ? `${power.name} (waits ${asDuration(holder.delay)})` : power.name] : []
    })
    const canUpgrade = parent !== undefined && withGranters(parent, UPGRADE).some(holding)
    const title =
      controller.code === 'replaceable' && controller.kind === 'contract' ? 'Proxy' : TITLES[controller.kind]
    const node: ControlNode = { address, title, holds, canUpgrade, notes: [], related: [], children: [] }
    if (!unfolded.has(address)) waiting.push([node, controller])
    else if (controller === parent) node.title = 'Itself'
    else if (controller.powers.length > 0) node.notes = ['Its holders are shown elsewhere in this tree.']
    unfolded.add(address)
    return node
  }

  const root = nodeFor((controllers[0] as Controller).address)
  for (const [node, controller] of waiting) {
    const holders = new Set(controller.powers.flatMap((power) => power.holders.map(({ address }) => address)))
    node.notes = [...controller.notes, ...holderless(controller)]
    node.related = controller.related
    node.children = [...holders].map((holder) => nodeFor(holder, controller))
  }
  return root
}
