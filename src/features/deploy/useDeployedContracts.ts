import { useEffect } from 'react'
import type { Network } from '@/core/chain/network'
import { contractHref } from '@/core/formats/links/route'
import { visibleText } from '@/core/lib/visibleText'
import { useObservable } from '@/hooks/useObservable'
import { type ActivityEntry, activity, changeEntry } from '@/store/activity'
import { listedContracts, type SavedContract, savedContracts } from '@/store/contracts'
import { currentLink, navigate } from '@/store/location'
import { entryNetwork, networks } from '@/store/networkRegistry'
import { observable } from '@/store/observable'
import { addressId } from '@/store/schemas'
import { showToast } from '@/ui/toast'

/** When the deploy form was last edited. Someone who is preparing the next contract is not taken away from it. */
export const deployEditedAt = observable(0)

const IN_PAGE_GROUP = 'Deployed in this page'
const announced = new Set<string>()

interface Deployed {
  entry: ActivityEntry
  network: Network
  contract: SavedContract
}

/** A reverted creation has an address in its receipt too, so only Confirmed counts. */
function deployedBy(entry: ActivityEntry): Deployed[] {
  const { state, mined, deployment, chainId } = entry
  const address = state === 'confirmed' ? mined?.createdAddress : undefined
  const network = deployment && address && entryNetwork(entry)
  return network ? [{ entry, network, contract: { ...deployment, chainId, address } }] : []
}

/** What lives in a rehearsal or the playground is listed and never saved; it goes when its transaction is undone. */
function listInPage(deployed: readonly Deployed[]): void {
  const before = listedContracts.get()
  const others = before.filter(({ group }) => group !== IN_PAGE_GROUP)
  if (deployed.length === 0 && others.length === before.length) return
  const listed = deployed.map(
    ({ contract }): SavedContract => ({
      ...contract,
      group: IN_PAGE_GROUP,
      abiSource: contract.abi ? 'project' : undefined,
    }),
  )
  listedContracts.set([...others, ...listed])
}

async function save({ entry, contract }: Deployed): Promise<void> {
  const id = addressId(contract.chainId, contract.address)
  // A restarted local chain gives the same address out again.
  const before = savedContracts.get().get(id)
  if (before?.abi && before.abi !== contract.abi) {
    const undo = { label: 'Undo', run: () => void savedContracts.put(id, before) }
    showToast('The new contract replaced one that was saved at the same address.', undo)
  }
  if (await savedContracts.put(id, { ...contract, nameSource: contract.name ? 'user' : undefined }))
    await changeEntry(entry.id, { deployment: undefined })
}

function open({ entry, network, contract }: Deployed): void {
  const href = contractHref(network.chainId, network.addressFormat.format(contract.address))
  const { route } = currentLink.get()
  const isWaiting =
    route.screen === 'deploy' && route.chainId === network.chainId && deployEditedAt.get() <= entry.createdAt
  const message = `${visibleText(contract.name ?? 'The contract')} was deployed on ${visibleText(network.name)}.`
  showToast(message, isWaiting ? undefined : { label: 'Open', run: () => navigate(href) })
  if (isWaiting) navigate(href)
}

/** Saves and opens each contract whose deployment is confirmed, whichever screen or page load sent it. */
export function useDeployedContracts(): void {
  const entries = useObservable(activity)
  const currentNetworks = useObservable(networks)

  // biome-ignore lint/correctness/useExhaustiveDependencies: an entry's network ends with its rehearsal.
  useEffect(() => {
    const deployed = [...entries.values()].flatMap(deployedBy)
    listInPage(deployed.filter(({ network }) => network.ephemeral))
    for (const each of deployed) {
      if (announced.has(each.entry.id)) continue
      announced.add(each.entry.id)
      if (!each.network.ephemeral) void save(each)
      open(each)
    }
  }, [entries, currentNetworks])

  useEffect(() => () => listInPage([]), [])
}
