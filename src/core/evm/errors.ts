import { CallboardError } from '../lib/callboardError'

/** The in-page EVM gave up, for the reason in the message. It says nothing of what the call would do. */
export class EngineError extends CallboardError {
  override name = 'EngineError'
}
