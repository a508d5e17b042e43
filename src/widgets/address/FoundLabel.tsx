import { clsx } from 'clsx'
import { BadgeCheck, FileCode } from 'lucide-react'
import type { ReactNode } from 'react'
import { type FoundName, foundNameText } from '@/core/contract/names/foundNameText'
import { visibleText } from '@/core/lib/visibleText'
import type { SavedContract } from '@/store/contracts'
import { foundNameOf } from '@/store/labels'

const LOOKS = {
  wellKnown: { icon: BadgeCheck, title: 'A well-known deployment', className: 'font-medium font-sans' },
  verified: { icon: FileCode, title: 'Its name in its verified source', className: 'font-mono' },
  claimed: {
    icon: undefined,
    title: 'What it calls itself. Any contract can claim any name',
    className: 'font-sans italic',
  },
  sameCode: { icon: undefined, title: 'It runs the same code as that contract', className: 'font-sans italic' },
}

/** A contract's name in a list of saved ones, slanted unless the user gave it. */
export function SavedName({ contract, className }: { contract: SavedContract; className: string }): ReactNode {
  const found = foundNameOf(contract)
  return (
    <bdi title={found && LOOKS[found.source].title} className={clsx(className, found && 'pr-0.5 italic')}>
      {visibleText(contract.name ?? '')}
    </bdi>
  )
}

/** A name that the user did not give. An icon, which no text can imitate, marks those that someone has checked. */
export function FoundLabel({ name }: { name: FoundName }): ReactNode {
  const { icon: Icon, title, className } = LOOKS[name.source]
  return (
    <span title={title} className={`min-w-0 text-xs ${className}`}>
      <bdi>{Icon ? name.text : foundNameText(name)}</bdi>
      {Icon && (
        <Icon
          role="img"
          aria-label={name.source === 'verified' ? '(verified source)' : '(well known)'}
          className="ml-0.5 inline size-3 align-[-0.125em] text-muted"
        />
      )}{' '}
    </span>
  )
}
