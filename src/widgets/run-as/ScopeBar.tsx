import { clsx } from 'clsx'
import { Lightbulb, SlidersHorizontal } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { senderParams } from '@/core/abi/arguments/callParams'
import { parseBlock } from '@/core/chain/parseBlock'
import { useArguments } from '@/hooks/useArguments'
import { useLinkParam } from '@/hooks/useLink'
import { useNetwork } from '@/hooks/useNetwork'
import { type CallScope, useScope } from '@/hooks/useScope'
import { setLinkParams } from '@/store/location'
import { Boundary } from '@/ui/Boundary'
import { Button } from '@/ui/Button'
import { Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { lazyNamed } from '@/ui/lazyNamed'
import { AddressChip } from '@/widgets/address/AddressChip'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'
import { AssumedBadge } from './AssumedBadge'
import { addAssumptions } from './linkAssumptions'

const AssumptionList = lazyNamed(async () => (await import('./AssumptionList')).AssumptionList)
const AssumeDialog = lazyNamed(async () => (await import('@/widgets/assume/AssumeDialog')).AssumeDialog)

const UNCHOSEN = { from: undefined, block: undefined, assume: undefined, rerun: undefined }

export function ScopeText({ scope: { from, block, assumed } }: { scope: CallScope }): ReactNode {
  return (
    <>
      {from ? (
        <>
          as <AddressChip address={from} compact />
        </>
      ) : (
        'with no sender'
      )}{' '}
      <span>at {block === 'latest' ? 'the latest block' : `block ${block}`}</span>
      {assumed && <AssumedBadge />}
    </>
  )
}

/** Says as whom and when this contract is read, and lets the user choose otherwise. */
export function ScopeBar(): ReactNode {
  const scope = useScope()
  const [sender, block] = [useLinkParam('from'), useLinkParam('block')]
  const isChosen = Boolean(useLinkParam('assume') || sender || block)
  const [isEditing, setEditing] = useState(false)
  const showsFields = isEditing || Boolean(scope.problem)
  return (
    <div className={clsx('rounded-lg border', isChosen ? 'border-accent/50 bg-accent-soft' : 'border-line')}>
      <div className="flex items-start gap-1 py-1 pr-1 pl-3">
        <p className="flex min-h-6.5 flex-1 flex-wrap items-center gap-x-1 text-muted text-xs">
          {scope.problem ?? (
            <>
              Reads and previews run <ScopeText scope={{ from: scope.from, block: scope.block }} />
              {scope.rerun && <span className="w-full">A preview takes the mined transaction’s place.</span>}
            </>
          )}
        </p>
        {isChosen && (
          <Button variant="ghost" size="sm" onClick={() => setLinkParams(UNCHOSEN)}>
            Reset
          </Button>
        )}
        <Button
          variant="ghost"
          size="sm"
          icon={SlidersHorizontal}
          aria-expanded={showsFields}
          onClick={() => setEditing(!showsFields)}
        >
          Change
        </Button>
      </div>
      {showsFields && <ScopeFields sender={sender ?? ''} block={block ?? ''} onEdit={() => setEditing(true)} />}
      {scope.assumed && (
        <Boundary name="The assumptions">
          <AssumptionList assumed={scope.assumed} block={scope.block} />
        </Boundary>
      )}
    </div>
  )
}

function ScopeFields({ sender, block, onEdit }: { sender: string; block: string; onEdit(): void }): ReactNode {
  const network = useNetwork()
  const drafts = useMemo(() => [sender], [sender])
  const parsed = useArguments(senderParams, drafts)
  const parsedBlock = parseBlock(block, network)
  const { assumed, from } = useScope()
  const [isAssuming, setAssuming] = useState(false)
  const set = (changes: Record<string, string>): void => {
    onEdit()
    setLinkParams(changes)
  }
  return (
    <div className="grid grid-cols-1 items-start gap-3 px-3 pb-3 sm:grid-cols-[minmax(0,1fr)_10rem]">
      <ArgumentFields
        params={senderParams}
        drafts={drafts}
        onChange={([text]) => set({ from: String(text ?? '') })}
        parsed={parsed}
        showAllProblems={false}
      />
      <Field
        label="Block"
        className="*:first:min-h-6.5"
        error={'problem' in parsedBlock && parsedBlock.problem}
        hint={network.unavailable.pastBlocks}
      >
        {(control) => (
          <Input
            {...control}
            mono
            inputMode="numeric"
            placeholder="latest"
            value={block}
            onChange={(event) => set({ block: event.target.value, rerun: '' })}
          />
        )}
      </Field>
      {!network.unavailable.preview && (
        <Button size="sm" icon={Lightbulb} className="justify-self-start" onClick={() => setAssuming(true)}>
          Assume…
        </Button>
      )}
      {isAssuming && (
        <Boundary name="The assumption" fallback={null}>
          <AssumeDialog
            holder={from}
            onAssume={(added) => addAssumptions(assumed, [added])}
            onClose={() => setAssuming(false)}
          />
        </Boundary>
      )}
    </div>
  )
}
