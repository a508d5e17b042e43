import { type ReactNode, useState } from 'react'
import type { Hex } from 'viem'
import { SELECTORS } from '@/core/abi/known/selectors'
import type { ContractAbi } from '@/core/abi/model'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import { useKeptText } from '@/hooks/useKeptText'
import { Capped } from '@/ui/Capped'
import { CopyButton } from '@/ui/CopyButton'
import { Checkbox } from '@/ui/controls'
import { AbiBox } from '@/widgets/abi-input/AbiBox'
import { useAbiReading } from '@/widgets/abi-input/useAbiReading'
import { interfaceId } from './interfaceId'
import { Results } from './Results'

export function SelectorTool(): ReactNode {
  const [text, setText] = useKeptText('tools:selectors')
  const reading = useAbiReading(text)
  const abi = reading.candidate?.abi
  return (
    <>
      <AbiBox
        text={text}
        onTextChange={setText}
        reading={reading}
        rows={4}
        hint="One signature, such as transfer(address,uint256), several lines of them, an interface or a whole ABI."
      />
      {abi && <Selectors abi={abi} />}
    </>
  )
}

function Row({ hash, children }: { hash: Hex; children: ReactNode }): ReactNode {
  return (
    <li className="data flex flex-wrap items-center gap-x-3 py-0.5 pr-0.5 pl-2.5">
      <div className="min-w-0 flex-auto">{children} </div>
      <span className="ml-auto flex min-w-0 items-center gap-1">
        <span className="min-w-0">{hash}</span>
        <CopyButton text={hash} label={hash.length > 10 ? 'Copy topic' : 'Copy selector'} />
      </span>
    </li>
  )
}

function Selectors({ abi: { functions, errors, events } }: { abi: ContractAbi }): ReactNode {
  const [choices, setChoices] = useState<Readonly<Record<Hex, boolean>>>({})
  // Interfaces inherit ERC-165's own function, and inherited functions are no part of an id.
  const counts = (selector: Hex): boolean =>
    choices[selector] ?? (selector !== SELECTORS.supportsInterface || functions.length === 1)
  const included = functions.map(({ selector }) => selector).filter(counts)
  const others = [
    ...errors.map(({ signature, selector }) => ({ word: 'error', signature, hash: selector })),
    ...events.map(({ signature, topic, anonymous }) => ({
      word: anonymous ? 'anonymous event' : 'event',
      signature,
      hash: topic,
    })),
  ]
  return (
    <>
      <ul aria-label="Selectors" className="divide-y divide-line well">
        <Capped items={functions}>
          {({ signature, selector }) => (
            <Row key={signature} hash={selector}>
              <Checkbox
                checked={counts(selector)}
                onChange={({ target }) => setChoices({ ...choices, [selector]: target.checked })}
              >
                {visibleText(signature)}
              </Checkbox>
            </Row>
          )}
        </Capped>
        <Capped items={others}>
          {({ word, signature, hash }, index) => (
            <Row key={index} hash={hash}>
              <span className="text-muted">{word}</span> {visibleText(signature)}
            </Row>
          )}
        </Capped>
      </ul>
      {included.length > 0 && (
        <>
          <Results rows={[['Interface id', interfaceId(included)]]} />
          <p className="text-muted text-xs">
            Of the {counted(included.length, 'ticked function')}. Solidity’s <code className="data">interfaceId</code>{' '}
            leaves out inherited functions, so untick those, and a preset’s optional ones.
          </p>
        </>
      )}
    </>
  )
}
