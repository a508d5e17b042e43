import { ArrowRight } from 'lucide-react'
import { Fragment, type ReactNode } from 'react'
import type { StorageChange } from '@/core/evm/trace'
import { Capped } from '@/ui/Capped'
import { CopyButton } from '@/ui/CopyButton'
import { AddressChip } from '@/widgets/address/AddressChip'
import { readKey, readWord, slotText } from '@/widgets/values/storageText'
import { Section } from './Section'

function Word({ reading }: { reading: ReturnType<typeof readWord> }): ReactNode {
  return 'address' in reading ? <AddressChip address={reading.address} compact /> : reading.text
}

function Change({ slot, path, before, after }: StorageChange): ReactNode {
  return (
    <li className="data flex flex-wrap items-center gap-x-3 pl-5">
      <span className="text-muted" title={slot}>
        slot {slotText(path?.base ?? slot)}
        {path?.steps.map((step, index) => (
          <Fragment key={index}>
            {step === 'data' ? (
              ' items'
            ) : 'offset' in step ? (
              ` + ${step.offset}`
            ) : (
              <>
                [<Word reading={readKey(step.key)} />]
              </>
            )}
          </Fragment>
        ))}
      </span>
      <span className="ml-auto flex min-w-0 items-center gap-x-1.5">
        {/* When the two do not fit on a line, they stack digit over digit. */}
        <span className="flex min-w-0 flex-wrap justify-end gap-x-1.5">
          <span className="flex items-center pl-4.5 text-muted" title={before}>
            <Word reading={readWord(before)} />
          </span>
          <span className="flex min-w-0 items-center gap-x-1.5" title={after}>
            <ArrowRight aria-label="becomes" role="img" className="size-3 shrink-0 text-muted" />
            <Word reading={readWord(after)} />
          </span>
        </span>
        <CopyButton text={`slot ${slot}\nbefore ${before}\nafter ${after}`} label="Copy as hex" />
      </span>
    </li>
  )
}

export function StorageChanges({ changes }: { changes: readonly StorageChange[] | undefined }): ReactNode {
  const contracts = [...new Set(changes?.map(({ address }) => address))]
  return (
    <Section title="Storage changes">
      {contracts.length === 0 ? (
        <p className="text-muted">{changes ? 'No storage changes.' : 'Storage changes are not known.'}</p>
      ) : (
        <ul className="card divide-y divide-line">
          <Capped items={contracts}>
            {(contract) => (
              <li key={contract} className="py-1 pr-1 pl-2.5">
                <AddressChip address={contract} />
                <ul>
                  <Capped items={changes?.filter(({ address }) => address === contract) ?? []}>
                    {(change) => <Change key={change.slot} {...change} />}
                  </Capped>
                </ul>
              </li>
            )}
          </Capped>
        </ul>
      )}
    </Section>
  )
}
