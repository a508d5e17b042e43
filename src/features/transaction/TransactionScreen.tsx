import { useQuery } from '@tanstack/react-query'
import { Archive, CircleHelp, Hourglass, RotateCw, SearchX } from 'lucide-react'
import { type ReactNode, useEffect, useMemo } from 'react'
import type { Hash } from 'viem'
import { wellKnownAbi } from '@/core/abi/known/wellKnown'
import { hashText } from '@/core/chain/network'
import type { MinedTransaction } from '@/core/evm/mined/traceTransaction'
import { describeUntraced, INNER_FAILURE, traceStatus } from '@/core/explain/transactionStatus'
import { errorMessage } from '@/core/lib/errorMessage'
import { grouped } from '@/core/lib/words'
import { transactionTraceQuery } from '@/hooks/queries/transaction'
import { useNetwork } from '@/hooks/useNetwork'
import { Badge } from '@/ui/Badge'
import { Button } from '@/ui/Button'
import { buttonStyle } from '@/ui/buttonStyle'
import { DataBlock } from '@/ui/DataBlock'
import { EmptyState } from '@/ui/EmptyState'
import { Fact, Facts } from '@/ui/Facts'
import { Notice } from '@/ui/Notice'
import { Page } from '@/ui/Page'
import { Spinner } from '@/ui/Spinner'
import { AddressChip } from '@/widgets/address/AddressChip'
import { ExplorerLink } from '@/widgets/address/ExplorerLink'
import { TraceView } from '@/widgets/trace/TraceView'
import { FeeAmount, TokenFeeAmount } from '@/widgets/values/FeeAmount'
import { NativeAmount } from '@/widgets/values/NativeAmount'
import { PreviewComparison } from './PreviewComparison'
import { ProvenanceNote } from './ProvenanceNote'
import { RerunButton } from './RerunButton'
import { SentCallNote } from './SentCallNote'

function Mined({ hash, transaction }: { hash: Hash; transaction: MinedTransaction }): ReactNode {
  const { unavailable } = useNetwork()
  const { trace, source, block, nonce, fee, feeParts, tokenFee } = transaction
  const { error, caller, kind, target, value } = trace.root
  const hasInnerFailure = useMemo(() => traceStatus(trace.root) === 'innerFailure', [trace])
  const [state, tone] = error
    ? (['Reverted', 'danger'] as const)
    : hasInnerFailure
      ? ([INNER_FAILURE, 'warning'] as const)
      : (['Confirmed', 'success'] as const)
  return (
    <>
      <SentCallNote hash={hash} />
      <div className="grid grid-cols-1 gap-2">
        <Facts>
          <Fact label="State">
            <Badge tone={tone}>{state}</Badge>
          </Fact>
          <Fact label="Block">{grouped(block)}</Fact>
          {!unavailable.nonces && <Fact label="Nonce">{nonce.toString()}</Fact>}
          {fee !== undefined && (
            <Fact label="Fee">
              <FeeAmount amount={fee} parts={feeParts} />
            </Fact>
          )}
          {tokenFee && (
            <Fact label="Fee">
              <TokenFeeAmount {...tokenFee} />
            </Fact>
          )}
        </Facts>
        <Facts>
          <Fact label="From">
            <AddressChip address={caller} />
          </Fact>
          {kind === 'call' && (
            <Fact label="To">
              <AddressChip address={target} />
            </Fact>
          )}
          <Fact label="Value">
            <NativeAmount value={value} />
          </Fact>
        </Facts>
        <RerunButton hash={hash} transaction={transaction} />
      </div>
      <TraceView key={`${hash} ${block} ${source.kind}`} trace={trace} mined muted={hasInnerFailure}>
        <ProvenanceNote source={source} />
        <PreviewComparison hash={hash} trace={trace} />
      </TraceView>
    </>
  )
}

const changeRpc = (
  <a href="#/networks" className={buttonStyle('secondary')}>
    Change RPC
  </a>
)

export function TransactionScreen({ hash }: { hash: Hash }): ReactNode {
  const network = useNetwork()
  const { data, error, refetch, isFetching } = useQuery(transactionTraceQuery(network, hash))
  // The well-known ABI is parsed while the node is asked, so that the first drawing need not wait for it.
  useEffect(() => void setTimeout(wellKnownAbi), [])
  const retry = (
    <Button size="sm" icon={RotateCw} busy={isFetching} onClick={() => void refetch()}>
      Try again
    </Button>
  )

  return (
    <Page title="Transaction" actions={<ExplorerLink href={network.explorer?.transactionUrl(hash)} />}>
      <DataBlock label="Hash" text={hashText(network, hash)} />
      {error ? (
        <Notice role="alert" tone="danger" title="The transaction could not be fetched." actions={retry}>
          {errorMessage(error)}
        </Notice>
      ) : !data ? (
        <Spinner>Tracing the transaction…</Spinner>
      ) : data.state === 'mined' ? (
        <Mined hash={hash} transaction={data} />
      ) : data.state === 'unverified' ? (
        <EmptyState icon={CircleHelp} title="Outcome unknown">
          {describeUntraced(data, network)}
        </EmptyState>
      ) : data.state === 'pruned' ? (
        <EmptyState icon={Archive} title="Mined, but its receipt is gone" actions={changeRpc}>
          {describeUntraced(data, network)} If the block is new, the node may only be behind: this page keeps looking.
        </EmptyState>
      ) : data.state === 'pending' ? (
        <EmptyState icon={Hourglass} title="Pending">
          {describeUntraced(data, network)} Its calls will appear here when it is.
        </EmptyState>
      ) : (
        <EmptyState icon={SearchX} title="Not found">
          {describeUntraced(data, network)} This page keeps looking.
        </EmptyState>
      )}
    </Page>
  )
}
