import { ChevronDown, ChevronUp } from 'lucide-react'
import { type ReactNode, useDeferredValue, useMemo, useState } from 'react'
import { visibleText } from '@/core/lib/visibleText'
import { grouped } from '@/core/lib/words'
import type { ContractSource, SourceFile } from '@/core/source/build'
import { findFunction, mainFile } from '@/core/source/findFunction'
import { MAX_MATCHES, searchSource } from '@/core/source/searchSource'
import { SearchInput, Select } from '@/ui/controls'
import { IconButton } from '@/ui/IconButton'
import { Notice } from '@/ui/Notice'
import { CodeView } from '@/widgets/code-view/CodeView'
import { originText } from '@/widgets/code-view/SourceNotices'

interface Spot {
  source: ContractSource
  file?: SourceFile
  line?: number
}

/** A proxy answers its own functions first. Without a function, the code that runs last matters most. */
function startingSpot(sources: readonly ContractSource[], signature: string | undefined): Spot | undefined {
  for (const source of signature ? sources : []) {
    const found = findFunction(source, signature ?? '')
    if (found) return { source, file: found.file.source, line: found.line }
  }
  const source = sources.at(-1)
  return source && { source, file: mainFile(source) }
}

export function SourceBrowser({
  sources,
  signature,
}: {
  sources: readonly ContractSource[]
  signature?: string
}): ReactNode {
  const start = useMemo(() => startingSpot(sources, signature), [sources, signature])
  const [chosen, setChosen] = useState<Spot>()
  const [text, setText] = useState('')
  const search = useDeferredValue(text)
  /** Absent once a file has been picked, which leaves the matches. */
  const [at, setAt] = useState<number | undefined>(0)
  const { source, file: chosenFile, line: chosenLine } = chosen ?? start ?? {}
  // The contract's own file comes first, in the list and in a search.
  const files = useMemo(() => {
    const main = source && mainFile(source)
    return [...new Set([...(main ? [main] : []), ...(source?.files ?? [])])]
  }, [source])
  const matches = useMemo(() => searchSource(files, search), [files, search])
  const { file, line } = (at !== undefined && matches[at]) || { file: chosenFile, line: chosenLine }
  if (!source || !file) return null

  function go(by: 1 | -1): void {
    if (matches.length > 0) setAt(at === undefined ? 0 : (at + by + matches.length) % matches.length)
  }
  function choose(next: ContractSource | undefined, nextFile = next && mainFile(next)): void {
    if (next) setChosen({ source: next, file: nextFile })
    setAt(undefined)
  }
  const count = `${grouped(matches.length)}${matches.length === MAX_MATCHES ? '+' : ''}`

  return (
    <div className="grid grid-cols-1 gap-2">
      {signature && !start?.line && (
        <Notice>
          <code className="data">{visibleText(signature)}</code> could not be placed in this source. Search for its
          name.
        </Notice>
      )}
      <div className="flex flex-wrap items-center gap-2">
        {sources.length > 1 && (
          <Select
            aria-label="Source of"
            className="w-full sm:w-40"
            value={sources.indexOf(source)}
            onChange={({ target }) => choose(sources[Number(target.value)])}
          >
            {sources.map(({ name }, index) => (
              <option key={index} value={index}>
                {visibleText(name)}
              </option>
            ))}
          </Select>
        )}
        <Select
          aria-label="File"
          className="min-w-0 flex-1 basis-56"
          value={files.indexOf(file)}
          onChange={({ target }) => choose(source, files[Number(target.value)])}
        >
          {files.map(({ path }, index) => (
            <option key={index} value={index}>
              {visibleText(path)}
            </option>
          ))}
        </Select>
        <div className="flex min-w-0 flex-1 basis-64 items-center gap-1">
          <SearchInput
            aria-label="Search the source"
            placeholder="Search all files"
            className="min-w-0 flex-1"
            value={text}
            onChange={({ target }) => {
              setText(target.value)
              setChosen({ source, file, line })
              setAt(0)
            }}
            onKeyDown={({ key, shiftKey }) => key === 'Enter' && go(shiftKey ? -1 : 1)}
          />
          <span role="status" className="whitespace-nowrap text-muted text-xs tabular-nums">
            {search && (matches.length === 0 ? 'No match' : `${at === undefined ? 0 : at + 1} of ${count}`)}
          </span>
          <IconButton icon={ChevronUp} label="Previous match" disabled={matches.length === 0} onClick={() => go(-1)} />
          <IconButton icon={ChevronDown} label="Next match" disabled={matches.length === 0} onClick={() => go(1)} />
        </div>
      </div>
      <CodeView
        file={file}
        line={line}
        search={search}
        className="h-[52dvh] rounded-md border border-line sm:h-[60dvh]"
      />
      <p className="text-muted text-xs">{originText(source)}</p>
    </div>
  )
}
