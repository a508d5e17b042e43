import { PenLine } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import type { Address, Hex } from 'viem'
import { messageDigest } from '@/core/abi/typedData/message'
import { signatureParts } from '@/core/chain/signatures'
import { useSigner } from '@/hooks/useSigner'
import { DataBlock } from '@/ui/DataBlock'
import { Disclosure } from '@/ui/Disclosure'
import { Notice } from '@/ui/Notice'
import { OnceButton } from '@/ui/OnceButton'
import type { MessageRequest } from '@/wallet/send/request'
import { WalletChainNote } from '@/widgets/account/WalletChain'
import { NOT_SIGNED, SignOutcome } from '@/widgets/send/SignOutcome'
import { useRequest } from '@/widgets/send/useRequest'
import { Part } from './Part'
import { VerifyForm } from './VerifyForm'

function Signed({ signature }: { signature: Hex }): ReactNode {
  const parts = signatureParts(signature)
  return (
    <div role="status" className="grid grid-cols-1 gap-1.5">
      <Notice tone="success" title="Signed, and verified as your account’s.">
        Whoever you give it to can use it. Callboard keeps no copy.
      </Notice>
      <DataBlock label="Signature" text={signature} />
      {parts &&
        (['v', 'r', 's'] as const).map((name) => <DataBlock key={name} label={name} text={String(parts[name])} />)}
    </div>
  )
}

/** Signs the message that is on screen, and verifies anyone's signature of it. */
export function MessageSigning({
  message,
  expected,
}: {
  message: MessageRequest['message']
  expected?: Address
}): ReactNode {
  const account = useSigner()?.account
  const digest = useMemo(() => messageDigest(message), [message])
  const signing = useRequest({
    key: digest,
    build: (): MessageRequest => ({ kind: 'message', message }),
    abandoned: NOT_SIGNED,
  })
  const signature = signing.state?.phase === 'submitted' && (signing.state.result as Hex | undefined)
  return (
    <Part title="Signature">
      <OnceButton
        variant="primary"
        icon={PenLine}
        className="justify-self-start"
        busy={signing.isBusy}
        onPress={signing.send}
      >
        Sign
      </OnceButton>
      <WalletChainNote proposes={false} />
      <SignOutcome signing={signing} />
      {signature && <Signed signature={signature} />}
      <Disclosure summary="Verify a signature">
        <VerifyForm digest={digest} expected={expected ?? account} />
      </Disclosure>
    </Part>
  )
}
