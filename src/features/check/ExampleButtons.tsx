import { useMutation } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { useSigner } from '@/hooks/useSigner'
import { listedContracts } from '@/store/contracts'
import { Button } from '@/ui/Button'
import { showToast } from '@/ui/toast'
import { examplePermit, exampleSafePayment } from './examples'

/** Something to check for a user who has nothing to paste. Nothing on a chain without the demo. */
export function ExampleButtons({ onExample }: { onExample(text: string): void }): ReactNode {
  const network = useNetwork()
  const account = useSigner()?.account
  const listed = useObservable(listedContracts)
  const example = useMutation({
    mutationFn: (write: () => Promise<string>) => write(),
    onError: ({ message }) => showToast(`No example could be made. ${message}`),
  })
  const find = (wanted: string): Address | undefined =>
    listed.find(({ chainId, group, name }) => chainId === network.chainId && group === 'Demo' && name === wanted)
      ?.address
  const [token, safe] = [find('PermitToken'), find('DemoSafe')]
  if (!token || !safe) return null
  // A callback given to `mutate` is dropped if the user has pasted something meanwhile, which unmounts this.
  const show = (write: () => Promise<string>): void => example.mutate(write, { onSuccess: onExample })
  return (
    <>
      {account && (
        <Button size="sm" onClick={() => show(() => examplePermit(network, token, account))}>
          Try a permit
        </Button>
      )}
      <Button size="sm" onClick={() => show(() => exampleSafePayment(network, safe, token))}>
        Try a Safe transaction
      </Button>
    </>
  )
}
