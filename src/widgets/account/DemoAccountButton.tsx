import { useMutation } from '@tanstack/react-query'
import { FlaskConical } from 'lucide-react'
import type { ReactNode } from 'react'
import { useNetwork } from '@/hooks/useNetwork'
import { demoAccountSetting } from '@/store/account'
import { Button, type ButtonProps } from '@/ui/Button'
import { showToast } from '@/ui/toast'
import { fetchNodeAccounts, offersDemoAccounts } from '@/wallet/signers/nodeSigner'

/** Nothing except on the local chain. */
export function DemoAccountButton(props: ButtonProps): ReactNode {
  const network = useNetwork()
  const choose = useMutation({
    mutationFn: () => fetchNodeAccounts(network),
    onSuccess: ([first]) =>
      first
        ? demoAccountSetting.set(first)
        : showToast('The local node has no unlocked account. Connect a wallet instead.'),
    onError: ({ message }) => showToast(`No demo account: is the local chain running? ${message}`),
  })
  if (!offersDemoAccounts(network)) return null
  return (
    <Button icon={FlaskConical} busy={choose.isPending} onClick={() => choose.mutate()} {...props}>
      Use demo account
    </Button>
  )
}
