import type { ReactNode } from 'react'
import type { Hash } from 'viem'
import { gasWord, hashText } from '@/core/chain/network'
import { transactionHref } from '@/core/formats/links/route'
import { visibleText } from '@/core/lib/visibleText'
import { grouped } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import type { ActivityEntry } from '@/store/activity'
import { CopyButton } from '@/ui/CopyButton'
import { AddressChip } from '@/widgets/address/AddressChip'
import { ExplorerLink } from '@/widgets/address/ExplorerLink'
import { FailureReason } from '@/widgets/values/FailureReason'
import { FeeAmount, TokenFeeAmount } from '@/widgets/values/FeeAmount'
import { ProposalNote } from './ProposalNote'
import { ReceiptEvents } from './ReceiptEvents'

function explain({ state, hash, kind, proposal }: ActivityEntry): string | undefined {
  if (state === 'rejected') return 'You rejected it in the wallet, so nothing was sent.'
  if (state === 'pending' && kind === 'batch' && !proposal)
    return 'Callboard asks the wallet how the batch stands, so keep it connected.'
  if (state === 'reset') return 'The node was restarted or reset, so this belongs to a chain that is gone.'
  if (state !== 'notFound' || proposal) return undefined
  return hash
    ? 'The network does not know this transaction. It may be waiting in a multisig or a private mempool, and can still run. Callboard keeps looking.'
    : 'It is not known whether the wallet sent this. Its own history will tell; Callboard keeps looking.'
}

/** What is known of a transaction besides its state. */
export function EntryDetails({ entry }: { entry: ActivityEntry }): ReactNode {
  const network = useNetwork()
  const { state, detail, revert, mined, nonce } = entry
  const to = entry.kind === 'call' ? entry.to : undefined
  const hash = mined?.hash ?? entry.hash
  const words = [detail && visibleText(detail), explain(entry)].filter(Boolean).join(' ')
  const ranAsAsked = state === 'confirmed' || state === 'unverified'
  return (
    <div className="grid min-w-0 grid-cols-1 gap-1 empty:hidden">
      {words && <p className="wrap-anywhere">{words}</p>}
      {entry.proposal && (state === 'pending' || state === 'notFound') && <ProposalNote hash={entry.proposal.hash} />}
      {state === 'reverted' &&
        entry.kind === 'call' &&
        (revert ? (
          <FailureReason
            lead={revert.recorded ? 'Reason' : 'Reason, from running it again'}
            failure={{ status: 'reverted', ...revert }}
            to={to}
          />
        ) : (
          <p>The reason could not be found by running the call again.</p>
        ))}
      {hash && (
        <div className="flex flex-wrap items-center gap-x-3 text-muted text-xs">
          <TransactionLink hash={hash} />
          {!mined && nonce !== undefined && !network.unavailable.nonces && (
            <span>
              Nonce <span className="data text-ink">{nonce}</span>
            </span>
          )}
          {mined && (
            <>
              <span>
                Block <span className="data text-ink">{mined.blockNumber}</span>
              </span>
              <span>
                {gasWord(network, 'label')} <span className="data text-ink">{grouped(BigInt(mined.gasUsed))}</span>
              </span>
              {(mined.fee || mined.tokenFee) && (
                <span>
                  Fee{' '}
                  <span className="text-ink">
                    {mined.fee && <FeeAmount amount={BigInt(mined.fee)} />}
                    {mined.tokenFee && (
                      <TokenFeeAmount token={mined.tokenFee.token} amount={BigInt(mined.tokenFee.amount)} />
                    )}
                  </span>
                </span>
              )}
            </>
          )}
        </div>
      )}
      {state === 'confirmed' && mined?.createdAddress && (
        <p className="text-muted text-xs">
          Created <AddressChip address={mined.createdAddress} full />
        </p>
      )}
      {ranAsAsked && mined && <ReceiptEvents mined={mined} to={to} />}
    </div>
  )
}

function TransactionLink({ hash }: { hash: Hash }): ReactNode {
  const network = useNetwork()
  const { chainId, explorer } = network
  const text = hashText(network, hash)
  return (
    <span className="inline-flex items-center">
      <a href={transactionHref(chainId, hash)} title={text} className="data link mr-1 py-0.75">
        {text.slice(0, 10)}…{text.slice(-4)}
      </a>
      <CopyButton text={text} label="Copy transaction hash" />
      <ExplorerLink href={explorer?.transactionUrl(hash)} />
    </span>
  )
}
