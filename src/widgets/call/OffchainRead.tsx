import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import type { FunctionEntry } from '@/core/abi/model'
import type { Unit } from '@/core/abi/units'
import type { BlockRef, Call } from '@/core/chain/call'
import { gatewaysWanted } from '@/core/chain/offchain'
import type { ReadResult } from '@/core/chain/readFunction'
import { offchainReadQuery } from '@/hooks/queries/offchainRead'
import { useNetwork } from '@/hooks/useNetwork'
import { useScopedRpc } from '@/hooks/useScope'
import { Spinner } from '@/ui/Spinner'
import { GatewayButtons } from '@/widgets/values/GatewayButtons'
import { ReadResultView } from './ReadResultView'

interface OffchainReadProps {
  call: Call
  block: BlockRef
  fn: FunctionEntry
  token?: Unit
  /** The hosts that the call's own revert names. */
  hosts: readonly string[]
}

export const hostsWanted = (result: ReadResult | undefined, { to }: Call, allowed?: readonly string[]): string[] =>
  result?.status === 'reverted' ? gatewaysWanted(result, to, allowed) : []

/** A read whose answer is kept off the chain. Each click asks once: new blocks do not. Give it a new `key` with another call. */
export function OffchainRead({ call, block, fn, token, hosts }: OffchainReadProps): ReactNode {
  const network = useNetwork()
  const scoped = useScopedRpc()
  /** One for each click. */
  const [allowed, setAllowed] = useState<readonly string[]>([])
  const { data, error, isFetching } = useQuery(
    offchainReadQuery(network, scoped, { call, outputs: fn.outputs, block, gateways: allowed }),
  )
  const further = hostsWanted(data, call, allowed)
  const isAnswered = data && further.length === 0
  const offered = further.length > 0 ? further : hosts
  const asked = [...new Set(allowed)].join(' and ')

  if (isFetching) return <Spinner>Asking {asked}…</Spinner>
  return (
    <div className="grid grid-cols-1 gap-1.5 text-sm">
      {isAnswered && <ReadResultView result={data} fn={fn} to={call.to} token={token} />}
      {error && <p className="wrap-anywhere text-danger">The result is unknown. {error.message}</p>}
      <p className="wrap-anywhere text-muted text-xs">
        {isAnswered
          ? `From an answer of ${asked}, which is not asked again as blocks arrive.`
          : `The answer is kept off the chain, at ${offered[0]} (ERC-3668). Asking that server shows it your IP address and this call.`}
      </p>
      <div className="flex flex-wrap gap-1.5">
        <GatewayButtons hosts={offered} onAsk={(host) => setAllowed([...allowed, host])} />
      </div>
    </div>
  )
}
