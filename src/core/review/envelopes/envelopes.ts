import type { Address, Hex } from 'viem'
import { batch } from './batch'
import { delayed } from './delayed'
import { delegationManager } from './delegationManager'
import { eip7702 } from './eip7702'
import { entryPoint } from './entryPoint'
import type { Claim, EnvelopeModule } from './envelope'
import { multiSend } from './multiSend'
import { safeMessage } from './safeMessage'
import { safeTransaction } from './safeTransaction'
import { script } from './script'
import { smartAccount } from './smartAccount'
import { universalRouter } from './universalRouter'
import { userOperation } from './userOperation'

/** Every kind of envelope. The first that opens a request or a call has it. */
export const envelopeModules: readonly EnvelopeModule[] = [
  safeTransaction,
  safeMessage,
  multiSend,
  script,
  batch,
  eip7702,
  entryPoint,
  userOperation,
  delegationManager,
  smartAccount,
  delayed,
  universalRouter,
]

/** The calls that calldata claims to carry, by its bytes alone. */
export function decodeEnvelope(call: { to?: Address; data: Hex }): Claim[] | undefined {
  for (const module of envelopeModules) {
    const claims = module.decode?.(call)
    if (claims) return claims
  }
  return undefined
}
