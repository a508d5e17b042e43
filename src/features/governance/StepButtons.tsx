import { type ReactNode, useRef, useState } from 'react'
import type { Address } from 'viem'
import { inUnits } from '@/core/abi/codec/formatValue'
import type { NextStep } from '@/core/contract/governance/nextSteps'
import { useNetwork } from '@/hooks/useNetwork'
import { OnceButton } from '@/ui/OnceButton'
import type { CallRequest } from '@/wallet/send/request'
import { WalletChainNote } from '@/widgets/account/WalletChain'
import { SendOutcome } from '@/widgets/send/SendOutcome'
import { useRequest } from '@/widgets/send/useRequest'

interface StepButtonsProps {
  to: Address
  /** The proposal's or the operation's, for Activity. */
  name: string
  steps: readonly NextStep[]
  isDue: boolean
}

/** Each button takes its step through the send sequence. The outcome stays while the proposal moves on. */
export function StepButtons({ to, name, steps, isDue }: StepButtonsProps): ReactNode {
  const { chainId, currency } = useNetwork()
  const pressed = useRef<NextStep>(undefined)
  const [chosen, setChosen] = useState<NextStep>()
  const sending = useRequest({
    key: `${to} ${name}`,
    build({ account: from }): CallRequest {
      const { label, data, value = 0n } = pressed.current as NextStep
      return { kind: 'call', call: { chainId, from, to, data, value }, title: `${name}: ${label}` }
    },
    abandoned: 'Nothing was sent: it was closed while it was being checked.',
  })

  function take(step: NextStep): void {
    if (sending.isBusy) return
    pressed.current = step
    setChosen(step)
    sending.send()
  }

  const { state } = sending
  const isOffered = steps.some(({ data }) => data === chosen?.data)
  // What it leads to is shown above already.
  const shown = state && 'check' in state ? { ...state, check: { ...state.check, later: undefined } } : state
  return (
    <>
      {steps.length > 0 && (
        <>
          <div className="flex flex-wrap items-center gap-2">
            {steps.map((step) => (
              <OnceButton
                key={step.label}
                variant={isDue && steps.length === 1 ? 'primary' : 'secondary'}
                busy={sending.isBusy && step.data === chosen?.data}
                onPress={() => take(step)}
              >
                {step.value ? `${step.label}, and pay ${inUnits(step.value, currency)}` : step.label}
              </OnceButton>
            ))}
          </div>
          <WalletChainNote />
        </>
      )}
      {chosen && state && (isOffered || state.phase !== 'stopped') && (
        <fieldset aria-label={chosen.label} className="grid min-w-0 grid-cols-1 gap-1">
          <p className="eyebrow">{chosen.label}</p>
          <SendOutcome sending={{ ...sending, state: shown }} isFunctionCall />
        </fieldset>
      )}
    </>
  )
}
