import { type Address, toFunctionSelector } from 'viem'
import { UPGRADE_SELECTORS } from './findUpgraders'
import { type Controller, type Power, UPGRADE, withGranters } from './reading/controller'

/** Where control ends: at a key, at a governor's vote, at code that could not be seen through, or at anyone. */
export type Actor = { kind: 'key' | 'vote' | 'unknown'; address: Address } | { kind: 'anyone' }

/** It opens once `threshold` of its inputs have, each after its delay. An actor's gate opens if the actor takes part. */
export interface Gate {
  threshold: number
  inputs: { gate: Gate; delay: bigint }[]
  actor?: Actor
}

export interface Circuit {
  goal: Gate
  /** Inputs come before the gates that they feed, except in a cycle. */
  gates: Gate[]
  /** The controllers that bear on the goal. */
  reached: Set<Controller>
}

/** `upgrade` is to replace the root's code, `act` to make it call others, and `use` to use any power over it. */
export type Goal = 'upgrade' | 'act' | 'use'

/** What a holder is needed for: a call to `target`, and perhaps only one that leads to an upgrade. */
interface Errand {
  target?: Address
  isUpgrade?: boolean
}

const TAKEOVERS = ['transferOwnership(address)', 'grantRole(bytes32,address)', 'changeAdmin(address)']
const LEADS_TO_UPGRADE = [...UPGRADE_SELECTORS, ...TAKEOVERS.map((signature) => toFunctionSelector(signature))]

function serves({ isPassive, functions }: Power, { target, isUpgrade }: Errand): boolean {
  if (!functions || !target) return !isPassive
  return functions.some((each) => each.target === target && (!isUpgrade || LEADS_TO_UPGRADE.includes(each.selector)))
}

/** Turns controllers into threshold gates, so that one rule covers Safes within Safes, shared keys and cycles. */
export function buildCircuit(controllers: readonly Controller[], root: Controller, goal: Goal): Circuit {
  const byAddress = new Map(controllers.map((controller) => [controller.address, controller]))
  const known = new Map<string, Gate>()
  const gates: Gate[] = []
  const reached = new Set([root])

  function gate(key: readonly unknown[], build: () => Partial<Gate>): Gate {
    const existing = known.get(key.join())
    if (existing) return existing
    const created: Gate = { threshold: 1, inputs: [] }
    known.set(key.join(), created)
    gates.push(Object.assign(created, build()))
    return created
  }

  const actorInput = (actor: Actor): Gate['inputs'][number] => ({
    gate: gate(Object.values(actor), () => ({ actor })),
    delay: 0n,
  })

  function powerGate({ address }: Controller, power: Power, isUpgrade: boolean): Gate {
    return gate([address, power.id, isUpgrade], () => {
      if (power.isOpen) return { inputs: [actorInput({ kind: 'anyone' })] }
      const inputs = power.holders.map(({ address: holder, delay = 0n }) => ({
        gate: acting(byAddress.get(holder) as Controller, { target: address, isUpgrade }),
        delay,
      }))
      return { threshold: power.threshold ?? 1, inputs }
    })
  }

  function ways(controller: Controller, powers: readonly Power[]): Gate['inputs'] {
    return powers.flatMap(({ id, delay = 0n }) =>
      withGranters(controller, id).map((power) => ({ gate: powerGate(controller, power, id === UPGRADE), delay })),
    )
  }

  function acting(controller: Controller, errand: Errand): Gate {
    const { address, kind, powers, delegate } = controller
    const isLimited = powers.some(({ functions }) => functions)
    reached.add(controller)
    return gate([address, ...(isLimited ? [errand.target, errand.isUpgrade] : [])], () => ({
      inputs: [
        ...(kind === 'key' ? [actorInput({ kind: 'key', address })] : []),
        ...(kind === 'governor' ? [actorInput({ kind: 'vote', address })] : []),
        ...(kind === 'contract' || kind === 'unread' || delegate ? [actorInput({ kind: 'unknown', address })] : []),
        ...ways(
          controller,
          powers.filter((power) => serves(power, errand)),
        ),
      ],
    }))
  }

  const wanted = root.powers.filter((power) => (goal === 'upgrade' ? power.id === UPGRADE : serves(power, {})))
  const top = goal === 'act' ? acting(root, {}) : gate([goal], () => ({ inputs: ways(root, wanted) }))
  return { goal: top, gates, reached }
}

/** The seconds that these actors need to reach the goal, or nothing if they cannot. A cycle opens only from outside. */
export function delayFor({ goal, gates }: Circuit, actors: Iterable<Gate>): bigint | undefined {
  const opensAt = new Map<Gate, bigint>([...actors].map((actor) => [actor, 0n]))
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false
    for (const gate of gates) {
      const times: bigint[] = []
      for (const input of gate.inputs) {
        const time = opensAt.get(input.gate)
        if (time !== undefined) times.push(time + input.delay)
      }
      const time = times.sort((a, b) => Number(a - b))[gate.threshold - 1]
      if (time === undefined || time === opensAt.get(gate)) continue
      opensAt.set(gate, time)
      hasChanged = true
    }
  }
  return opensAt.get(goal)
}
