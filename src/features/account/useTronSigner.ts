import { useEffect, useState } from 'react'
import type { Network } from '@/core/chain/network'
import { errorMessage } from '@/core/lib/errorMessage'
import { useObservable } from '@/hooks/useObservable'
import { usesTronLink } from '@/store/account'
import { showToast } from '@/ui/toast'
import type { Signer } from '@/wallet/signers/signer'

/** Nothing, and no code loaded, unless TronLink signs on this network and the user has connected it. */
export function useTronSigner(network: Network): Signer | undefined {
  const isWanted = useObservable(usesTronLink) === true && network.signing === 'tronlink'
  const [found, setFound] = useState<{ network: Network; signer: Signer | undefined }>()

  useEffect(() => {
    if (!isWanted) return
    const watching = import('@/wallet/tron/watchSigner').then(
      ({ watchSigner }) => watchSigner(network, (signer) => setFound({ network, signer })),
      (error: unknown) => void showToast(`TronLink could not be connected. ${errorMessage(error)}`),
    )
    return () => {
      setFound(undefined)
      void watching.then((stop) => stop?.())
    }
  }, [isWanted, network])

  return isWanted && found?.network === network ? found.signer : undefined
}
