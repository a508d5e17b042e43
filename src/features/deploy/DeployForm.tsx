import { type ReactNode, useMemo } from 'react'
import { keccak256, stringToHex } from 'viem'
import { tryReading } from '@/core/abi/abiError'
import { readCreationCode } from '@/core/abi/deploy/creationCode'
import { functionEntry } from '@/core/abi/entries'
import type { BareCode } from '@/core/abi/import/bareCode'
import type { FunctionEntry } from '@/core/abi/model'
import type { AbiCandidate } from '@/core/abi/serialization/candidate'
import { parseParams } from '@/core/abi/serialization/signature'
import { counted } from '@/core/lib/words'
import { useKeptText } from '@/hooks/useKeptText'
import { useNetwork } from '@/hooks/useNetwork'
import { artifactFields } from '@/store/artifactFields'
import { Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { Notice } from '@/ui/Notice'
import { ConstructorFields } from './ConstructorFields'

interface DeployFormProps {
  source: BareCode
  /** Absent for bare bytecode, whose constructor only the user knows. */
  candidate: AbiCandidate | undefined
}

/** EIP-3860 */
const MAX_CREATION_BYTES = 49_152

function constructorOf(candidate: AbiCandidate | undefined, types: string): FunctionEntry {
  if (!candidate) return functionEntry('constructor', parseParams(types), [], 'unknown')
  const { inputs = [], payable } = candidate.abi.creation ?? {}
  return functionEntry('constructor', inputs, [], payable ? 'payable' : 'nonpayable')
}

export function DeployForm({ source, candidate }: DeployFormProps): ReactNode {
  const { bytecode = '', linkReferences } = source
  const { chainId } = useNetwork()
  // The kept name begins with a mark of its contract, so that no other contract takes it.
  const [keptName, keepName] = useKeptText('deploy-name')
  const mark = useMemo(() => keccak256(stringToHex(`${source.name}:${bytecode}`)), [source.name, bytecode])
  const [types, setTypes] = useKeptText('constructor')
  const code = useMemo(() => readCreationCode(bytecode, linkReferences), [bytecode, linkReferences])
  const { value: fn, problem } = useMemo(() => tryReading(() => constructorOf(candidate, types)), [candidate, types])
  const artifact = useMemo(() => (candidate ? artifactFields(candidate) : { bytecode }), [candidate, bytecode])
  if ('problem' in code) {
    return (
      <Notice tone="danger" role="alert">
        {code.problem}
      </Notice>
    )
  }

  const name = keptName.startsWith(mark) ? keptName.slice(mark.length) : (source.name ?? '')
  const size = code.digits.length / 2
  const draftId = `${chainId}:deploy:${source.name ?? ''}:${fn?.signature}`
  return (
    <form
      aria-label="Deploy"
      noValidate
      onSubmit={(event) => event.preventDefault()}
      className="card grid grid-cols-1 gap-3 p-4"
    >
      <Field label="Save as" hint={`${counted(size, 'byte')} of creation code.`}>
        {(control) => <Input {...control} value={name} onChange={({ target }) => keepName(mark + target.value)} />}
      </Field>
      {size > MAX_CREATION_BYTES && (
        <Notice tone="warning">
          Most chains refuse more than {counted(MAX_CREATION_BYTES, 'byte')} of creation code.
        </Notice>
      )}
      {!candidate && (
        <Field
          label="Constructor types"
          error={problem}
          hint="Such as: address owner, uint256 cap. Leave it blank if there are none, or the bytecode already ends in its arguments."
        >
          {(control) => <Input {...control} mono value={types} onChange={({ target }) => setTypes(target.value)} />}
        </Field>
      )}
      {fn && (
        <ConstructorFields
          key={draftId}
          code={code}
          fn={fn}
          draftId={draftId}
          deployment={{ ...artifact, linkReferences, name: name.trim() || undefined }}
        />
      )}
    </form>
  )
}
