import type { ReactNode } from 'react'
import { contractHref } from '@/core/formats/links/route'
import { visibleText } from '@/core/lib/visibleText'
import { useObservable } from '@/hooks/useObservable'
import { contractSections } from '@/store/contractSections'
import { listedContracts } from '@/store/contracts'
import { networks } from '@/store/networkRegistry'
import { Identicon } from '@/widgets/address/Identicon'

/** The demo's contracts, with a word on what each one shows. */
export function ListedContracts(): ReactNode {
  const described = useObservable(listedContracts).filter(({ description }) => description)
  return contractSections(described, useObservable(networks)).map(({ title, contracts }) => (
    <div key={title}>
      <h2 className="mb-2 font-semibold">{visibleText(title)}</h2>
      <ul className="grid grid-cols-1 gap-2 sm:grid-cols-2">
        {described
          .filter((contract) => contracts.includes(contract))
          .map(({ chainId, address, name = '', description = '' }) => (
            <li key={address} className="flex">
              <a href={contractHref(chainId, address)} className="card flex flex-1 gap-3 p-3 hover:border-accent">
                <Identicon address={address} className="size-7" />
                <span className="grid content-start">
                  <span className="font-medium">{visibleText(name)}</span>
                  <span className="text-muted text-xs">{visibleText(description)}</span>
                </span>
              </a>
            </li>
          ))}
      </ul>
    </div>
  ))
}
