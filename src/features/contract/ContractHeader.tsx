import { useQuery } from '@tanstack/react-query'
import { Link } from 'lucide-react'
import type { ReactNode } from 'react'
import { abiLinkParam } from '@/core/formats/links/callLink'
import { contractHref } from '@/core/formats/links/route'
import { visibleText } from '@/core/lib/visibleText'
import type { OpenContract } from '@/hooks/openContract'
import { balanceQuery } from '@/hooks/queries/account'
import { useNetwork } from '@/hooks/useNetwork'
import { useScope } from '@/hooks/useScope'
import { useWatchedToken } from '@/hooks/useToken'
import { absoluteUrl, currentLink } from '@/store/location'
import { CopyButton } from '@/ui/CopyButton'
import { Fact, Facts } from '@/ui/Facts'
import { Spinner } from '@/ui/Spinner'
import { ExplorerLink } from '@/widgets/address/ExplorerLink'
import { Identicon } from '@/widgets/address/Identicon'
import { NativeAmount } from '@/widgets/values/NativeAmount'
import { ContractMenu } from './ContractMenu'
import { filledForms } from './share/filledForms'
import { SourceButton } from './source-browser/SourceButtons'

/** Children are more `Fact`s. */
export function ContractHeader({ contract, children }: { contract: OpenContract; children?: ReactNode }): ReactNode {
  const network = useNetwork()
  const { from, block } = useScope()
  const { address, name, nameSource, abi, sharedAbi = abi } = contract
  const text = network.addressFormat.format(address)
  const token = useWatchedToken(address)
  const balance = useQuery(balanceQuery(network, address, block))

  function link(): string {
    const { params } = currentLink.get()
    const shared = {
      ...params,
      ...filledForms.get(params.fn ?? '')?.(),
      from: params.from && from ? network.addressFormat.format(from) : params.from,
      abi: abiLinkParam(sharedAbi),
    }
    return absoluteUrl(contractHref(network.chainId, text, shared))
  }

  return (
    <div className="grid grid-cols-1 gap-3">
      <title>{`${name} · Callboard`}</title>
      <div className="flex items-start gap-3">
        <Identicon address={address} className="mt-1 size-10 rounded-lg max-sm:hidden" />
        <div className="min-w-0 flex-1">
          <div className="flex items-center gap-1">
            <h1 className="mr-auto truncate font-semibold text-xl tracking-tight">{name}</h1>
            <SourceButton />
            <CopyButton text={link} label="Share" icon={Link} showLabel />
            <ContractMenu contract={contract} />
          </div>
          <div className="flex items-center">
            <span className="data mr-1 text-muted">{text}</span>
            <CopyButton text={text} label="Copy address" />
            <ExplorerLink href={network.explorer?.addressUrl(address)} />
          </div>
        </div>
      </div>
      <Facts>
        <Fact label="Network">{visibleText(network.name)}</Fact>
        <Fact label="Balance">
          {balance.isError ? (
            <span className="text-danger">Unknown</span>
          ) : balance.isSuccess ? (
            <NativeAmount value={balance.data} />
          ) : (
            <Spinner />
          )}
        </Fact>
        {nameSource === 'claimed' && <Fact label="Name">Self-declared</Fact>}
        {nameSource === 'sameCode' && <Fact label="Name">Of another contract whose code it runs</Fact>}
        {token?.symbol && (
          <Fact label="Token">
            <bdi className="max-w-56 truncate">
              {visibleText(token.name ? `${token.name} (${token.symbol})` : token.symbol)}
            </bdi>
            {token.decimals !== undefined && <span className="text-muted">{token.decimals} decimals</span>}
          </Fact>
        )}
        {children}
      </Facts>
    </div>
  )
}
