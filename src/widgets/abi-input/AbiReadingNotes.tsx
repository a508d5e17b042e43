import type { ReactNode } from 'react'
import type { AbiCandidate, Offer } from '@/core/abi/serialization/candidate'
import { visibleText } from '@/core/lib/visibleText'
import { counted, shorten } from '@/core/lib/words'
import { useObservable } from '@/hooks/useObservable'
import { networks } from '@/store/networkRegistry'
import { Button } from '@/ui/Button'
import { Select } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { Notice } from '@/ui/Notice'
import { remarksOn } from './savedAbi'
import type { AbiInput } from './useAbiReading'

const LINES_SHOWN = 20

function contents({ abi }: AbiCandidate): string {
  const counts = Object.entries({ function: abi.functions, event: abi.events, error: abi.errors })
  const parts = counts.filter(([noun, list]) => noun === 'function' || list.length > 0)
  return parts.map(([noun, list]) => counted(list.length, noun)).join(', ')
}

export function AbiSummary({ reading: { candidate } }: { reading: AbiInput }): ReactNode {
  if (!candidate) return 'Reading…'
  return `${candidate.name ? `${visibleText(candidate.name)}: ` : ''}${contents(candidate)}`
}

/** What the user should know or decide about the input: which contract, what was left out, where it is deployed. */
export function AbiReadingNotes({ reading, onOffer }: { reading: AbiInput; onOffer?(offer: Offer): void }): ReactNode {
  const known = useObservable(networks)
  const { candidate, candidates } = reading
  if (!candidate) return null
  const { offers } = candidate
  const chainName = (chainId: number): string => known.get(chainId)?.name ?? `chain ${chainId}`
  return (
    <>
      {candidates.length > 1 && (
        <Field label={`Which of the ${candidates.length} contracts?`}>
          {(control) => (
            <Select
              {...control}
              value={candidates.indexOf(candidate)}
              onChange={({ target }) => reading.choose(candidates[Number(target.value)] ?? candidate)}
            >
              {candidates.map((each, index) => (
                <option key={index} value={index}>
                  {visibleText(each.name ?? `Contract ${index + 1}`)}
                </option>
              ))}
            </Select>
          )}
        </Field>
      )}
      {onOffer && offers.length > 0 && (
        <div className="flex flex-wrap items-center gap-1.5">
          <span className="text-muted text-xs">Deployed at</span>
          {offers.slice(0, LINES_SHOWN).map((offer, index) => (
            <Button key={index} size="sm" title={offer.address} onClick={() => onOffer(offer)}>
              Use <span className="data">{shorten(offer.address)}</span>
              {offer.chainId && ` on ${chainName(offer.chainId)}`}
            </Button>
          ))}
        </div>
      )}
      <Remarks lines={remarksOn(candidate)} />
    </>
  )
}

function Remarks({ lines }: { lines: readonly string[] }): ReactNode {
  if (lines.length === 0) return null
  return (
    <Notice tone="warning" role="status">
      <ul className="grid gap-1 text-xs">
        {lines.slice(0, LINES_SHOWN).map((line, index) => (
          <li key={index}>{line}</li>
        ))}
        {lines.length > LINES_SHOWN && <li>And {lines.length - LINES_SHOWN} more.</li>}
      </ul>
    </Notice>
  )
}
