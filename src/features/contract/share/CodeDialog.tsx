import { type ReactNode, useState } from 'react'
import { castSnippet } from '@/core/formats/snippets/cast'
import { ethersSnippet, viemSnippet } from '@/core/formats/snippets/javascript'
import type { Snippet } from '@/core/formats/snippets/snippet'
import { soliditySnippet } from '@/core/formats/snippets/solidity'
import { CopyButton } from '@/ui/CopyButton'
import { Textarea } from '@/ui/controls'
import { Dialog } from '@/ui/Dialog'
import { Segmented } from '@/ui/Segmented'

const writers = { cast: castSnippet, viem: viemSnippet, ethers: ethersSnippet, Solidity: soliditySnippet }
type Language = keyof typeof writers
const options = (Object.keys(writers) as Language[]).map((value) => ({ value, label: value }))

export function CodeDialog({ snippet, onClose }: { snippet: Snippet; onClose(): void }): ReactNode {
  const [language, setLanguage] = useState<Language>('cast')
  const code = writers[language](snippet)
  return (
    <Dialog title="Copy as code" wide onClose={onClose}>
      <div className="flex items-center justify-between gap-2">
        <Segmented label="Language" options={options} value={language} onChange={setLanguage} />
        <CopyButton text={code} label="Copy code" showLabel />
      </div>
      <Textarea
        mono
        readOnly
        aria-label="Code"
        rows={18}
        className="field-sizing-content max-h-[50dvh] min-h-24 break-all"
        value={code}
      />
      <p className="text-muted text-xs">
        It makes exactly this call’s bytes. Where a tool could read an argument differently, the calldata is written out
        instead.
      </p>
    </Dialog>
  )
}
