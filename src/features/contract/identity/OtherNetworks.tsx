import { ArrowRight, Search } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { findElsewhere, type Presence } from '@/core/chain/inspect/findElsewhere'
import type { Network } from '@/core/chain/network'
import { abiLinkParam } from '@/core/formats/links/callLink'
import { contractHref } from '@/core/formats/links/route'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import type { OpenContract } from '@/hooks/openContract'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { realNetworks } from '@/store/networkRegistry'
import { Button } from '@/ui/Button'
import { buttonStyle } from '@/ui/buttonStyle'

/** Looks for code at the same address on the user's other networks. Their RPCs learn of it, so it waits for a click. */
export function OtherNetworks({ contract }: { contract: OpenContract }): ReactNode {
  const { address, abi, sharedAbi = abi } = contract
  const { chainId, addressFormat } = useNetwork()
  const others = [...useObservable(realNetworks).values()].filter(
    (network) => network.chainId !== chainId && network.addressFormat === addressFormat,
  )
  const [asked, setAsked] = useState<readonly Network[]>()
  const [answers, setAnswers] = useState<ReadonlyMap<Network, Presence>>(new Map())

  useEffect(() => {
    if (!asked) return undefined
    const controller = new AbortController()
    const note = (network: Network, presence: Presence): void =>
      setAnswers((known) => new Map(known).set(network, presence))
    // It rejects only when it is aborted.
    findElsewhere(asked, address, note, controller.signal).catch(() => {})
    return () => controller.abort()
  }, [asked, address])

  const having = (...kinds: (Presence | undefined)[]): Network[] =>
    (asked ?? []).filter((network) => kinds.includes(answers.get(network)))
  const [found, empty, silent, waiting] = [
    having('contract', 'delegated'),
    having('none'),
    having('unknown'),
    having(undefined),
  ]
  const summary = [
    found.length > 0 && `It has code on ${counted(found.length, 'network')}.`,
    empty.length > 0 && `No code on ${counted(empty.length, 'other network')}.`,
    silent.length > 0 && `No answer from ${silent.map(({ name }) => visibleText(name)).join(', ')}.`,
  ]

  return (
    <div className="grid w-full grid-cols-1 gap-2">
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <Button
          size="sm"
          icon={Search}
          busy={waiting.length > 0}
          onClick={() => {
            setAnswers(new Map())
            setAsked(others)
          }}
        >
          Look on other networks
        </Button>
        {!asked && (
          <span className="text-xs">The RPCs of {counted(others.length, 'network')} will see this address.</span>
        )}
        {waiting.length > 0 && <span className="text-xs">{waiting.length} still to answer…</span>}
      </div>
      {found.length > 0 && (
        <ul aria-label="Networks with code at this address" className="flex flex-wrap gap-2">
          {found.map((network) => (
            <li key={network.chainId}>
              <a
                className={buttonStyle('secondary', 'sm')}
                href={contractHref(network.chainId, addressFormat.format(address), {
                  abi: abiLinkParam(sharedAbi),
                })}
              >
                Open on {visibleText(network.name)}
                {answers.get(network) === 'delegated' && ' (a delegated account)'}
                <ArrowRight aria-hidden className="size-3.5" />
              </a>
            </li>
          ))}
        </ul>
      )}
      {asked && (
        <p role="status" className="text-xs empty:hidden">
          {waiting.length === 0 && summary.filter(Boolean).join(' ')}
        </p>
      )}
    </div>
  )
}
