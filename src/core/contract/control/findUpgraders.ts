import { type Address, toFunctionSelector } from 'viem'
import { cloneTarget, mayDelegate, mentions } from '../../chain/bytecode'
import type { Layer, ProxyKind } from '../../chain/inspect/layer'
import { NONSENSE_CALL } from '../../chain/inspect/stateReads'
import { AUTHORITY } from './patterns/accessManager'
import { type Contract, distinct, MAX_HOLDERS, STRANGER } from './patterns/pattern'
import { BEACON, PROXY_ADMIN } from './patterns/proxy'
import { type Controller, type ControllerKind, heldBy, type Power, UPGRADE } from './reading/controller'
import { calldata } from './reading/reader'

const REPLACEABLE: readonly ProxyKind[] = ['eip1967', 'eip1822', 'zeppelin', 'beacon', 'diamond']
const UPGRADE_TO = 'upgradeTo(address)'
const UPGRADE_TO_AND_CALL = 'upgradeToAndCall(address,bytes)'
const DIAMOND_CUT = 'diamondCut((address,uint8,bytes4[])[],address,bytes)'

export const UPGRADE_SELECTORS = [UPGRADE_TO, UPGRADE_TO_AND_CALL, DIAMOND_CUT].map((each) => toFunctionSelector(each))

const UNCONFIRMED =
  'No trial upgrade showed who may replace its code. Everyone with a power over it is counted, and there may be others.'
const DELEGATES = 'It can run another contract’s code as its own, and how that contract is chosen was not found.'

type Upgrading = Pick<Controller, 'code' | 'powers' | 'unseen'>

/** Whether `from` can upgrade to the code that is already there. A contract that accepts any call proves nothing. */
async function mayUpgrade({ address, reader }: Contract, target: Layer, from: Address): Promise<boolean> {
  const trials =
    target.link?.kind === 'diamond'
      ? [calldata(DIAMOND_CUT, 96n, 0n, 128n, 0n, 0n)]
      : [calldata(UPGRADE_TO, target.address), calldata(UPGRADE_TO_AND_CALL, target.address, 64n, 0n)]
  const [nonsense, ...results] = await Promise.all(
    [NONSENSE_CALL, ...trials].map((data) => reader.call(address, data, from)),
  )
  return nonsense === undefined && results.some((result) => result !== undefined)
}

/** The powers that may be why these accounts can upgrade, so that whoever can grant them is counted too. */
function powersBehind(upgraders: readonly Address[], powers: readonly Power[]): string[] {
  const isWhollyAllowed = ({ holders }: Power): boolean => holders.every(({ address }) => upgraders.includes(address))
  return upgraders.flatMap((upgrader) => {
    const held = powers.filter(({ holders }) => holders.some(({ address }) => address === upgrader))
    const sufficient = held.filter(isWhollyAllowed)
    return sufficient.length > 0 ? sufficient.map(({ id }) => id) : held.flatMap(({ grantedBy = [] }) => grantedBy)
  })
}

function replaceable(found: Partial<Power>, unseen: string[]): Upgrading {
  return { code: 'replaceable', powers: [{ id: UPGRADE, name: 'Upgrader', holders: [], ...found }], unseen }
}

/** No getter names who may upgrade a UUPS proxy, so the upgrade is tried from everyone who has any power over it. */
export async function findUpgraders(
  contract: Contract,
  powers: readonly Power[],
  kind: ControllerKind,
): Promise<Upgrading> {
  const { address, reader } = contract
  const layers = await contract.layers
  const everyPower = powers.map(({ id }) => id)
  const [target, ...further] = layers.filter(({ link }) => link && REPLACEABLE.includes(link.kind))
  const last = layers.at(-1) as Layer
  // A Safe runs other code only for its owners and modules, and an AccessManager runs only its own, in `multicall`.
  const delegates = kind !== 'safe' && kind !== 'accessManager' && !cloneTarget(last.code) && mayDelegate(last.code)
  if (!target) {
    if (!delegates) return { code: 'fixed', powers: [], unseen: [] }
    const getters = ['implementation()', 'comptrollerImplementation()'].map((name) => reader.address(address, name))
    if ((await Promise.all(getters)).some(Boolean)) return replaceable({ grantedBy: everyPower }, [UNCONFIRMED])
    return { code: 'unknown', powers: [], unseen: [DELEGATES] }
  }

  const candidates = distinct(powers.flatMap(({ holders }) => holders.map((holder) => holder.address)))
  const tried = [STRANGER, ...candidates.slice(0, MAX_HOLDERS)]
  const results = await Promise.all(tried.map((from) => mayUpgrade(contract, target, from)))
  const upgraders = tried.filter((from, index) => results[index] && from !== STRANGER)
  if (results[0]) return replaceable({ isOpen: true }, [])

  const has = (id: string): boolean => everyPower.includes(id)
  const admins = powers.find(({ id }) => id === PROXY_ADMIN)?.holders.map((holder) => holder.address) ?? []
  const isDiamond = target.link?.kind === 'diamond'
  // An implementation that can upgrade its proxy is a second way in, beside the admin or the beacon.
  const upgradesItself = isDiamond || UPGRADE_SELECTORS.some((selector) => mentions(last.code, selector))
  const isExplained = upgradesItself
    ? upgraders.some((each) => !admins.includes(each)) || has(AUTHORITY)
    : upgraders.length > 0 || has(BEACON)
  // An admin that fails the trial may have an upgrade function of its own.
  const isAdminUntried = admins.length > 0 && !admins.some((admin) => upgraders.includes(admin))
  if (!isExplained || isAdminUntried || candidates.length > MAX_HOLDERS || (further.length > 0 && !isDiamond)) {
    return replaceable({ holders: heldBy(...upgraders), grantedBy: everyPower }, [UNCONFIRMED])
  }

  // A trial cannot speak for a role that nobody holds yet, nor for a member whom an AccessManager makes wait.
  const vacant = powers.filter(({ name, holders }) => holders.length === 0 && /upgrad/i.test(name)).map(({ id }) => id)
  const untried = [BEACON, ...(upgradesItself ? [AUTHORITY, ...vacant] : [])].filter(has)
  const grantedBy = [...new Set([...powersBehind(upgraders, powers), ...untried])]
  return replaceable({ holders: heldBy(...upgraders), grantedBy }, delegates && !upgradesItself ? [DELEGATES] : [])
}
