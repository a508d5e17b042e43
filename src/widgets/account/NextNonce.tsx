import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useId } from 'react'
import type { Address } from 'viem'
import { safeNoncesQuery } from '@/hooks/queries/safes'
import { useTip } from '@/hooks/useHead'
import { useNetwork } from '@/hooks/useNetwork'
import { useItem, useObservable } from '@/hooks/useObservable'
import { activity } from '@/store/activity'
import { proposals } from '@/store/proposals'
import { Input } from '@/ui/controls'
import { choiceKey, chooseNonce, chosenNonces, heldNonces, readNonceChoice } from '@/wallet/send/safeNonces'

function standing(nonce: bigint, due: bigint, held: readonly bigint[]): string {
  if (held.includes(nonce)) return `Another proposal has nonce ${nonce}, and only one of them can run.`
  if (nonce === due) return `With nonce ${nonce}, it can run as soon as it is signed.`
  let missing = due
  while (missing < nonce && held.includes(missing)) missing++
  const gap = missing < nonce ? ` No proposal here has nonce ${missing}.` : ''
  return `With nonce ${nonce}, it waits its turn: the Safe is at nonce ${due}.${gap}`
}

/** The nonce that the next proposal takes, which the user can change. */
export function NextNonce({ safe }: { safe: Address }): ReactNode {
  const network = useNetwork()
  const id = useId()
  useObservable(proposals)
  useObservable(activity)
  const held = heldNonces(network, safe)
  const { data: nonces, isError } = useQuery(safeNoncesQuery(network, safe, held.join(), useTip()))
  const typed = useItem(chosenNonces, choiceKey(network, safe))
  const choice = nonces && readNonceChoice(typed, nonces)
  const problem = typeof choice === 'object' ? choice.problem : undefined
  const note = nonces && typeof choice === 'bigint' ? standing(choice, nonces.due, held) : undefined
  return (
    <div className="flex flex-wrap items-center gap-x-2 gap-y-1 text-xs">
      <label htmlFor={id} className="font-medium">
        Proposal nonce
      </label>
      <span className="w-20">
        <Input
          id={id}
          mono
          inputMode="numeric"
          placeholder={nonces?.free.toString()}
          value={typed ?? ''}
          aria-invalid={problem ? true : undefined}
          aria-describedby={`${id}-note`}
          onChange={(event) => chooseNonce(network, safe, event.target.value)}
        />
      </span>
      <span id={`${id}-note`} className={problem ? 'text-danger' : 'text-muted'}>
        {problem ?? note ?? (isError && 'The Safe’s nonce could not be read.')}
      </span>
    </div>
  )
}
