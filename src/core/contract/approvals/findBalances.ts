import { type Address, getAddress, type Hex, pad } from 'viem'
import { TRANSFER_TOPIC } from '../../abi/known/topics'
import { fetchBalance } from '../../chain/account'
import { copiesOf, idsIn, TRANSFER_BATCH, TRANSFER_SINGLE } from '../../chain/inspect/holdings'
import type { ChainLog } from '../../chain/logs/chainLog'
import type { Network } from '../../chain/network'
import { type AccountOptions, MAX_LEADS } from './findApprovals'
import { ReadPlan } from './readPlan'
import { type AccountScan, isWholeChain, scanAccount } from './scanAccount'
import { balanceOf, loadKnownTokens, planToken, strangerAt, type Token } from './tokens'

export interface Balance {
  asset: Token
  /** In base units, or a count of items. */
  amount: bigint
  /** Whether `amount` counts the items of an ERC-721 or the copies of an ERC-1155's `id`. */
  isItems: boolean
  id?: bigint
}

export interface FoundBalances {
  native: bigint
  balances: Balance[]
  /** How many well-known and saved contracts were asked, whatever the logs said. */
  knownCount: number
  /** How many balances the RPC failed to read, or were past the limit. */
  unread: number
  /** How many transfers' contracts gave no balance, or gave one for a stranger too. */
  ignored: number
  scan: AccountScan
  isComplete: boolean
}

interface Holding {
  token: Address
  isItems: boolean
  id?: bigint
  isLogged: boolean
}

function holdingsIn(log: ChainLog): Holding[] {
  if (!log.address) return []
  const token = getAddress(log.address)
  if (log.topics[0] === TRANSFER_TOPIC) return [{ token, isItems: log.topics.length > 3, isLogged: true }]
  return idsIn(log).map((id) => ({ token, isItems: true, id: id as bigint, isLogged: true }))
}

/** What an account holds: the known tokens and those that were ever sent to it, each confirmed by a read. */
export async function findBalances(network: Network, options: AccountOptions): Promise<FoundBalances> {
  const { owner, contracts = [], signal } = options
  const known = await loadKnownTokens(network.chainId, contracts)
  const to = pad(owner.toLowerCase() as Hex)
  const received = [
    [TRANSFER_TOPIC, null, to],
    [[TRANSFER_SINGLE, TRANSFER_BATCH], null, null, to],
  ]
  // Known tokens are read anyway, so they need no scan of their own. Wrapping ether logs no transfer.
  const scan = await scanAccount(network.rpc, received, [], options)
  const guessed = known.addresses.map((token): Holding => ({ token, isItems: false, isLogged: false }))
  const all = new Map([...guessed, ...scan.logs.flatMap(holdingsIn)].map((each) => [`${each.token}${each.id}`, each]))

  const plan = new ReadPlan()
  const stranger = strangerAt(scan.head.hash, owner)
  const planned = [...all.values()].slice(0, MAX_LEADS).map(({ token, isItems, id, isLogged }) => {
    const heldBy = (holder: Address) =>
      id === undefined ? plan.add(token, balanceOf, [holder]) : plan.add(token, copiesOf, [holder, id])
    const asset = planToken(plan, token, id === undefined, known)
    return { isItems, id, isLogged, asset, held: heldBy(owner), decoy: heldBy(stranger) }
  })
  const [native] = await Promise.all([
    fetchBalance(network.rpc, owner, 'latest', { signal }),
    plan.run(network, signal),
  ])

  const balances: Balance[] = []
  let [unread, ignored] = [all.size - planned.length, 0]
  for (const { isItems, id, isLogged, asset, held, decoy } of planned) {
    const token = asset()
    if (held.error || (held.word === undefined && token.isWellKnown)) unread++
    else if (held.word === undefined || decoy.word) ignored += Number(isLogged)
    else if (held.word > 0n)
      balances.push({ asset: token, amount: held.word, isItems: isItems && token.decimals === undefined, id })
  }
  const isComplete = isWholeChain(scan) && unread === 0
  return { native, balances, knownCount: known.addresses.length, unread, ignored, scan, isComplete }
}
