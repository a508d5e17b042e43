import { useQueryClient } from '@tanstack/react-query'
import { type FormEvent, type ReactNode, useEffect, useRef, useState } from 'react'
import type { NetworkConfig } from '@/core/chain/network'
import { isTron } from '@/core/chain/tron/chains'
import { realNetworks } from '@/store/networkRegistry'
import { apiKeysSetting, savedNetworks } from '@/store/networks'
import { Button } from '@/ui/Button'
import { Input, Textarea } from '@/ui/controls'
import { Dialog } from '@/ui/Dialog'
import { Field } from '@/ui/Field'
import {
  askChainId,
  checkApiUrl,
  checkRpcUrls,
  type NetworkForm,
  type NetworkProblems,
  readForm,
  toForm,
  withoutStraySuggestion,
} from './networkForm'

interface NetworkDialogProps {
  /** The network to edit; without one, a network is added. */
  network?: NetworkConfig
  chainId?: number
  /** What a new network's form starts with. */
  suggested?: NetworkConfig
  onSaved?(chainId: number): void
  onClose(): void
}

export function NetworkDialog({ network, chainId, suggested, onSaved, onClose }: NetworkDialogProps): ReactNode {
  const client = useQueryClient()
  const [form, setForm] = useState(() =>
    toForm(network ?? suggested ?? { chainId }, network && apiKeysSetting.get()?.[network.chainId]),
  )
  const [problems, setProblems] = useState<NetworkProblems>({})
  const [isChecking, setChecking] = useState(false)
  const hasTronFields = network !== undefined && isTron(network.chainId)
  // Closing or editing the form gives up the check that is under way, and nothing is saved.
  const running = useRef<AbortController>(undefined)
  useEffect(() => () => running.current?.abort(), [])

  function refuse(found: NetworkProblems): void {
    setChecking(false)
    setProblems(found)
  }

  async function save(event: FormEvent): Promise<void> {
    event.preventDefault()
    running.current?.abort()
    running.current = new AbortController()
    const { signal } = running.current
    setChecking(true)
    const asked = form.chainId.trim() ? form : await askChainId(form)
    if (signal.aborted) return
    if ('problem' in asked) return refuse({ rpcUrls: asked.problem })
    const filled = withoutStraySuggestion({ ...form, chainId: asked.chainId }, suggested)
    setForm(filled)
    const read = readForm(filled, network, realNetworks.get(), suggested)
    if ('problems' in read) return refuse(read.problems)
    const apiKey = form.apiKey.trim()
    const rpcUrls = await checkRpcUrls(read.config, network?.rpcUrls ?? [], apiKey)
    const apiUrl = rpcUrls ? undefined : await checkApiUrl(read.config, network?.apiUrl, apiKey)
    if (signal.aborted) return
    if (rpcUrls || apiUrl) return refuse({ rpcUrls, apiUrl })
    if (hasTronFields) apiKeysSetting.set({ ...apiKeysSetting.get(), [read.config.chainId]: apiKey })
    client.removeQueries({ queryKey: [String(read.config.chainId)] })
    await savedNetworks.put(String(read.config.chainId), read.config)
    onSaved?.(read.config.chainId)
    onClose()
  }

  const bind = (name: keyof NetworkForm): { value: string; onChange(event: { target: { value: string } }): void } => ({
    value: form[name],
    onChange({ target }) {
      running.current?.abort()
      setChecking(false)
      setForm(withoutStraySuggestion({ ...form, [name]: target.value }, suggested))
      setProblems({ ...problems, [name]: undefined })
    },
  })

  return (
    <Dialog title={network ? `Edit ${network.name}` : 'Add a network'} onClose={onClose}>
      <form onSubmit={save} className="grid grid-cols-2 gap-3">
        {suggested && (
          <p className="col-span-2 text-muted">
            Filled in from viem’s list of chains. The RPC decides what you are shown, so keep it only if you trust it.
          </p>
        )}
        <Field label="Name" error={problems.name}>
          {(control) => <Input {...control} {...bind('name')} />}
        </Field>
        <Field label="Chain id" error={problems.chainId}>
          {(control) => (
            <Input
              {...control}
              {...bind('chainId')}
              mono
              inputMode="numeric"
              placeholder="Blank asks the RPC"
              disabled={Boolean(network)}
            />
          )}
        </Field>
        <Field
          label="RPC URLs"
          className="col-span-2"
          error={problems.rpcUrls}
          hint="One per line; later ones are fallbacks. Each new one is asked for its chain id."
        >
          {(control) => <Textarea {...control} {...bind('rpcUrls')} mono rows={3} placeholder="https://…" />}
        </Field>
        {hasTronFields ? (
          <>
            <Field
              label="HTTP API URL"
              className="col-span-2"
              error={problems.apiUrl}
              hint="Optional. For a node that does not serve /wallet beside /jsonrpc."
            >
              {(control) => <Input {...control} {...bind('apiUrl')} mono placeholder="https://…" />}
            </Field>
            <Field
              label="TronGrid API key"
              error={problems.apiKey}
              hint="Optional. Sent only to trongrid.io, and never exported."
            >
              {(control) => <Input {...control} {...bind('apiKey')} mono autoComplete="off" />}
            </Field>
            <Field
              label="Fee limit in TRX"
              error={problems.feeLimit}
              hint="Blank means 1.5 times each call’s estimate."
            >
              {(control) => (
                <Input {...control} {...bind('feeLimit')} mono inputMode="decimal" placeholder="automatic" />
              )}
            </Field>
          </>
        ) : (
          <>
            <Field label="Currency symbol" error={problems.symbol}>
              {(control) => <Input {...control} {...bind('symbol')} />}
            </Field>
            <Field label="Currency decimals" error={problems.decimals}>
              {(control) => <Input {...control} {...bind('decimals')} mono inputMode="numeric" />}
            </Field>
          </>
        )}
        <Field label="Explorer URL" className="col-span-2" error={problems.explorerUrl} hint="Optional.">
          {(control) => <Input {...control} {...bind('explorerUrl')} mono placeholder="https://…" />}
        </Field>
        <div className="col-span-2 flex justify-end gap-2">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={isChecking}>
            Check and save
          </Button>
        </div>
      </form>
    </Dialog>
  )
}
