import type { Hex } from 'viem'
import { SELECTORS } from '../../abi/known/selectors'
import { mentions } from '../bytecode'
import { type Inspection, type InterfaceName, interfaceIds, type Probe } from './inspectAddress'

export type StandardName = InterfaceName | 'ERC-20' | 'ERC-4626' | 'WETH' | 'ERC-165'

export interface Standard {
  name: StandardName
  /** Why it is taken to follow the standard, as a sentence. */
  evidence: string
}

const list = new Intl.ListFormat('en-GB')

/** `codes` are all that run at the address: its own and its implementations'. The most telling standard is first. */
export function findStandards({ answers, declared, balance }: Inspection, codes: readonly Hex[]): Standard[] {
  const has = (...names: Probe[]): boolean => names.every((name) => answers[name] !== undefined)
  const holds = (selector: Hex): boolean => codes.some((code) => mentions(code, selector))
  const answered = (...names: Probe[]): string => `It answers ${list.format(names.filter((name) => has(name)))}.`
  const declares = (name: InterfaceName): boolean => declared?.includes(name) ?? false
  const isAddress = (word: bigint | undefined): boolean => word !== undefined && word < 2n ** 160n

  // NFTs answer totalSupply and balanceOf too, and some from before ERC-721 even have transfer.
  const isFungible =
    holds(SELECTORS.ownerOf) || declares('ERC-721') ? has('allowance') : has('allowance') || holds(SELECTORS.transfer)
  const isToken = has('totalSupply', 'balanceOf') && isFungible
  const probed: [StandardName, boolean, string][] = [
    [
      'ERC-4626',
      isToken && has('totalAssets') && isAddress(answers.asset),
      `${answered('asset', 'totalAssets')} It is also an ERC-20.`,
    ],
    [
      'WETH',
      isToken && holds(SELECTORS.deposit) && holds(SELECTORS.withdraw) && balance >= (answers.totalSupply ?? 0n),
      'It is an ERC-20 with deposit and withdraw in its code, and its balance covers its supply.',
    ],
    ['ERC-20', isToken, answered('totalSupply', 'balanceOf', 'allowance', 'decimals')],
    [
      'ERC-721',
      !declares('ERC-721') && has('balanceOf', 'isApprovedForAll') && holds(SELECTORS.ownerOf),
      `${answered('balanceOf', 'isApprovedForAll')} Its code has ownerOf.`,
    ],
  ]
  const isOwnable = !declares('Ownable') && isAddress(answers.owner) && holds(SELECTORS.transferOwnership)
  const all: typeof probed = [
    ...probed,
    ...(declared ?? []).map((name): (typeof probed)[number] => [
      name,
      true,
      `It declares interface ${interfaceIds[name]} by ERC-165.`,
    ]),
    ['Ownable', isOwnable, `${answered('owner')} Its code has transferOwnership.`],
    ['ERC-165', declared !== undefined, 'supportsInterface says yes to its own id, and no to 0xffffffff.'],
  ]
  return all.filter(([, isFound]) => isFound).map(([name, , evidence]) => ({ name, evidence }))
}
