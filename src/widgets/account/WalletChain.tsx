import { ArrowLeftRight } from 'lucide-react'
import type { ReactNode } from 'react'
import { errorMessage } from '@/core/lib/errorMessage'
import { visibleText } from '@/core/lib/visibleText'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { useOtherWalletChain, useSigner } from '@/hooks/useSigner'
import { realNetworks } from '@/store/networkRegistry'
import { Boundary } from '@/ui/Boundary'
import { lazyNamed } from '@/ui/lazyNamed'
import { showToast } from '@/ui/toast'

const NextNonce = lazyNamed(async () => (await import('./NextNonce')).NextNonce)

function useOtherChainName(): string | undefined {
  const chainId = useOtherWalletChain()
  const networks = useObservable(realNetworks)
  return chainId === undefined ? undefined : visibleText(networks.get(chainId)?.name ?? `chain ${chainId}`)
}

/** For the top bar. Nothing while the wallet is on the current network. */
export function WalletChainButton(): ReactNode {
  const other = useOtherChainName()
  const signer = useSigner()
  const { name } = useNetwork()
  if (!other) return null
  return (
    <button
      type="button"
      title={`Switch the wallet to ${visibleText(name)}`}
      onClick={() => signer?.prepare().catch((error: unknown) => showToast(errorMessage(error)))}
      className="flex h-8 shrink-0 items-center gap-1.5 rounded-md bg-warning-soft px-2 font-medium text-warning text-xs"
    >
      <ArrowLeftRight aria-hidden className="size-3.5 shrink-0" />
      <span className="max-w-48 truncate max-md:sr-only">Wallet on {other}</span>
    </button>
  )
}

/** For beside "Send": what the wallet will be asked first, and the nonce that a Safe's proposal will take. */
export function WalletChainNote({ proposes = true }: { proposes?: boolean }): ReactNode {
  const other = useOtherChainName()
  const signer = useSigner()
  const { name } = useNetwork()
  return (
    <>
      {other && (
        <p className="flex gap-1.5 text-warning text-xs">
          <ArrowLeftRight aria-hidden className="mt-px size-3.5 shrink-0" />
          Your wallet is on {other}. Sending asks it to switch to {visibleText(name)}.
        </p>
      )}
      {proposes && signer?.owner && (
        <Boundary name="The Safe’s nonce" fallback={null}>
          <NextNonce safe={signer.account} />
        </Boundary>
      )}
    </>
  )
}
