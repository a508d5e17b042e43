import { useQuery } from '@tanstack/react-query'
import { Coins } from 'lucide-react'
import type { ReactNode } from 'react'
import { formatAmount, inUnits } from '@/core/abi/codec/formatValue'
import type { Standard, StandardName } from '@/core/chain/inspect/standards'
import { counted } from '@/core/lib/words'
import type { OpenContract } from '@/hooks/openContract'
import { holdingQuery } from '@/hooks/queries/holdings'
import { useNetwork } from '@/hooks/useNetwork'
import { useSigner } from '@/hooks/useSigner'
import { Spinner } from '@/ui/Spinner'
import { AddToWallet } from './AddToWallet'
import { NftBrowser } from './NftBrowser'

/** The connected account's holdings now, whatever sender and block the forms use. Nothing for other contracts. */
export function TokenCard({
  contract,
  standards,
}: {
  contract: OpenContract
  standards: readonly Standard[]
}): ReactNode {
  const network = useNetwork()
  const owner = useSigner()?.account
  const { address, token } = contract
  const follows = (name: StandardName): boolean => standards.some((standard) => standard.name === name)
  const standard = (['ERC-20', 'ERC-721', 'ERC-1155'] as const).find(follows)
  const isCounted = owner && standard && standard !== 'ERC-1155'
  const holding = useQuery(holdingQuery(network, address, isCounted ? owner : undefined))
  if (!standard) return null

  function amount(held: bigint): string {
    if (standard === 'ERC-721') return counted(held, 'token')
    return token ? inUnits(held, token) : `${formatAmount(held, 0)} base units`
  }

  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for form controls.
    <div role="group" aria-label="Holdings" className="card grid grid-cols-1 gap-2 px-3 py-2">
      <div className="flex min-h-6 flex-wrap items-center gap-x-2 gap-y-1">
        <Coins aria-hidden className="size-3.5 shrink-0 text-muted" />
        <p className="wrap-anywhere min-w-0 flex-1 basis-48">
          {!owner ? (
            <span className="text-muted">Connect a wallet to see what you hold.</span>
          ) : !isCounted ? (
            <span className="text-muted">An ERC-1155 keeps a balance for each id.</span>
          ) : holding.isError ? (
            <span className="text-danger">Your balance is unknown. {holding.error.message}</span>
          ) : holding.isSuccess ? (
            <>
              You hold <bdi className="font-semibold tabular-nums">{amount(holding.data)}</bdi>
            </>
          ) : (
            <Spinner>Reading your balance…</Spinner>
          )}
        </p>
        {standard === 'ERC-20' && token && <AddToWallet type="ERC20" options={{ address, ...token }} />}
      </div>
      {standard !== 'ERC-20' && (
        <NftBrowser
          address={address}
          standard={standard}
          count={holding.data}
          isEnumerable={follows('ERC-721 Enumerable')}
        />
      )}
    </div>
  )
}
