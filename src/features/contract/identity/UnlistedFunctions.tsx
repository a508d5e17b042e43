import type { ReactNode } from 'react'
import type { FunctionEntry } from '@/core/abi/model'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import { Button } from '@/ui/Button'
import { Disclosure } from '@/ui/Disclosure'

interface UnlistedFunctionsProps {
  functions: readonly FunctionEntry[]
  onShow(): void
}

export function UnlistedFunctions({ functions, onShow }: UnlistedFunctionsProps): ReactNode {
  if (functions.length === 0) return null
  return (
    <Disclosure summary={`The bytecode has ${counted(functions.length, 'function')} that this ABI lacks`}>
      <div className="card grid grid-cols-1 gap-2 px-3 py-2">
        <ul className="data">
          {functions.map(({ signature }) => (
            <li key={signature}>{visibleText(signature)}</li>
          ))}
        </ul>
        <div className="flex flex-wrap items-center gap-2">
          <Button size="sm" onClick={onShow}>
            Show their forms
          </Button>
          <span className="text-muted text-xs">These names and types are guesses. Your saved ABI stays as it is.</span>
        </div>
      </div>
    </Disclosure>
  )
}
