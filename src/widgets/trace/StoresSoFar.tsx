import { type ReactNode, useContext, useMemo } from 'react'
import { toWord } from '@/core/abi/word'
import type { Position } from '@/core/debugger/stepping'
import { type Store, storesBefore } from '@/core/debugger/storageWrites'
import type { TraceSources } from '@/core/debugger/traceSources'
import type { Frame } from '@/core/evm/trace'
import { storageDescriber } from '@/core/explain/describeStorage'
import { NamingContext } from '@/hooks/naming'
import { Capped } from '@/ui/Capped'
import { AddressChip } from '@/widgets/address/AddressChip'
import { PhraseView } from './PhraseView'
import { Section } from './Section'

function StoreLine({ root, store }: { root: Frame; store: Store }): ReactNode {
  const naming = useContext(NamingContext)
  const { address, slot, value } = store
  const fields = useMemo(() => {
    // A describer lists the variables in which two words differ.
    const before = toWord(BigInt(store.value) ^ store.changed)
    const change = { ...store, before, after: store.value }
    return naming ? storageDescriber(root, store.address, [change], naming)(change) : []
  }, [root, store, naming])
  return fields.map(({ place, after }, index) => (
    <li key={index} className="data flex min-h-6 flex-wrap items-center gap-x-1.5 px-2.5">
      <AddressChip address={address} compact />
      <span className="min-w-0" title={slot}>
        <PhraseView phrase={[...place, ' =']} />
      </span>{' '}
      <span className="min-w-0" title={value}>
        <PhraseView phrase={after} />
      </span>
    </li>
  ))
}

interface StoresSoFarProps {
  root: Frame
  sources: TraceSources
  position: Position
}

export function StoresSoFar({ root, sources, position }: StoresSoFarProps): ReactNode {
  const stores = useMemo(() => storesBefore(root, sources, position), [root, sources, position])
  return (
    <Section title="Storage written so far">
      {stores.length === 0 ? (
        <p className="text-muted">Nothing yet.</p>
      ) : (
        <ul className="card py-0.5">
          <Capped items={stores}>
            {(store) => <StoreLine key={store.address + store.slot} root={root} store={store} />}
          </Capped>
        </ul>
      )}
    </Section>
  )
}
