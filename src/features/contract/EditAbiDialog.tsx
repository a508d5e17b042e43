import { type FormEvent, type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { mergeIntoSaved } from '@/core/abi/serialization/mergeSaved'
import { errorMessage } from '@/core/lib/errorMessage'
import { useNetwork } from '@/hooks/useNetwork'
import { useItem } from '@/hooks/useObservable'
import { knownContracts } from '@/store/contracts'
import { setLinkParams } from '@/store/location'
import { addressId } from '@/store/schemas'
import { Button } from '@/ui/Button'
import { Dialog } from '@/ui/Dialog'
import { Notice } from '@/ui/Notice'
import { Segmented } from '@/ui/Segmented'
import { AbiBox } from '@/widgets/abi-input/AbiBox'
import { editableText, saveAbi } from '@/widgets/abi-input/savedAbi'
import { useAbiReading } from '@/widgets/abi-input/useAbiReading'

const MODES = [
  { value: 'edit', label: 'Edit or replace' },
  { value: 'merge', label: 'Merge another' },
] as const

/** Changes the ABI saved for an address on the current network. */
export function EditAbiDialog({ address, onClose }: { address: Address; onClose(): void }): ReactNode {
  const { chainId } = useNetwork()
  const saved = useItem(knownContracts, addressId(chainId, address))
  const [mode, setMode] = useState<'edit' | 'merge'>('edit')
  const [texts, setTexts] = useState(() => ({ edit: editableText(saved?.abi), merge: '' }))
  const [failure, setFailure] = useState<string>()
  const reading = { edit: useAbiReading(texts.edit), merge: useAbiReading(texts.merge) }[mode]

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault()
    const { candidate, problem, isUnchosen } = await reading.settled()
    if (!candidate) return setFailure(problem ? undefined : 'Give an ABI first.')
    if (isUnchosen) return
    const { skipped, notes } = candidate
    try {
      const next =
        mode === 'merge' ? { abi: mergeIntoSaved(saved?.abi, candidate.abi), skipped, notes, offers: [] } : candidate
      saveAbi(chainId, address, next, { tellRemarks: !reading.candidate })
    } catch (error) {
      return setFailure(errorMessage(error))
    }
    // The link's older ABI would otherwise go on being shown.
    setLinkParams({ abi: undefined })
    onClose()
  }

  return (
    <Dialog title="Edit the ABI" wide onClose={onClose}>
      <form aria-label="Edit the ABI" onSubmit={submit} className="grid grid-cols-1 gap-3">
        {saved?.abi && <Segmented<typeof mode> label="How" options={MODES} value={mode} onChange={setMode} />}
        <AbiBox
          key={mode}
          text={texts[mode]}
          onTextChange={(text) => {
            setFailure(undefined)
            setTexts({ ...texts, [mode]: text })
          }}
          reading={reading}
          rows={12}
          hint={
            mode === 'merge' ? 'Its entries are added. Where both have the same one, the saved one stays.' : undefined
          }
        />
        {failure && (
          <Notice tone="danger" role="alert">
            {failure}
          </Notice>
        )}
        <Button type="submit" variant="primary" className="justify-self-end">
          {mode === 'merge' ? 'Merge' : 'Save'}
        </Button>
      </form>
    </Dialog>
  )
}
