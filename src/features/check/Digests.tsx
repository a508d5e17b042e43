import { type ReactNode, useState } from 'react'
import type { Digest } from '@/core/review/envelopes/digests'
import { CopyButton } from '@/ui/CopyButton'
import { Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { Notice } from '@/ui/Notice'
import { compareDigest } from './compareDigest'

/** In fours, with gaps that are no characters, so that selecting it gives the plain digest. */
function Grouped({ value }: { value: string }): ReactNode {
  const groups = value.slice(2).match(/.{4}/g) ?? []
  return (
    <code className="data relative block w-fit pl-5 text-sm leading-6">
      <span className="absolute left-0 text-muted">0x</span>
      {[groups.slice(0, 8), groups.slice(8)].map((half, at) => (
        <span key={at} className="mr-1.5 inline-block">
          {half.map((group, index) => (
            <span key={index} className="mr-1 inline-block even:text-muted sm:mr-1.5">
              {group}
            </span>
          ))}
        </span>
      ))}
    </code>
  )
}

/** The hashes that a hardware wallet shows, and a place to compare one. */
export function Digests({ digests }: { digests: readonly Digest[] }): ReactNode {
  const [typed, setTyped] = useState('')
  const comparison = compareDigest(typed, digests)
  return (
    <>
      <ul className="card divide-y divide-line">
        {digests.map(({ label, value }) => (
          <li key={label} className="py-1 pr-1 pl-3">
            <div className="flex items-center justify-between gap-2">
              <span className="font-medium text-xs">{label}</span>
              <CopyButton text={value} label={`Copy ${label}`} />
            </div>
            <Grouped value={value} />
          </li>
        ))}
      </ul>
      <Field
        label="Digest on your wallet"
        hint={comparison?.outcome === 'unreadable' ? comparison.cause : 'Type or paste it, to compare every digit.'}
      >
        {(control) => (
          <Input {...control} mono placeholder="0x…" value={typed} onChange={(event) => setTyped(event.target.value)} />
        )}
      </Field>
      {comparison?.outcome === 'match' && (
        <Notice tone="success" role="status" title="Match.">
          That is the {comparison.label}.
          {comparison.label.startsWith('Domain Hash') &&
            ' It is the same for every message, so compare the Message Hash too.'}
          {comparison.label.startsWith('Calldata') &&
            ' It does not cover the chain, the target or the value, so compare those too.'}
        </Notice>
      )}
      {comparison?.outcome === 'mismatch' && (
        <Notice tone="danger" role="alert" title="Mismatch.">
          That is none of these digests. Unless it is mistyped, the wallet would sign something else: reject it there.
        </Notice>
      )}
    </>
  )
}
