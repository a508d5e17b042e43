import { ArrowRight } from 'lucide-react'
import { type ReactNode, useContext, useMemo } from 'react'
import type { Address } from 'viem'
import type { Frame, StorageChange, Trace } from '@/core/evm/trace'
import { type FieldChange, storageDescriber } from '@/core/explain/describeStorage'
import { writeItem } from '@/core/explain/traceItem'
import { NamingContext } from '@/hooks/naming'
import { Capped } from '@/ui/Capped'
import { CopyButton } from '@/ui/CopyButton'
import { AddressChip } from '@/widgets/address/AddressChip'
import { InspectButton } from './InspectButton'
import { PhraseView } from './PhraseView'
import { Section } from './Section'

function Field({ field, change }: { field: FieldChange; change: StorageChange }): ReactNode {
  return (
    <div className="flex min-h-6 flex-wrap items-center gap-x-3">
      <span className="min-w-0" title={change.slot}>
        <PhraseView phrase={field.place} />
        <span className="sr-only">: </span>
      </span>
      {/* When the two do not fit on a line, they stack digit over digit. */}
      <span className="ml-auto flex min-w-0 flex-wrap justify-end gap-x-1.5">
        <span className="flex min-w-0 items-center pl-4.5 text-muted" title={change.before}>
          <PhraseView phrase={[...field.before, ' ']} />
        </span>
        <span className="flex min-w-0 items-center gap-x-1.5" title={change.after}>
          <ArrowRight aria-label="becomes" role="img" className="size-3 shrink-0 text-muted" />
          <PhraseView phrase={field.after} />
        </span>
      </span>
    </div>
  )
}

interface ChangeProps {
  root: Frame
  change: StorageChange
  describe(change: StorageChange): FieldChange[]
}

function Change({ root, change, describe }: ChangeProps): ReactNode {
  const { slot, before, after } = change
  const fields = useMemo(() => describe(change), [describe, change])
  return (
    <li className="data relative flex items-start gap-x-1.5 pl-2 sm:pl-5">
      <div className="min-w-0 flex-1">
        {fields.map((field, index) => (
          <Field key={index} field={field} change={change} />
        ))}
      </div>
      <span className="flex shrink-0">
        <CopyButton text={`slot ${slot}\nbefore ${before}\nafter ${after}`} label="Copy as hex" />
        <InspectButton item={() => writeItem(root, change)} />
      </span>
    </li>
  )
}

function ContractChanges({ trace: { root, storage }, address }: { trace: Trace; address: Address }): ReactNode {
  const naming = useContext(NamingContext)
  const changes = useMemo(() => storage?.filter((change) => change.address === address) ?? [], [storage, address])
  const describe = useMemo(
    () => naming && storageDescriber(root, address, changes, naming),
    [root, address, changes, naming],
  )
  return (
    <li className="py-1 pr-1 pl-2.5">
      <AddressChip address={address} />
      <ul>
        <Capped items={changes}>
          {(change) => describe && <Change key={change.slot} root={root} change={change} describe={describe} />}
        </Capped>
      </ul>
    </li>
  )
}

/** By variable where the layout is known, and otherwise by slot. */
export function StorageChanges({ trace }: { trace: Trace }): ReactNode {
  const contracts = [...new Set(trace.storage?.map(({ address }) => address))]
  return (
    <Section title="Storage changes">
      {contracts.length === 0 ? (
        <p className="text-muted">{trace.storage ? 'No storage changes.' : 'Storage changes are not known.'}</p>
      ) : (
        <ul className="card divide-y divide-line">
          <Capped items={contracts}>
            {(address) => <ContractChanges key={address} trace={trace} address={address} />}
          </Capped>
        </ul>
      )}
    </Section>
  )
}
