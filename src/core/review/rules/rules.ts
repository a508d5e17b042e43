import { alreadySent } from './alreadySent'
import { approvalBeyondSupply } from './approvalBeyondSupply'
import { authorizations } from './authorizations'
import { blindSigning } from './blindSigning'
import { callFails } from './callFails'
import { delegatecall } from './delegatecall'
import { emptyTarget } from './emptyTarget'
import { fees } from './fees'
import { laterOutcome } from './laterOutcome'
import { lookAlike } from './lookAlike'
import { lostTokens } from './lostTokens'
import { minable } from './minable'
import { notChecked } from './notChecked'
import { pastedText } from './pastedText'
import { permitNonce } from './permitNonce'
import { permitTerms } from './permitTerms'
import { roleChanges } from './roleChanges'
import type { Rule } from './rule'
import { safeIdentity } from './safeIdentity'
import { safeNonce } from './safeNonce'
import { safeRivals } from './safeRivals'
import { safeSettings, safeSettingsByModule } from './safeSettings'
import { safeSignatures } from './safeSignatures'
import { safeTerms } from './safeTerms'
import { scriptTerms } from './scriptTerms'
import { shorterDelay } from './shorterDelay'
import { signInTerms } from './signInTerms'
import { signingDomain } from './signingDomain'
import { swapTerms } from './swapTerms'
import { traceHazards } from './traceHazards'
import { untracedApprovals } from './untracedApprovals'
import { upgrade } from './upgrade'
import { userOperation } from './userOperation'
import { wrongAccount } from './wrongAccount'

/** Every rule. Warnings of one severity are listed in this order. */
export const rules: readonly Rule[] = [
  safeIdentity,
  authorizations,
  delegatecall,
  minable,
  scriptTerms,
  userOperation,
  callFails,
  laterOutcome,
  alreadySent,
  safeTerms,
  safeNonce,
  safeRivals,
  safeSignatures,
  safeSettings,
  safeSettingsByModule,
  blindSigning,
  permitTerms,
  permitNonce,
  signingDomain,
  signInTerms,
  upgrade,
  swapTerms,
  traceHazards,
  roleChanges,
  shorterDelay,
  untracedApprovals,
  approvalBeyondSupply,
  emptyTarget,
  lostTokens,
  fees,
  pastedText,
  lookAlike,
  wrongAccount,
  notChecked,
]
