import type { AbiReading } from '@/core/abi/import/readAbi'
import type { AbiSource, SourceReading } from './readSource'

/** Reads in a worker, so that neither a 50 MB artifact nor the Solidity parser holds up the page. */
export class AbiReader {
  private worker: Worker | undefined
  private abandon: (() => void) | undefined
  private latest: { source: AbiSource; reading: Promise<AbiReading> } | undefined

  /** Starts the worker ahead of need. */
  warmUp(): Worker {
    this.worker ??= new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module' })
    this.worker.addEventListener('error', this.fail)
    return this.worker
  }

  /** The same source gives the same promise. A new one stops whatever is still being read. */
  read(source: AbiSource): Promise<AbiReading> {
    if (this.latest?.source === source) return this.latest.reading
    if (this.abandon) this.stop()
    const worker = this.warmUp()
    const reading = new Promise<AbiReading>((resolve) => {
      this.abandon = () =>
        resolve({ ok: false, problem: 'The ABI could not be read to its end. Try again, or reload the page.' })
      worker.onmessage = ({ data }: MessageEvent<SourceReading>) => {
        this.abandon = undefined
        const { builds = [] } = data
        // A build is found by its code, so it serves all its contracts wherever they turn up.
        if (builds.length > 0) void import('@/store/savedBuilds').then(({ saveBuilds }) => saveBuilds(builds))
        resolve(data)
      }
    })
    worker.postMessage(source)
    this.latest = { source, reading }
    return reading
  }

  stop(): void {
    this.worker?.terminate()
    this.abandon?.()
    this.worker = this.abandon = this.latest = undefined
  }

  private readonly fail = (): void => this.stop()
}
