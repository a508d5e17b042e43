import { useQuery } from '@tanstack/react-query'
import { X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import type { Draft } from '@/core/abi/arguments/draft'
import type { Param } from '@/core/abi/model'
import type { Action } from '@/core/chain/governance/encoding'
import { mayGovern } from '@/core/contract/governance/mayGovern'
import { visibleText } from '@/core/lib/visibleText'
import { shorten } from '@/core/lib/words'
import { governanceQuery } from '@/hooks/queries/governance'
import { useArguments } from '@/hooks/useArguments'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { knownContracts } from '@/store/contracts'
import type { QueuedCall } from '@/store/queue'
import { Button } from '@/ui/Button'
import { IconButton } from '@/ui/IconButton'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import { isSendable, unfinished } from '@/wallet/queue/progress'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'
import { ProposeForm } from './ProposeForm'

const params: readonly Param[] = [{ name: 'Governor or timelock', type: { kind: 'address' } }]

const MAX_SUGGESTED = 6

function Suggestions({ onChoose }: { onChoose(addressText: string): void }): ReactNode {
  const { chainId, addressFormat } = useNetwork()
  const known = useKnownAbis()
  const likely = [...useObservable(knownContracts).values()].filter(
    (saved) => saved.chainId === chainId && known.forAddress(saved.address).slice(0, 1).some(mayGovern),
  )
  if (likely.length === 0) return null
  return (
    <div className="flex flex-wrap items-center gap-1.5">
      <span className="text-muted text-xs">Saved:</span>
      {likely.slice(0, MAX_SUGGESTED).map(({ address, name }) => (
        <Button key={address} size="sm" onClick={() => onChoose(addressFormat.format(address))}>
          <span className="max-w-44 truncate">{name ? visibleText(name) : shorten(addressFormat.format(address))}</span>
        </Button>
      ))}
    </div>
  )
}

/** Turns the calls that have yet to go through into a proposal or a scheduled batch. It never changes them. */
export function ProposePanel({ calls, onClose }: { calls: readonly QueuedCall[]; onClose(): void }): ReactNode {
  const network = useNetwork()
  const [drafts, setDrafts] = useState<readonly Draft[]>([''])
  const parsed = useArguments(params, drafts)
  const address = parsed.values?.[0] as Address | undefined
  const { data: governance, error, isFetching, refetch } = useQuery(governanceQuery(network, address))
  const waiting = unfinished(calls, network)
  const actions = waiting.flatMap(({ to, value, data }): Action[] => (to ? [{ to, value: BigInt(value), data }] : []))
  const problem = [
    waiting.length === 0 && 'Every call has gone through.',
    actions.length < waiting.length && 'A governor or a timelock cannot deploy a contract. Deploy it first.',
    waiting.some((call) => !isSendable(call, network)) &&
      'A call has gone to a wallet already, and may still run. Wait for its outcome, or remove it.',
    governance === null && 'This address does not answer as a governor, a timelock or a Delay module.',
  ].find(Boolean)
  const retry = (
    <Button size="sm" onClick={() => void refetch()}>
      Try again
    </Button>
  )

  return (
    <section aria-label="Propose or schedule" className="card grid grid-cols-1 gap-3 p-3">
      <div className="flex items-center justify-between gap-2">
        <h2 className="font-semibold">Propose or schedule</h2>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </div>
      <ArgumentFields params={params} drafts={drafts} onChange={setDrafts} parsed={parsed} showAllProblems={false} />
      {!address && <Suggestions onChoose={(text) => setDrafts([text])} />}
      {isFetching && <Spinner>Asking the contract what it is…</Spinner>}
      {error && (
        <Notice tone="danger" role="alert" title="The contract could not be read." actions={retry}>
          {error.message}
        </Notice>
      )}
      {problem && (
        <Notice tone="warning" role="alert">
          {problem}
        </Notice>
      )}
      {governance && !problem && (
        <ProposeForm key={governance.address} governance={governance} calls={waiting} actions={actions} />
      )}
    </section>
  )
}
