import { Component, type ReactNode, Suspense } from 'react'
import { errorMessage } from '@/core/lib/errorMessage'
import { Button } from './Button'
import { Notice } from './Notice'
import { Spinner } from './Spinner'

interface BoundaryProps {
  /** What is inside, to begin a sentence: "The event log". */
  name: string
  /** Shown while its code loads. */
  fallback?: ReactNode
  children: ReactNode
}

const loading = (
  <div className="p-3">
    <Spinner>Loading…</Spinner>
  </div>
)

/** Holds a part that may load lazily or fail, so that neither blanks the page. */
export class Boundary extends Component<BoundaryProps, { failure?: string }> {
  override state: { failure?: string } = {}

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: errorMessage(error) }
  }

  override render(): ReactNode {
    const { name, fallback = loading, children } = this.props
    if (this.state.failure === undefined) return <Suspense fallback={fallback}>{children}</Suspense>
    return (
      <Notice
        tone="danger"
        role="alert"
        className="m-3"
        title={`${name} could not be shown.`}
        actions={
          <Button size="sm" onClick={() => location.reload()}>
            Reload the page
          </Button>
        }
      >
        {this.state.failure}
      </Notice>
    )
  }
}
