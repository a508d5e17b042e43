import { clsx } from 'clsx'
import { FileCode, Plus, X } from 'lucide-react'
import { type ClipboardEvent, type DragEvent, type ReactNode, useState } from 'react'
import { presets } from '@/core/abi/known/presets'
import type { Offer } from '@/core/abi/serialization/candidate'
import { visibleText } from '@/core/lib/visibleText'
import { Button } from '@/ui/Button'
import { Textarea } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { FileButton } from '@/ui/FileButton'
import { IconButton } from '@/ui/IconButton'
import { AbiReadingNotes, AbiSummary } from './AbiReadingNotes'
import type { AbiInput } from './useAbiReading'

interface AbiBoxProps {
  text: string
  onTextChange(text: string): void
  reading: AbiInput
  /** Without it, addresses found in the input are not offered. */
  onOffer?(offer: Offer): void
  /** For deployment: bytecode alone is no problem, and the presets make no sense. */
  forDeployment?: boolean
  /** Shown while the box is empty. */
  hint?: string
  rows?: number
}

/** A textarea that holds this much is slow to paste into and useless to look at. */
const LONG_PASTE = 200_000

/** One box for an ABI in any form: typed, pasted, picked or dropped. */
export function AbiBox({
  text,
  onTextChange,
  reading,
  onOffer,
  forDeployment,
  hint,
  rows = 6,
}: AbiBoxProps): ReactNode {
  const [isDragging, setDragging] = useState(false)
  const { files } = reading
  const isBareCode = forDeployment && reading.code !== undefined

  function setText(next: string): void {
    if (files.length > 0) reading.setFiles([])
    onTextChange(next)
  }

  function takeFiles(next: readonly File[]): void {
    if (next.length === 0) return
    reading.setFiles(next)
    onTextChange('')
  }

  function paste(event: ClipboardEvent<HTMLTextAreaElement>): void {
    const { clipboardData, currentTarget } = event
    const pasted = clipboardData.getData('text/plain')
    const replacesAll = currentTarget.selectionEnd - currentTarget.selectionStart === currentTarget.value.length
    if (pasted.length < LONG_PASTE || !replacesAll) return
    event.preventDefault()
    takeFiles([new File([pasted], '')])
  }

  function drag(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) return
    event.preventDefault()
    setDragging(event.type === 'dragover')
    if (event.type === 'drop') takeFiles([...event.dataTransfer.files])
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the file input is the keyboard's way to do the same
    <div className="grid min-w-0 grid-cols-1 gap-2" onDragOver={drag} onDragLeave={drag} onDrop={drag}>
      <Field
        label={forDeployment ? 'Artifact or bytecode' : 'ABI'}
        aside={<FileButton label={forDeployment ? 'Artifact file' : 'ABI file'} size="sm" onFiles={takeFiles} />}
        error={!isBareCode && reading.problem}
        hint={
          isBareCode ? (
            'Bytecode, with no ABI.'
          ) : reading.isReading || reading.candidate ? (
            <AbiSummary reading={reading} />
          ) : (
            hint
          )
        }
      >
        {(control) => (
          <Textarea
            {...control}
            mono
            rows={files.length > 0 ? 2 : rows}
            className={clsx(isDragging && 'outline-dashed outline-2 outline-accent')}
            placeholder={
              files.length > 0
                ? 'Reading from the files below. Type here to replace them.'
                : forDeployment
                  ? 'Paste or drop a build artifact, or creation bytecode'
                  : 'Paste or drop JSON, a build artifact, Solidity source or signatures'
            }
            value={text}
            onChange={(event) => setText(event.target.value)}
            onPaste={paste}
            onFocus={reading.warmUp}
          />
        )}
      </Field>
      {files.length > 0 && <FileList files={files} onChange={reading.setFiles} />}
      {!forDeployment && (
        <div className="flex flex-wrap items-center gap-1.5">
          <span className="text-muted text-xs">Presets</span>
          {presets.map((preset) => (
            <Button key={preset.id} size="sm" aria-pressed={text === preset.text} onClick={() => setText(preset.text)}>
              {preset.label}
            </Button>
          ))}
        </div>
      )}
      <AbiReadingNotes reading={reading} onOffer={onOffer} />
    </div>
  )
}

const FILES_SHOWN = 8

function FileList({ files, onChange }: { files: readonly File[]; onChange(files: File[]): void }): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-1.5 text-xs">
      {files.slice(0, FILES_SHOWN).map((file, index) => {
        const name = visibleText(file.name) || 'Pasted text'
        return (
          <span key={index} className="flex h-6.5 min-w-0 items-center gap-1.5 rounded-md bg-raised pl-2">
            <FileCode aria-hidden className="size-3.5 shrink-0 text-muted" />
            <span className="truncate">{name}</span>
            <IconButton icon={X} label={`Remove ${name}`} onClick={() => onChange(files.toSpliced(index, 1))} />
          </span>
        )
      })}
      {files.length > FILES_SHOWN && <span className="text-muted">and {files.length - FILES_SHOWN} more</span>}
      <FileButton label="Add files" icon={Plus} size="sm" onFiles={(more) => onChange([...files, ...more])} />
    </div>
  )
}
