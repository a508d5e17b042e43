import { useMutation } from '@tanstack/react-query'
import { Wallet } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { useSigner } from '@/hooks/useSigner'
import { Button } from '@/ui/Button'
import { showToast } from '@/ui/toast'
import { asWalletCall } from '@/wallet/signers/walletError'

/** EIP-747's parameters. */
type Asset =
  | { type: 'ERC20'; options: { address: Address; symbol: string; decimals: number } }
  | { type: 'ERC721' | 'ERC1155'; options: { address: Address; tokenId: string } }

/** Nothing unless a browser wallet is connected. */
export function AddToWallet(asset: Asset): ReactNode {
  const signer = useSigner()
  const adding = useMutation({
    async mutationFn(): Promise<void> {
      if (!signer?.provider) return
      // A wallet adds the token to whichever chain it is on.
      await signer.prepare()
      const isAdded = await asWalletCall(signer.provider.request({ method: 'wallet_watchAsset', params: asset }))
      if (isAdded === false) throw new Error('The wallet did not add the token.')
      showToast('The wallet has taken the request to add the token.')
    },
  })
  if (!signer?.provider) return null
  return (
    <>
      <Button size="sm" icon={Wallet} busy={adding.isPending} onClick={() => adding.mutate()}>
        Add to wallet
      </Button>
      {adding.isError && (
        <p role="alert" className="wrap-anywhere w-full text-danger text-xs">
          {adding.error.message}
        </p>
      )}
    </>
  )
}
