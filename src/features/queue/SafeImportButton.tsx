import { useMutation } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import { readSafeFile, type SafeBatch } from '@/core/formats/safe/readSafeFile'
import { visibleText } from '@/core/lib/visibleText'
import { counted, quoted } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { Select } from '@/ui/controls'
import { Dialog } from '@/ui/Dialog'
import { Field } from '@/ui/Field'
import { FileButton } from '@/ui/FileButton'
import { FirstFew } from '@/ui/FirstFew'
import { Notice } from '@/ui/Notice'
import { QueueRowsButton } from '@/widgets/queue/QueueRowsButton'

function Batches({ batches, onAdded }: { batches: readonly SafeBatch[]; onAdded(): void }): ReactNode {
  const [chosen, setChosen] = useState(0)
  const { name, calls, problems, warnings } = batches[chosen] as SafeBatch
  return (
    <>
      {batches.length > 1 && (
        <Field label="Batch">
          {(control) => (
            <Select {...control} value={chosen} onChange={(event) => setChosen(Number(event.target.value))}>
              {batches.map((batch, at) => (
                <option key={at} value={at}>
                  {visibleText(batch.name)}
                </option>
              ))}
            </Select>
          )}
        </Field>
      )}
      {problems.length > 0 ? (
        <Notice tone="danger" role="alert" title="Nothing can be imported.">
          <FirstFew lines={problems} />
        </Notice>
      ) : (
        <>
          <p className="wrap-anywhere">
            {quoted(name)} holds {counted(calls.length, 'call')}.{warnings.length === 0 && ' Its checksum is right.'}
          </p>
          {warnings.length > 0 && (
            <Notice tone="warning" role="alert">
              <FirstFew lines={warnings} />
            </Notice>
          )}
          <div className="flex justify-end">
            <QueueRowsButton count={calls.length} calls={() => calls} onAdded={onAdded} />
          </div>
        </>
      )}
    </>
  )
}

export function SafeImportButton(): ReactNode {
  const network = useNetwork()
  const { data, error, mutate, reset } = useMutation({ mutationFn: (file: File) => readSafeFile(file, network) })
  return (
    <>
      <FileButton label="Import Safe file" size="sm" accept=".json,application/json" onFile={mutate} />
      {(data || error) && (
        <Dialog title="Import a Safe batch" onClose={reset}>
          {error && (
            <Notice tone="danger" role="alert">
              {error.message}
            </Notice>
          )}
          {data && <Batches batches={data} onAdded={reset} />}
        </Dialog>
      )}
    </>
  )
}
