import { Check, Download, Link, PenLine, Play } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Param } from '@/core/abi/model'
import { packSignatures } from '@/core/chain/safe/confirmations'
import { encodeExecution, isRejection, isRival } from '@/core/chain/safe/safeTransaction'
import { checkHref } from '@/core/formats/requests/checkLink'
import type { SafeDraft } from '@/core/formats/requests/request'
import { counted } from '@/core/lib/words'
import type { CheckedSafeTransaction } from '@/core/review/envelopes/safeTransaction'
import { useNetwork } from '@/hooks/useNetwork'
import { useItem, useObservable } from '@/hooks/useObservable'
import { useSigner } from '@/hooks/useSigner'
import { activity, isOpen, isRefused } from '@/store/activity'
import { absoluteUrl } from '@/store/location'
import { heldProposals, proposalId, proposals, proposalText, proposalTransaction } from '@/store/proposals'
import { Badge } from '@/ui/Badge'
import { Button } from '@/ui/Button'
import { CopyButton } from '@/ui/CopyButton'
import { Disclosure } from '@/ui/Disclosure'
import { download } from '@/ui/download'
import { Notice } from '@/ui/Notice'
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
import { ProposalOutcome } from './ProposalOutcome'
import { ProposalRow, proposalName } from './ProposalRow'
import { useLiveProposal } from './useLiveProposal'

const returnsSuccess: readonly Param[] = [{ name: 'success', type: { kind: 'bool' } }]

function Owners({ checked: { state, confirmations } }: { checked: CheckedSafeTransaction }): ReactNode {
  return (
    <ul aria-label="Owners" className="card divide-y divide-line">
      {state.owners.map((owner) => {
        const own = confirmations.find((each) => each.owner === owner)
        return (
          <li key={owner} className="flex items-center justify-between gap-2 px-3 py-1">
            <AddressChip address={owner} full />
            {own && (
              <Badge tone="success" icon={Check}>
                {own.isBySending ? 'Approves by executing' : 'Signed'}
              </Badge>
            )}
          </li>
        )
      })}
    </ul>
  )
}

function Rivals({ checked: { transaction, state } }: { checked: CheckedSafeTransaction }): ReactNode {
  const network = useNetwork()
  useObservable(proposals)
  const rivals = heldProposals(network).filter((held) => isRival(proposalTransaction(held), transaction))
  if (rivals.length === 0) return null
  const isCancellation = isRejection(transaction)
  return (
    <>
      <Notice tone={isCancellation ? 'neutral' : 'warning'}>
        {isCancellation
          ? `Once it is executed, this cancels the ${rivals.length > 1 ? 'proposals' : 'proposal'} below.`
          : `This shares nonce ${transaction.nonce} with the ${rivals.length > 1 ? 'proposals' : 'proposal'} below. Only the first to be executed will run.`}
      </Notice>
      <ul aria-label="Other proposals with this nonce" className="card divide-y divide-line">
        {rivals.map((rival) => (
          <ProposalRow key={rival.safeTxHash} proposal={rival} state={state} hasRivals />
        ))}
      </ul>
    </>
  )
}

function nextStep({ transaction, state, confirmations }: CheckedSafeTransaction): string {
  const lacking = state.threshold - confirmations.length
  if (transaction.nonce < state.nonce)
    return `Nonce ${transaction.nonce} has been used, so there is nothing left to sign or execute.`
  if (lacking > 0) return `It needs ${counted(lacking, 'more signature')}. ${ANYONE_CAN_EXECUTE}`
  const wait = transaction.nonce > state.nonce ? `, and waits for nonce ${state.nonce} to be executed first` : ''
  if (confirmations.filter(({ isBySending }) => !isBySending).length < state.threshold)
    return `It has enough signatures if the owner who approves by executing sends it${wait}.`
  return `It has enough signatures${wait}. ${ANYONE_CAN_EXECUTE}`
}

/** Who has signed a Safe transaction, and the ways to sign it, pass it on and execute it. */
export function ProposalPanel({ draft, checked }: { draft: SafeDraft; checked: CheckedSafeTransaction }): ReactNode {
  const network = useNetwork()
  const signer = useSigner()
  const live = useLiveProposal(checked, draft.signatures)
  const { transaction, state, hashes, confirmations } = live
  const { chainId, safe, nonce } = transaction
  const title = proposalName(transaction)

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
  const usable = confirmations.filter(({ owner, isBySending }) => !isBySending || owner === signer?.account)
  const data =
    usable.length >= state.threshold && encodeExecution(transaction, packSignatures(usable.slice(0, state.threshold)))
  const executing = useSend(
    data ? { chainId, to: safe, data, value: 0n } : undefined,
    { title: `Execute ${title}`, outputs: returnsSuccess },
    () => void (signer && !network.ephemeral && followProposal(network, signer, live, title)),
  )

  const entry = proposalEntry(network.key, hashes.digest, useObservable(activity))
  const ended = entry && !isOpen(entry) && nonce < state.nonce ? entry : undefined
  const asked = useItem(activity, signing.state?.phase === 'submitted' ? signing.state.entryId : undefined)
  const isUsed = nonce < state.nonce
  const shown = ended ?? (!isUsed && asked && isRefused(asked) ? asked : undefined)
  const isOwner = signer && state.owners.includes(signer.account)
  const canSign =
    !isUsed && (signer ? isOwner && !confirmations.some(({ owner }) => owner === signer.account) : !hasEnough)
  const canExecute = data !== false && nonce === state.nonce
  const uncounted = useItem(proposals, proposalId(chainId, hashes.digest))?.confirmations.filter(
    ({ owner, isUnproven }) => isUnproven && !confirmations.some((each) => each.owner === owner),
  ).length
  const text = (): string => proposalText(toProposal(live, confirmations))
  const rejection = JSON.stringify(
    { chainId, safe, to: safe, value: '0', data: '0x', operation: 0, nonce: String(nonce) },
    null,
    2,
  )

  return (
    <Part
      title="Signatures"
      badge={
        !isUsed && (
          <Badge tone={hasEnough ? 'success' : 'neutral'}>{`${confirmations.length} of ${state.threshold}`}</Badge>
        )
      }
    >
      {!isUsed && <Rivals checked={live} />}
      {(!isUsed || hasEnough) && <Owners checked={live} />}
      <p className="text-muted">
        {nextStep(live)}
        {signer && !isOwner && !isUsed && ' Your account is not an owner, so it cannot sign.'}
        {!isUsed && uncounted
          ? ` This browser keeps ${counted(uncounted, 'more signature')} that the Safe does not accept now, and checks again at each block.`
          : null}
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
      {isUsed && !entry && !executing.state && (
        <div role="status" className="well grid justify-items-start gap-1.5 px-3 py-2">
          <ProposalOutcome checked={live} />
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
