import type { ReactNode } from 'react'
import { visibleText } from '@/core/lib/visibleText'
import { useObservable } from '@/hooks/useObservable'
import { knownContracts } from '@/store/contracts'
import { LabelledMenu, MenuItem } from '@/ui/Menu'
import { artifactText } from './artifactText'

/** Offers each saved or listed contract that came with its creation code, on any network. */
export function SavedArtifacts({ onPick }: { onPick(artifact: string): void }): ReactNode {
  const withCode = [...useObservable(knownContracts).values()].filter(({ bytecode }) => bytecode)
  const distinct = [...new Map(withCode.map((contract) => [contract.bytecode, contract])).values()]
  if (distinct.length === 0) return null

  return (
    <LabelledMenu label="Copy a saved contract" variant="secondary">
      {distinct.map((contract, index) => (
        <MenuItem key={index} onSelect={() => onPick(artifactText(contract))}>
          <bdi className="max-w-64 truncate">{visibleText(contract.name ?? contract.address)}</bdi>
        </MenuItem>
      ))}
    </LabelledMenu>
  )
}
