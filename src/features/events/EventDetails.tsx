import type { ReactNode } from 'react'
import type { DecodedLog } from '@/core/abi/codec/decodeLog'
import type { Param } from '@/core/abi/model'
import { typeName } from '@/core/abi/typeName'
import type { ChainLog } from '@/core/chain/logs/chainLog'
import { hashText } from '@/core/chain/network'
import { visibleText } from '@/core/lib/visibleText'
import { grouped } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { DataBlock } from '@/ui/DataBlock'
import { Dialog } from '@/ui/Dialog'
import { Fact, Facts } from '@/ui/Facts'
import { Notice } from '@/ui/Notice'
import { ConsentNotice } from '@/widgets/names/ConsentNotice'
import { Doc } from '@/widgets/values/Doc'
import { ValueList } from '@/widgets/values/ValueList'
import type { LogView } from './LogView'
import { isoTime } from './wording'

function shownParams({ event, hashed }: DecodedLog): Param[] {
  return event.inputs.map((param, position) =>
    hashed[position]
      ? { name: `${param.name} (hash of ${typeName(param.type)})`, type: { kind: 'bytes', size: 32 } }
      : param,
  )
}

export function EventDetails({ log, view, onClose }: { log: ChainLog; view: LogView; onClose(): void }): ReactNode {
  const network = useNetwork()
  const decoded = view.decode(log)
  return (
    <Dialog wide title={decoded ? visibleText(decoded.event.signature) : 'Unknown event'} onClose={onClose}>
      {!decoded && <Notice>No known ABI describes this log. Add its event to the contract’s ABI to decode it.</Notice>}
      {!decoded && <ConsentNotice />}
      {decoded?.guessed && (
        <Notice tone="warning">
          {decoded.event.anonymous
            ? 'An anonymous event does not name itself. This one is a guess from the log’s shape.'
            : 'This is a guess: the contract’s own ABI lacks this event. It may index other values, and then they are mixed up here.'}
        </Notice>
      )}
      <Doc text={decoded?.event.doc} />
      <Facts>
        <Fact label="Time">{isoTime(view.times.of(log)) ?? 'Not known yet'}</Fact>
        <Fact label="Block">{grouped(log.blockNumber)}</Fact>
        <Fact label="Log index">{log.logIndex}</Fact>
      </Facts>
      {decoded && (
        <ValueList
          params={shownParams(decoded)}
          values={decoded.values}
          entryName={decoded.event.name}
          token={view.contract.token}
        />
      )}
      <div className="grid grid-cols-1 gap-1.5">
        <DataBlock label="Transaction" text={hashText(network, log.transactionHash)} />
        {log.topics.map((topic, index) => (
          <DataBlock key={index} label={`Topic ${index}`} text={topic} />
        ))}
        <DataBlock label="Data" text={log.data} />
      </div>
    </Dialog>
  )
}
