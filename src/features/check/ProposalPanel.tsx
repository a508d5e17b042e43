import { Check, Download, Link, PenLine, Play } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Param } from '@/core/abi/model'
import { packSignatures } from '@/core/chain/safe/confirmations'
import { encodeExecution, isRejection } from '@/core/chain/safe/safeTransaction'
import { checkHref } from '@/core/formats/requests/checkLink'
import type { SafeDraft } from '@/core/formats/requests/request'
import { counted } from '@/core/lib/words'
import type { CheckedSafeTransaction } from '@/core/review/review'
import { useNetwork } from '@/hooks/useNetwork'
import { useItem, useObservable } from '@/hooks/useObservable'
import { useSigner } from '@/hooks/useSigner'
import { activity, isOpen, isRefused } from '@/store/activity'
import { absoluteUrl } from '@/store/location'
import { proposalText } from '@/store/proposals'
import { Badge } from '@/ui/Badge'
import { Button } from '@/ui/Button'
import { CopyButton } from '@/ui/CopyButton'
import { Disclosure } from '@/ui/Disclosure'
import { download } from '@/ui/download'
import { OnceButton } from '@/ui/OnceButton'
import { followProposal, proposalEntry, toProposal } from '@/wallet/send/keepProposal'
import type { SafeRequest } from '@/wallet/send/request'
import { WalletChainNote } from '@/widgets/account/WalletChain'
import { EntryDetails } from '@/widgets/activity/EntryDetails'
import { ANYONE_CAN_EXECUTE } from '@/widgets/activity/ProposalNote'
import { StateBadge } from '@/widgets/activity/StateBadge'
import { AddressChip } from '@/widgets/address/AddressChip'
import { SendOutcome } from '@/widgets/send/SendOutcome'
import { NOT_SIGNED, SignOutcome } from '@/widgets/send/SignOutcome'
import { useRequest } from '@/widgets/send/useRequest'
import { useSend } from '@/widgets/send/useSend'
import { AddSignatureForm } from './AddSignatureForm'
import { Part } from './Part'
import { useLiveProposal } from './useLiveProposal'

const returnsSuccess: readonly Param[] = [{ name: 'success', type: { kind: 'bool' } }]

function Owners({ checked: { state, confirmations } }: { checked: CheckedSafeTransaction }): ReactNode {
  return (
    <ul aria-label="Owners" className="card divide-y divide-line">
      {state.owners.map((owner) => (
        <li key={owner} className="flex items-center justify-between gap-2 px-3 py-1">
          <AddressChip address={owner} full />
          {confirmations.some((each) => each.owner === owner) && (
            <Badge tone="success" icon={Check}>
              Signed
            </Badge>
          )}
        </li>
      ))}
    </ul>
  )
}

function nextStep({ transaction, state, confirmations }: CheckedSafeTransaction): string {
  const lacking = state.threshold - confirmations.length
  if (transaction.nonce < state.nonce)
    return `Nonce ${transaction.nonce} has been used, so there is nothing left to sign or execute.`
  if (lacking > 0) return `It needs ${counted(lacking, 'more signature')}. ${ANYONE_CAN_EXECUTE}`
  const wait = transaction.nonce > state.nonce ? `, and waits for nonce ${state.nonce} to be executed first` : ''
  return `It has enough signatures${wait}. ${ANYONE_CAN_EXECUTE}`
}

/** Who has signed a Safe transaction, and the ways to sign it, pass it on and execute it. */
export function ProposalPanel({ draft, checked }: { draft: SafeDraft; checked: CheckedSafeTransaction }): ReactNode {
  const network = useNetwork()
  const signer = useSigner()
  const live = useLiveProposal(checked)
  const { transaction, state, hashes, confirmations } = live
  const { chainId, safe, nonce } = transaction
  const title = `Safe transaction ${nonce}`

  const signing = useRequest({
    key: hashes.digest,
    // The nonce and the batch's calldata were worked out for the screen, and must not be worked out anew.
    build: (): SafeRequest => ({
      kind: 'safe',
      title,
      draft: { ...draft, chainId, safe, nonce, action: transaction, statedHash: hashes.digest },
    }),
    abandoned: NOT_SIGNED,
  })
  const hasEnough = confirmations.length >= state.threshold
  const data = hasEnough && encodeExecution(transaction, packSignatures(confirmations.slice(0, state.threshold)))
  const executing = useSend(
    data ? { chainId, to: safe, data, value: 0n } : undefined,
    { title: `Execute ${title}`, outputs: returnsSuccess },
    () => void (signer && !network.ephemeral && followProposal(network, signer, live, title)),
  )

  const entry = proposalEntry(network.key, hashes.digest, useObservable(activity))
  const ended = entry && !isOpen(entry) && nonce < state.nonce ? entry : undefined
  const asked = useItem(activity, signing.state?.phase === 'submitted' ? signing.state.entryId : undefined)
  const shown = ended ?? (asked && isRefused(asked) ? asked : undefined)
  const isUsed = nonce < state.nonce
  const isOwner = signer && state.owners.includes(signer.account)
  const canSign =
    !isUsed && (signer ? isOwner && !confirmations.some(({ owner }) => owner === signer.account) : !hasEnough)
  const canExecute = hasEnough && nonce === state.nonce
  const text = (): string => proposalText(toProposal(live, confirmations))
  const rejection = JSON.stringify(
    { chainId, safe, to: safe, value: '0', data: '0x', operation: 0, nonce: String(nonce) },
    null,
    2,
  )

  return (
    <Part
      title="Signatures"
      badge={<Badge tone={hasEnough ? 'success' : 'neutral'}>{`${confirmations.length} of ${state.threshold}`}</Badge>}
    >
      <Owners checked={live} />
      <p className="text-muted">
        {nextStep(live)}
        {signer && !isOwner && !isUsed && ' Your account is not an owner, so it cannot sign.'}
      </p>
      <div className="flex flex-wrap items-center gap-2">
        {canExecute && (
          <OnceButton variant="primary" icon={Play} busy={executing.isBusy} onPress={executing.send}>
            Execute
          </OnceButton>
        )}
        {canSign && (
          <OnceButton
            variant={canExecute ? 'secondary' : 'primary'}
            icon={PenLine}
            busy={signing.isBusy}
            onPress={signing.send}
          >
            Sign
          </OnceButton>
        )}
        <CopyButton showLabel icon={Link} label="Copy link" text={() => absoluteUrl(checkHref(chainId, text()))} />
        <Button
          variant="ghost"
          size="sm"
          icon={Download}
          onClick={() =>
            download(`safe-${safe.slice(0, 8)}-nonce-${nonce}.json`, new Blob([text()], { type: 'application/json' }))
          }
        >
          Download file
        </Button>
        {!isUsed && !isRejection(transaction) && (
          <a href={checkHref(chainId, rejection)} className="link ml-auto py-0.75 text-xs">
            Propose to cancel it
          </a>
        )}
      </div>
      {(canSign || canExecute) && <WalletChainNote />}
      <SignOutcome signing={signing} />
      {!ended && <SendOutcome sending={executing} isFunctionCall />}
      {shown && (
        <div role="status" className="well grid justify-items-start gap-1.5 px-3 py-2">
          <StateBadge entry={shown} />
          <EntryDetails entry={shown} />
        </div>
      )}
      {!isUsed && !network.ephemeral && (
        <Disclosure summary="Add a signature made elsewhere">
          <AddSignatureForm checked={live} />
        </Disclosure>
      )}
    </Part>
  )
}
