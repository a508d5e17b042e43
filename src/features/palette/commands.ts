import { ArrowRight, BookOpen, Box, Download, type LucideIcon, PenLine, Plus, SunMoon, Wallet } from 'lucide-react'
import type { Address } from 'viem'
import { isHash } from 'viem'
import { parseArgument } from '@/core/abi/arguments/parseArgument'
import { callableEntries } from '@/core/abi/codec/bareCalls'
import type { ContractAbi } from '@/core/abi/model'
import { isReadOnly } from '@/core/abi/mutability'
import type { Network } from '@/core/chain/network'
import { hashText } from '@/core/chain/network'
import { contractHref, type LinkParams, transactionHref } from '@/core/formats/links/route'
import { visibleText } from '@/core/lib/visibleText'
import { shorten } from '@/core/lib/words'
import { isPickingWallet } from '@/store/account'
import type { SavedContract } from '@/store/contracts'
import { currentLink, navigate } from '@/store/location'
import { addressOn, networks } from '@/store/networkRegistry'
import { toggleTheme } from '@/store/theme'
import { destinations } from '@/widgets/navigation/destinations'

export interface Command {
  id: string
  group: 'Go to' | 'Contracts' | 'Functions' | 'Actions'
  label: string
  detail?: string
  /** Found by search, but not shown. */
  keywords?: string
  icon: LucideIcon
  run(): void
}

export function actionCommands(network: Network): Command[] {
  const actions = [
    { label: 'New contract', icon: Plus, run: () => navigate('#/') },
    ...destinations(network.chainId).map(({ label, icon, href }) => ({ label, icon, run: () => navigate(href) })),
    { label: 'Connect a wallet', icon: Wallet, run: () => isPickingWallet.set(true) },
    { label: 'Switch between light and dark', keywords: 'theme', icon: SunMoon, run: toggleTheme },
    {
      label: 'Export workspace',
      keywords: 'backup',
      icon: Download,
      run: async () => (await import('@/widgets/saved-contracts/downloadWorkspace')).downloadWorkspace(),
    },
  ]
  return actions.map((action) => ({ ...action, id: action.label, group: 'Actions' }))
}

/** A contract and each of its functions. */
export function contractCommands({ chainId, address, name }: SavedContract, abi: ContractAbi): Command[] {
  const network = networks.get().get(chainId)
  const text = addressOn(chainId, address)
  const label = name ? visibleText(name) : shorten(text)
  const id = `${chainId}:${address}`

  function open(params: LinkParams): void {
    const { route, params: current } = currentLink.get()
    const isOpen =
      route.screen === 'contract' && route.chainId === chainId && route.address.toLowerCase() === text.toLowerCase()
    // On the same contract, the chosen sender, block and event filters stay.
    navigate(
      contractHref(chainId, text, { ...(isOpen && { ...current, args: undefined, value: undefined }), ...params }),
    )
  }

  const functions = callableEntries(abi).map(
    (fn): Command => ({
      id: `${id}:${fn.signature}`,
      group: 'Functions',
      label: visibleText(fn.signature),
      detail: label,
      keywords: fn.selector,
      icon: isReadOnly(fn) ? BookOpen : PenLine,
      run: () => open({ fn: fn.signature }),
    }),
  )
  const detail = visibleText(network?.name ?? `Chain ${chainId}`)
  return [
    { id, group: 'Contracts', label, detail, keywords: text, icon: Box, run: () => open({ fn: undefined }) },
    ...functions,
  ]
}

/** A pasted address or transaction hash, on the current network. */
export function pastedCommands(search: string, network: Network): Command[] {
  const text = search.trim()
  const go = (label: string, href: string): Command[] => [
    { id: href, group: 'Go to', label, detail: network.name, icon: ArrowRight, run: () => navigate(href) },
  ]
  // Where hashes have their 0x, 64 bare digits may well be a private key, which must not reach the RPC.
  const hash = text.startsWith('0x') ? text : `0x${text}`
  if (isHash(hash) && [hash, hashText(network, hash)].includes(text))
    return go(`Transaction ${shorten(text)}`, transactionHref(network.chainId, hash))
  const parsed = parseArgument({ name: '', type: { kind: 'address' } }, text, network)
  return parsed.ok
    ? go(
        `Address ${shorten(text)}`,
        contractHref(network.chainId, network.addressFormat.format(parsed.value as Address)),
      )
    : []
}

export type CommandGroup = { title: Command['group']; items: Command[] }

const MAX_PER_GROUP = 30

/** The commands that hold every word of the search, by group; those whose label begins with it come first. */
export function findCommands(commands: readonly Command[], search: string): CommandGroup[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean)
  const leads = ({ label }: Command): number => (words.some((word) => label.toLowerCase().startsWith(word)) ? 0 : 1)
  const found = commands
    .filter(({ group, label, detail, keywords }) => {
      const shown = `${label} ${detail ?? ''}`.toLowerCase()
      // A few letters would match half of all selectors and addresses by chance.
      const has = (word: string): boolean | undefined =>
        shown.includes(word) || (word.length > 3 && keywords?.toLowerCase().includes(word))
      return group === 'Go to' || (words.length > 0 ? words.every(has) : group !== 'Functions')
    })
    .sort((a, b) => leads(a) - leads(b))
  const groups = new Map<Command['group'], Command[]>()
  for (const command of found) {
    const members = groups.get(command.group) ?? []
    if (members.length < MAX_PER_GROUP) groups.set(command.group, [...members, command])
  }
  return [...groups].map(([title, items]) => ({ title, items }))
}
