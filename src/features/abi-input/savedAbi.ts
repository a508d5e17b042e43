import type { AbiCandidate } from '@/abi/import/candidate'
import { mergeAbis } from '@/abi/mergeAbis'
import type { ContractAbi } from '@/abi/model'
import { abiFromText } from '@/abi/parseAbi'
import { presetWithText } from '@/abi/presets'
import { serializeAbi } from '@/abi/serializeAbi'
import type { SavedContract } from '@/store/contracts'

/** What to save of an imported contract, apart from its name. What the input lacks is left as it was. */
export function savedFields({ abi, bytecode, deployedBytecode, storageLayout }: AbiCandidate): Partial<SavedContract> {
  const text = serializeAbi(abi)
  return {
    abi: text,
    abiSource: presetWithText(text) ? 'preset' : 'pasted',
    ...(bytecode && { bytecode }),
    ...(deployedBytecode && { deployedBytecode }),
    ...(storageLayout && { storageLayout }),
  }
}

/** The saved entries win. Throws `AbiError` if the result is past the limit, and so could not be read back. */
export function mergedText(saved: string | undefined, added: ContractAbi): string {
  const text = serializeAbi(mergeAbis([abiFromText(saved ?? '[]'), added]))
  abiFromText(text)
  return text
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
