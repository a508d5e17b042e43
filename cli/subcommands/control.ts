import type { Address } from 'viem'
import { type ControlNode, controlTree } from '../../src/core/contract/control/controlTree'
import { type Control, findControl, isOpenToAnyone } from '../../src/core/contract/control/findControl'
import { InputError } from '../../src/core/contract/readInput'
import type { Flags } from './flags'
import { failureNotes, linkIn, openContract, openNetwork } from './openContract'
import { openProject } from './openProject'
import { type Report, section } from './report'
import type { Line } from './terminal'

function treeLines(node: ControlNode, nameOf: (address: Address) => string, branch = '', indent = ''): Line[] {
  const { address, title, holds, canUpgrade, notes, related, children } = node
  const remarks = [...notes, ...related.map(({ name, address: other }) => `${name}: ${nameOf(other)}`)]
  return [
    [
      branch,
      ['bold', title],
      ` ${nameOf(address)}`,
      holds.length > 0 ? ['cyan', ` ${holds.join(', ')}`] : '',
      canUpgrade ? ['yellow', ' (can upgrade)'] : '',
    ],
    ...remarks.map((remark): Line => [indent, children.length > 0 ? '│  ' : '   ', ['dim', remark]]),
    ...children.flatMap((child) =>
      child === children.at(-1)
        ? treeLines(child, nameOf, `${indent}└─ `, `${indent}   `)
        : treeLines(child, nameOf, `${indent}├─ `, `${indent}│  `),
    ),
  ]
}

export async function control([first = '', ...rest]: readonly string[], flags: Flags): Promise<Report<Control>> {
  if (rest.length > 0) throw new InputError('Give one address, a contract’s name in the project, or a link.')
  const link = linkIn(first)
  if (link && link.route.screen !== 'contract') throw new InputError('This link names no contract.')
  const linked = link?.route.screen === 'contract' ? link.route : undefined
  const network = await openNetwork(flags, linked?.chainId)
  const project = await openProject(network, flags)
  const contract = await openContract(network, linked?.address ?? first, flags, { linkAbi: link?.params.abi, project })
  if (contract.kind === 'nothing' || contract.kind === 'precompile') {
    throw new InputError(`There is no contract or used account at this address on ${network.name}.`)
  }

  const knownAs = (address: Address) => [contract, ...project].find((each) => each.address === address)
  const found = await findControl(network, { address: contract.address, abiOf: (address) => knownAs(address)?.abi })
  function nameOf(address: Address): string {
    const [name, text] = [knownAs(address)?.name, network.addressFormat.format(address)]
    return name ? `${name} (${text})` : text
  }
  const unseen = found.controllers.flatMap(({ address, unseen }) =>
    unseen.map((text): Line => [`${nameOf(address)}: `, ['yellow', text]]),
  )
  return {
    json: found,
    lines: [
      ...treeLines(controlTree(found), nameOf),
      ...section('What could not be seen', unseen),
      ...failureNotes(contract).map((note): Line => [['dim', note]]),
      [],
      [['bold', found.summary]],
    ],
    isReverted: false,
    hasWarning: !found.isComplete || isOpenToAnyone(found),
  }
}
