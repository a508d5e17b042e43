import { type ReactNode, useEffect, useState } from 'react'
import { errorMessage } from '@/core/lib/errorMessage'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import { startPlayground } from './playground'

/** For a link into the playground while it is not running. The link's own screen replaces this one when it is. */
export function PlaygroundStarter(): ReactNode {
  const [problem, setProblem] = useState<string>()
  useEffect(() => {
    startPlayground().catch((error: unknown) => setProblem(errorMessage(error)))
  }, [])
  return (
    <div className="m-auto p-4">
      {problem ? (
        <Notice tone="danger" role="alert" title="The playground could not start.">
          {problem} Reload the page to try again.
        </Notice>
      ) : (
        <Spinner>Starting a fresh playground…</Spinner>
      )}
    </div>
  )
}
