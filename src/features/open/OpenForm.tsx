import { ArrowRight } from 'lucide-react'
import { type FormEvent, type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { parseArgument } from '@/abi/grammar/parseArgument'
import { readAbi } from '@/abi/import/readAbi'
import { useNetwork } from '@/features/network/NetworkContext'
import { NetworkSelect } from '@/features/network/NetworkSelect'
import { artifactFields } from '@/features/workspace/artifactFields'
import { saveContract } from '@/store/contracts'
import { navigate } from '@/store/location'
import { contractHref } from '@/store/route'
import { lastChainSetting } from '@/store/settings'
import { Button } from '@/ui/Button'
import { Input, Textarea } from '@/ui/controls'
import { Field } from '@/ui/Field'

export function OpenForm(): ReactNode {
  const network = useNetwork()
  const [addressText, setAddressText] = useState('')
  const [abiText, setAbiText] = useState('')
  const [problems, setProblems] = useState<{ address?: string; abi?: string }>({})

  async function open(event: FormEvent): Promise<void> {
    event.preventDefault()
    const parsed = parseArgument({ name: '', type: { kind: 'address' } }, addressText, network)
    const reading = abiText.trim() ? await readAbi(abiText) : undefined
    if (!parsed.ok || reading?.ok === false) {
      return setProblems({
        address: parsed.ok ? undefined : parsed.problems[0]?.message,
        abi: reading?.ok === false ? reading.problem : undefined,
      })
    }
    const address = parsed.value as Address
    const candidate = reading?.candidates[0]
    void saveContract(
      network.chainId,
      address,
      candidate && { ...artifactFields(candidate), ...(candidate.name && { name: candidate.name }) },
    )
    navigate(contractHref(network.chainId, network.addressFormat.format(address)))
  }

  return (
    <form onSubmit={open} className="card grid grid-cols-1 gap-4 p-4">
      <div className="grid grid-cols-1 gap-4 sm:grid-cols-[13rem_minmax(0,1fr)]">
        <Field label="Network">
          {(control) => <NetworkSelect {...control} chainId={network.chainId} onChange={lastChainSetting.set} />}
        </Field>
        <Field label="Contract address" error={problems.address}>
          {(control) => (
            <Input
              {...control}
              mono
              placeholder="0x…"
              value={addressText}
              onChange={(event) => setAddressText(event.target.value)}
            />
          )}
        </Field>
      </div>
      <Field label="ABI" error={problems.abi}>
        {(control) => (
          <Textarea {...control} mono rows={6} value={abiText} onChange={(event) => setAbiText(event.target.value)} />
        )}
      </Field>
      <Button type="submit" variant="primary" icon={ArrowRight} className="justify-self-end">
        Open
      </Button>
    </form>
  )
}
