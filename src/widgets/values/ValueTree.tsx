import { type ReactNode, useMemo, useState } from 'react'
import type { Address, Hex } from 'viem'
import { memberParam } from '@/core/abi/arguments/draft'
import { nameCall } from '@/core/abi/codec/nameCall'
import type { AbiValue, Param } from '@/core/abi/model'
import { isList, isListType, type ListType } from '@/core/abi/types'
import { amountUnit, type Unit } from '@/core/abi/units'
import { innerCalls } from '@/core/contract/names/innerCalls'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useTokenUnit } from '@/hooks/useToken'
import { FoldedText } from '@/ui/FoldedText'
import { ShowMore } from '@/ui/ShowMore'
import { GuessMark } from './GuessMark'
import { PackedCalls } from './PackedCalls'
import { ScalarValue } from './ScalarValue'
import type { View } from './views'

const ITEMS_AT_FIRST = [20, 5, 3]
const ITEMS_PER_CLICK = 200
const MAX_NESTED_CALLS = 4

/** What holds for a value and for all that is inside it. */
export interface ValueScope {
  entryName: string
  token?: Unit
  view?: View
  /** How many arrays, and how many calls, are around it. */
  arrays: number
  calls: number
}

interface ValueTreeProps {
  param: Param
  value: AbiValue
  scope: ValueScope
}

export function ValueTree({ param, value, scope }: ValueTreeProps): ReactNode {
  const { type } = param
  if (isListType(type) && isList(value)) return <Members param={param} type={type} values={value} scope={scope} />
  const unit = amountUnit(scope.token, scope.entryName, param)
  // An unnamed result takes its meaning from its function: `deadline()`.
  const named = param.name ? param : { ...param, name: scope.entryName }
  const packed = scope.calls < MAX_NESTED_CALLS && innerCalls(scope.entryName, param, value)
  return (
    <div className="min-w-0">
      {!packed && <ScalarValue param={named} value={value} unit={unit} view={scope.view} />}
      {packed ? (
        <PackedCalls calls={packed} full>
          {({ to, data }) => <NestedCall to={to} data={data} calls={scope.calls} />}
        </PackedCalls>
      ) : (
        type.kind === 'bytes' && !type.size && <NestedCall data={value as Hex} calls={scope.calls} />
      )}
    </div>
  )
}

interface MembersProps {
  param: Param
  type: ListType
  values: readonly AbiValue[]
  scope: ValueScope
}

function Members({ param, type, values, scope }: MembersProps): ReactNode {
  const isArray = type.kind === 'array'
  const [limit, setLimit] = useState(isArray ? (ITEMS_AT_FIRST[scope.arrays] ?? 1) : Number.POSITIVE_INFINITY)
  if (values.length === 0) return <span className="data block py-0.75">[]</span>
  const inner = isArray ? { ...scope, arrays: scope.arrays + 1 } : scope
  const hidden = values.length - limit
  return (
    <div className="min-w-0 border-line border-l pl-2.5">
      {values.slice(0, limit).map((value, index) => {
        const member = memberParam(param, type, index)
        return (
          <ValueRow key={index} label={isArray || !member.name ? `[${index}]` : visibleText(member.name)}>
            <ValueTree param={member} value={value} scope={inner} />
          </ValueRow>
        )
      })}
      {hidden > 0 && (
        <ShowMore onClick={() => setLimit(limit + ITEMS_PER_CLICK)}>
          Show {Math.min(hidden, ITEMS_PER_CLICK)} more of {counted(values.length, 'item')}
        </ShowMore>
      )}
    </div>
  )
}

/** The value moves under its label when the two do not fit side by side. */
export function ValueRow({
  label,
  title,
  children,
}: {
  label: string
  title?: string
  children: ReactNode
}): ReactNode {
  return (
    <div className="flex min-w-0 flex-1 flex-wrap items-start gap-x-3">
      {label && (
        <span title={title} className="wrap-anywhere py-0.75 font-sans text-muted text-xs">
          {label}{' '}
        </span>
      )}
      <div className="min-w-0 flex-[1_1_13rem]">{children}</div>
    </div>
  )
}

interface NestedCallProps {
  data: Hex
  /** Where the bytes are sent, if that is known. Otherwise any reading is a guess, and no token's units apply. */
  to?: Address
  calls?: number
}

/** The call that these bytes spell, if a known ABI has its selector and fits them. */
export function NestedCall({ data, to, calls = 0 }: NestedCallProps): ReactNode {
  const known = useKnownAbis()
  const token = useTokenUnit(to)
  const call = useMemo(
    () => (data.length >= 10 && calls < MAX_NESTED_CALLS ? nameCall(known.forAddress(to), data) : undefined),
    [known, to, data, calls],
  )
  if (!call)
    return (
      to && (
        <span className="data">
          <FoldedText text={data} />
        </span>
      )
    )
  const { fn, values } = call
  const scope = { entryName: fn.name, token, arrays: 1, calls: calls + 1 }
  return (
    <div className="my-1 min-w-0 well px-2.5 py-1">
      <p className="font-sans text-muted text-xs">
        Decodes as a call to <span className="data text-ink">{visibleText(fn.signature)}</span>
        {fn.isGuessed && <GuessMark />}
      </p>
      {fn.inputs.map((input, index) => (
        <ValueRow key={index} label={visibleText(input.name) || `[${index}]`}>
          <ValueTree param={input} value={values[index] ?? ''} scope={scope} />
        </ValueRow>
      ))}
    </div>
  )
}
