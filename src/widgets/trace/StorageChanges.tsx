import { ArrowRight } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Frame, StorageChange } from '@/core/evm/trace'
import type { FieldChange } from '@/core/explain/describeStorage'
import type { ContractStorage } from '@/core/explain/describeTrace'
import { writeItem } from '@/core/explain/traceItem'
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

function Change({ root, change, fields }: { root: Frame; change: StorageChange; fields: FieldChange[] }): ReactNode {
  const { slot, before, after } = change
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

function ContractChanges({ root, contract }: { root: Frame; contract: ContractStorage }): ReactNode {
  const { address, changes, fields } = contract
  return (
    <li className="py-1 pr-1 pl-2.5">
      <AddressChip address={address} />
      <ul>
        <Capped items={changes}>
          {(change) => <Change key={change.slot} root={root} change={change} fields={fields(change)} />}
        </Capped>
      </ul>
    </li>
  )
}

/** Lists the changes by variable where the layout is known, and otherwise by slot. */
export function StorageChanges({ root, storage }: { root: Frame; storage: ContractStorage[] | undefined }): ReactNode {
  return (
    <Section title="Storage changes">
      {!storage?.length ? (
        <p className="text-muted">{storage ? 'No storage changes.' : 'Storage changes are not known.'}</p>
      ) : (
        <ul className="card divide-y divide-line">
          <Capped items={storage}>
            {(contract) => <ContractChanges key={contract.address} root={root} contract={contract} />}
          </Capped>
        </ul>
      )}
    </Section>
  )
}
