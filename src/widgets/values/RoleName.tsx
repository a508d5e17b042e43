import type { ReactNode } from 'react'
import type { Hex } from 'viem'
import { roleName } from '@/core/abi/known/roleName'
import type { AbiValue, Param } from '@/core/abi/model'
import { useKnownAbis } from '@/hooks/useKnownAbis'

function NameOf({ word, label }: { word: Hex; label: string }): ReactNode {
  const name = roleName(word, useKnownAbis().forAddress(undefined), label)
  // A role's own getter need not say its name twice.
  return name && name !== label && <span className="wrap-anywhere font-sans text-muted text-xs"> ({name})</span>
}

/** Follows a value with the name of the role that it is the hash of, if any. */
export function RoleName({ param: { type, name }, value }: { param: Param; value: AbiValue }): ReactNode {
  return type.kind === 'bytes' && type.size === 32 && <NameOf word={value as Hex} label={name} />
}
