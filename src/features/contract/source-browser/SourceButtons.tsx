import { FileCode } from 'lucide-react'
import { type ReactNode, useContext } from 'react'
import { rawCall } from '@/core/abi/codec/bareCalls'
import type { FunctionEntry } from '@/core/abi/model'
import { Button } from '@/ui/Button'
import { IconButton } from '@/ui/IconButton'
import { ShowSourceContext } from './showSource'

export function SourceButton(): ReactNode {
  const show = useContext(ShowSourceContext)
  return (
    show && (
      <Button size="sm" variant="ghost" icon={FileCode} onClick={() => show()}>
        Source
      </Button>
    )
  )
}

export function FunctionSourceButton({ fn }: { fn: FunctionEntry }): ReactNode {
  const show = useContext(ShowSourceContext)
  if (!show || fn.signature === rawCall.signature) return null
  return <IconButton icon={FileCode} label="Show in source" onClick={() => show(fn.signature)} />
}
