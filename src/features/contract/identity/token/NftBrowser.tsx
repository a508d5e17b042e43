import { useQuery } from '@tanstack/react-query'
import { Search } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { parseArgument } from '@/core/abi/arguments/parseArgument'
import type { Param } from '@/core/abi/model'
import { UINT256 } from '@/core/abi/types'
import type { NftStandard } from '@/core/chain/inspect/holdings'
import { shorten } from '@/core/lib/words'
import { heldIdsQuery } from '@/hooks/queries/holdings'
import { useNetwork } from '@/hooks/useNetwork'
import { useSigner } from '@/hooks/useSigner'
import { Button } from '@/ui/Button'
import { Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { NftView } from './NftView'

interface NftBrowserProps {
  address: Address
  standard: NftStandard
  /** How many ERC-721 tokens the account holds. */
  count: bigint | undefined
  isEnumerable: boolean
}

const idParam: Param = { name: 'id', type: UINT256 }

/** The account's token ids, and any one token by its id. */
export function NftBrowser({ address, standard, count, isEnumerable }: NftBrowserProps): ReactNode {
  const network = useNetwork()
  const { addressFormat, currency } = network
  const owner = useSigner()?.account
  const [text, setText] = useState('')
  const [shown, setShown] = useState<{ id?: bigint; problem?: string }>({})
  const held = useQuery(heldIdsQuery(network, { address, standard, count, isEnumerable }, owner))

  function show(typed: string): void {
    const parsed = parseArgument(idParam, typed, { addressFormat, currency })
    setText(typed)
    setShown(parsed.ok ? { id: parsed.value as bigint } : { problem: parsed.problems[0]?.message })
  }

  return (
    <>
      {owner && count !== 0n && (
        <div className="flex flex-wrap items-center gap-1.5">
          {held.data?.ids.map(String).map((id) => (
            <Button key={id} size="sm" title={id} aria-pressed={String(shown.id) === id} onClick={() => show(id)}>
              #{id.length > 12 ? shorten(id) : id}
            </Button>
          ))}
          {held.data?.isCut && <span className="text-muted text-xs">There may be more.</span>}
          {held.data?.ids.length === 0 && (
            <span className="text-muted text-xs">Its events show none that you hold.</span>
          )}
          {!isEnumerable && (
            <Button size="sm" variant="ghost" icon={Search} busy={held.isFetching} onClick={() => void held.refetch()}>
              Find my tokens
            </Button>
          )}
          {held.isError && (
            <p role="alert" className="wrap-anywhere w-full text-danger text-xs">
              Your ids are unknown. {held.error.message} “Involves me” under Events scans in smaller steps.
            </p>
          )}
        </div>
      )}
      <form
        aria-label="Show a token"
        onSubmit={(event) => {
          event.preventDefault()
          show(text)
        }}
      >
        <Field label="Token id" error={shown.problem}>
          {(control) => (
            <div className="flex max-w-sm gap-2">
              <Input {...control} mono value={text} onChange={(event) => setText(event.target.value)} />
              <Button type="submit">Show</Button>
            </div>
          )}
        </Field>
      </form>
      {shown.id !== undefined && <NftView key={shown.id} address={address} standard={standard} id={shown.id} />}
    </>
  )
}
