import { type ReactNode, useState } from 'react'
import { useLookupsAllowed } from '@/hooks/useLookupsAllowed'
import { useObservable } from '@/hooks/useObservable'
import { etherscanKeySetting, lookupConsentSetting } from '@/store/inspections'
import { Checkbox, Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { PageSection } from '@/ui/Page'

const isKey = (text: string): boolean => /^[A-Za-z0-9]{0,100}$/.test(text)

export function LookupSettings(): ReactNode {
  const isAllowed = useLookupsAllowed()
  const savedKey = useObservable(etherscanKeySetting) ?? ''
  const [refused, setRefused] = useState<string>()

  function typeKey(text: string): void {
    const key = text.trim()
    setRefused(isKey(key) ? undefined : text)
    if (isKey(key)) etherscanKeySetting.set(key || undefined)
  }

  return (
    <PageSection title="Lookups" hint="for contracts opened without an ABI">
      <div className="card grid grid-cols-1 gap-3 p-3">
        <div>
          <Checkbox checked={isAllowed} onChange={(event) => lookupConsentSetting.set(event.target.checked)}>
            Look up ABIs and function names online
          </Checkbox>
          <p className="pl-6 text-muted text-xs">
            Sourcify, and Etherscan if it has a key, see your IP address and the contracts that you look up. Safe’s
            service is asked only about a link to its app that you check. GitHub sees which ERC-7730 descriptors you
            fetch.
          </p>
        </div>
        <Field
          label="Etherscan API key"
          hint="Optional, for contracts that Sourcify lacks. It stays in this browser, and never enters a link or an export."
          error={refused && 'A key has only letters and digits. This one was not saved.'}
        >
          {(control) => (
            <Input
              {...control}
              mono
              type="password"
              value={refused ?? savedKey}
              onChange={(event) => typeKey(event.target.value)}
            />
          )}
        </Field>
      </div>
    </PageSection>
  )
}
