import type { EnvelopeModule } from './envelope'
import type { UserOperationDetails } from './openUserOperation'

/** One ERC-4337 user operation, before a bundler has it. Its code loads only for such a request. */
export const userOperation: EnvelopeModule<UserOperationDetails> = {
  async open(request, context) {
    if (request.kind !== 'userOperation') return undefined
    return (await import('./openUserOperation')).openUserOperation(request, context)
  },
}
