import type { Address } from 'viem'
import type { AbiCandidate } from '@/core/abi/serialization/candidate'
import { visibleText } from '@/core/lib/visibleText'
import { artifactFields } from '@/store/artifactFields'
import { knownContracts, saveContract } from '@/store/contracts'
import { addressId } from '@/store/schemas'
import { showToast } from '@/ui/toast'

/** What was skipped or assumed, a sentence each. */
export function remarksOn({ skipped, notes }: AbiCandidate): string[] {
  return [...skipped.map(({ name, reason }) => `Skipped ${name.slice(0, 80)}: ${reason}.`), ...notes].map(visibleText)
}

/** Code and layout that the candidate lacks stay as they were. Replacing an ABI can be undone. */
export function saveAbi(
  chainId: number,
  address: Address,
  candidate: AbiCandidate,
  { tellRemarks }: { tellRemarks: boolean },
): void {
  const { abi, abiSource, bytecode, deployedBytecode, storageLayout } =
    knownContracts.get().get(addressId(chainId, address)) ?? {}
  const before = { abi, abiSource, bytecode, deployedBytecode, storageLayout }
  const fields = artifactFields(candidate)
  void saveContract(chainId, address, Object.fromEntries(Object.entries(fields).filter(([, value]) => value)))
  if (abi && abi !== fields.abi) {
    showToast('The saved ABI was changed.', { label: 'Undo', run: () => void saveContract(chainId, address, before) })
  }
  const [first, ...rest] = tellRemarks ? remarksOn(candidate) : []
  // A toast with an action stays until it is answered.
  if (first)
    showToast([first, ...rest.slice(0, 2), rest.length > 2 ? `And ${rest.length - 2} more.` : ''].join(' '), {
      label: 'Got it',
      run() {},
    })
}

/** One entry on each line, which makes it easy to find and delete one. A damaged text is given as it is. */
export function editableText(saved = ''): string {
  try {
    const entries: unknown[] = JSON.parse(saved)
    return `[\n${entries.map((entry) => JSON.stringify(entry)).join(',\n')}\n]`
  } catch {
    return saved
  }
}
