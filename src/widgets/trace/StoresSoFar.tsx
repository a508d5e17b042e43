import { type ReactNode, useContext, useMemo } from 'react'
import { type Hex, numberToHex, zeroHash } from 'viem'
import { type Store, storesBefore } from '@/core/actions/source/stores'
import type { Position } from '@/core/actions/source/timeline'
import type { TraceSources } from '@/core/actions/source/traceSources'
import { storageDescriber } from '@/core/actions/trace/describeStorage'
import { allFrames } from '@/core/evm/frames'
import type { Frame } from '@/core/evm/trace'
import { NamingContext } from '@/hooks/naming'
import { Capped } from '@/ui/Capped'
import { AddressChip } from '@/widgets/address/AddressChip'
import { PhraseView } from './PhraseView'
import { Section } from './Section'

/** A describer lists the fields in which two words differ, so it needs one that the slot held before. */
function earlierValue(root: Frame, { address, slot, value }: Store): Hex {
  const reads = allFrames(root).flatMap((frame) => (frame.storageAddress === address ? frame.reads : []))
  const read = reads.find((each) => each.slot === slot)?.value ?? zeroHash
  return read === value ? numberToHex(BigInt(value) ^ 1n, { size: 32 }) : read
}

function StoreLine({ root, store }: { root: Frame; store: Store }): ReactNode {
  const naming = useContext(NamingContext)
  const { address, slot, value } = store
  const fields = useMemo(() => {
    const change = {
      address: store.address,
      slot: store.slot,
      path: store.path,
      before: earlierValue(root, store),
      after: store.value,
    }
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
