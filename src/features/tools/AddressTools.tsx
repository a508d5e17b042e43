import type { ReactNode } from 'react'
import { type Address, getCreate2Address, getCreateAddress, type Hex, keccak256, size } from 'viem'
import type { Param } from '@/core/abi/model'
import { useKeptText } from '@/hooks/useKeptText'
import { useNetwork } from '@/hooks/useNetwork'
import { Notice } from '@/ui/Notice'
import { Segmented } from '@/ui/Segmented'
import { AddressChip } from '@/widgets/address/AddressChip'
import { Results } from './Results'
import { useKeptFields } from './useKeptFields'

const createParams: readonly Param[] = [
  { name: 'Deployer', type: { kind: 'address' } },
  {
    name: 'Nonce',
    type: { kind: 'integer', signed: false, bits: 64 },
    doc: 'An account counts its transactions from 0; a contract counts its creations from 1.',
  },
]

const saltedParams: readonly Param[] = [
  {
    name: 'Deployer',
    type: { kind: 'address' },
    doc: 'The contract that runs CREATE2, not the account that calls it.',
  },
  { name: 'Salt', type: { kind: 'bytes', size: 32 } },
]
const codeParams: readonly Param[] = [
  { name: 'Creation code', type: { kind: 'bytes' }, doc: 'Followed by its encoded constructor arguments.' },
]
const hashParams: readonly Param[] = [{ name: 'Code hash', type: { kind: 'bytes', size: 32 } }]

const CODE_KINDS = [
  { value: 'code', label: 'I have the code' },
  { value: 'hash', label: 'I have its hash' },
] as const

function CreatedAddress({ address }: { address: Address }): ReactNode {
  const { addressFormat, name } = useNetwork()
  // A network with addresses of its own derives them in its own way too.
  const isForeign = addressFormat.format(address) !== address
  return (
    <>
      <Results rows={[['Address', address]]} />
      {isForeign ? (
        <Notice tone="warning">This is Ethereum’s rule. It does not give the address on {name}.</Notice>
      ) : (
        <p className="text-muted text-xs">
          By Ethereum’s rule, which zkSync Era and TRON do not follow. On {name}:{' '}
          <AddressChip address={address} compact />
        </p>
      )}
    </>
  )
}

export function CreateTool(): ReactNode {
  const { fields, values } = useKeptFields('create', createParams)
  const [from, nonce] = (values ?? []) as [Address?, bigint?]
  return (
    <>
      {fields}
      {from && nonce !== undefined && <CreatedAddress address={getCreateAddress({ from, nonce })} />}
    </>
  )
}

export function Create2Tool(): ReactNode {
  const [kind, setKind] = useKeptText('tools:create2-kind')
  const isHash = kind === 'hash'
  const salted = useKeptFields('create2', saltedParams)
  const code = useKeptFields('create2-code', isHash ? hashParams : codeParams)
  const [from, salt] = (salted.values ?? []) as [Address?, Hex?]
  const given = code.values?.[0] as Hex | undefined
  const bytecodeHash = given && given !== '0x' && (isHash ? given : keccak256(given))
  return (
    <>
      {salted.fields}
      <Segmented
        label="Creation code or its hash"
        options={CODE_KINDS}
        value={isHash ? 'hash' : 'code'}
        onChange={setKind}
      />
      {code.fields}
      {!isHash && given && size(given) === 32 && (
        <Notice tone="warning" role="alert">
          This is 32 bytes, like a hash, but is being taken as code.
        </Notice>
      )}
      {from && salt && bytecodeHash && <CreatedAddress address={getCreate2Address({ from, salt, bytecodeHash })} />}
    </>
  )
}
