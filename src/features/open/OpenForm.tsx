import { ArrowRight } from 'lucide-react'
import { type FormEvent, type ReactNode, useRef, useState } from 'react'
import { readExplorerLink } from '@/core/formats/links/explorerLink'
import { contractHref } from '@/core/formats/links/route'
import { visibleText } from '@/core/lib/visibleText'
import { useKeptText } from '@/hooks/useKeptText'
import { useNetwork } from '@/hooks/useNetwork'
import { useSigner } from '@/hooks/useSigner'
import { knownContracts, saveContract } from '@/store/contracts'
import { currentLink, navigate } from '@/store/location'
import { networks } from '@/store/networkRegistry'
import { addressId } from '@/store/schemas'
import { lastChainSetting } from '@/store/settings'
import { Button } from '@/ui/Button'
import { Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { AbiBox } from '@/widgets/abi-input/AbiBox'
import { saveAbi } from '@/widgets/abi-input/savedAbi'
import { useAbiReading } from '@/widgets/abi-input/useAbiReading'
import { GatewayButtons } from '@/widgets/values/GatewayButtons'
import { NetworkField } from '../../widgets/network/NetworkField'
import { readAddress } from './readAddress'

export function OpenForm(): ReactNode {
  const network = useNetwork()
  const me = useSigner()?.account
  const [addressText, setAddressText] = useKeptText('address')
  const [abiText, setAbiText] = useKeptText('abi')
  const reading = useAbiReading(abiText)
  const [note, setNote] = useState<{
    problem?: string
    hint?: string
    gateways?: readonly string[]
    allowed?: readonly string[]
  }>({})
  const [isOpening, setOpening] = useState(false)
  const edits = useRef(0)

  /** An address that came with its chain, from a link or a file. */
  function place({ address, chainId }: { address: string; chainId?: number }): void {
    const target = chainId === undefined ? undefined : networks.get().get(chainId)
    setAddressText(address)
    if (target) lastChainSetting.set(target.chainId)
    if (target) setNote({ hint: `The network was set to ${visibleText(target.name)}.` })
    else if (chainId)
      setNote({ problem: `This address is on chain ${chainId}. Add that network under Networks first.` })
    else setNote({ hint: 'Nothing says which chain this address is on, so check the network.' })
  }

  function typeAddress(text: string): void {
    const link = readExplorerLink(text, networks.get().values())
    setAddressText(text)
    setNote({})
    if (link) place(link)
  }

  /** `allowed` are the servers that may be asked about a name that is kept off the chain. */
  async function open(allowed: readonly string[] = []): Promise<void> {
    const attempt = ++edits.current
    const { visit } = currentLink.get()
    setOpening(true)
    const [found, { candidate, problem, isUnchosen }] = await Promise.all([
      readAddress(addressText, network, me, allowed),
      reading.settled(),
    ])
    setOpening(false)
    // The user has moved on while a name or a file was being read.
    if (attempt !== edits.current || visit !== currentLink.get().visit) return
    if (found.problem !== undefined) return setNote({ ...found, allowed })
    if (problem || isUnchosen) return

    const { chainId, addressFormat } = network
    const isNamed = knownContracts.get().get(addressId(chainId, found.address))?.name !== undefined
    const name = isNamed ? undefined : (candidate?.name ?? found.name)
    if (candidate) saveAbi(chainId, found.address, candidate, { tellRemarks: !reading.candidate })
    void saveContract(chainId, found.address, name ? { name, nameSource: 'user' } : {})
    setAddressText('')
    setAbiText('')
    navigate(contractHref(chainId, addressFormat.format(found.address)))
  }

  function submit(event: FormEvent): void {
    event.preventDefault()
    void open()
  }

  return (
    <form onSubmit={submit} onChange={() => edits.current++} className="card grid grid-cols-1 gap-4 p-4">
      <div className="grid grid-cols-1 gap-4 sm:grid-cols-[15rem_minmax(0,1fr)]">
        <NetworkField
          chainId={network.chainId}
          onChange={(chainId) => {
            setNote({})
            lastChainSetting.set(chainId)
          }}
        />
        <Field label="Contract address" error={note.problem} hint={note.hint}>
          {(control) => (
            <Input
              {...control}
              mono
              placeholder="An address, an ENS name or an explorer link"
              value={addressText}
              onChange={(event) => typeAddress(event.target.value)}
            />
          )}
        </Field>
      </div>
      {note.gateways && (
        <div className="flex flex-wrap justify-end gap-1.5">
          <GatewayButtons hosts={note.gateways} onAsk={(host) => void open([...(note.allowed ?? []), host])} />
        </div>
      )}
      <AbiBox
        text={abiText}
        onTextChange={setAbiText}
        reading={reading}
        onOffer={({ address, chainId }) => {
          const { addressFormat } = networks.get().get(chainId ?? 0) ?? network
          place({ address: addressFormat.format(address), chainId })
        }}
        hint="Optional. Without one, Callboard works out what it can from the address."
      />
      <Button type="submit" variant="primary" icon={ArrowRight} busy={isOpening} className="justify-self-end">
        Open
      </Button>
    </form>
  )
}
