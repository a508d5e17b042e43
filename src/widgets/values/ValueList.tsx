import { Check, Eye } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { formatValue } from '@/core/abi/codec/formatValue'
import type { AbiValue, Param } from '@/core/abi/model'
import { typeName } from '@/core/abi/typeName'
import type { Unit } from '@/core/abi/units'
import { gweiOn } from '@/core/abi/units'
import { visibleText } from '@/core/lib/visibleText'
import { useNetwork } from '@/hooks/useNetwork'
import { CopyButton } from '@/ui/CopyButton'
import { IconButton } from '@/ui/IconButton'
import { Menu, MenuItem } from '@/ui/Menu'
import { CompactValues, type ValuesProps } from './CompactValues'
import { ValueRow, ValueTree } from './ValueTree'
import { viewsFor } from './views'

/** Decoded values, wherever they are shown. `compact` is a cheap single line, for the rows of a table. */
export function ValueList({ compact, ...props }: ValuesProps & { compact?: boolean }): ReactNode {
  if (compact) return <CompactValues {...props} />
  const { params, values, entryName = '', token } = props
  return (
    <div className="grid min-w-0 grid-cols-1">
      {params.map((param, index) => (
        <TopValue
          key={index}
          label={visibleText(param.name) || (params.length > 1 ? `[${index}]` : '')}
          param={param}
          value={values[index] ?? ''}
          entryName={entryName}
          token={token}
        />
      ))}
    </div>
  )
}

interface TopValueProps {
  label: string
  param: Param
  value: AbiValue
  entryName: string
  token: Unit | undefined
}

const USUAL = 'Automatic'

function TopValue({ label, param, value, entryName, token }: TopValueProps): ReactNode {
  const { currency, addressFormat } = useNetwork()
  const [chosen, setChosen] = useState(USUAL)

  const units = [...(token ? [token] : []), currency, ...gweiOn(currency)]
  const views = viewsFor(param.type, units)
  const view = views.find((each) => each.label === chosen)
  return (
    <div className="flex min-w-0 items-start">
      <ValueRow label={label} title={typeName(param.type)}>
        <ValueTree param={param} value={value} scope={{ entryName, token, view, arrays: 0, calls: 0 }} />
      </ValueRow>
      {views.length > 0 && (
        <Menu trigger={<IconButton icon={Eye} label="Show as" />}>
          {[...new Set([USUAL, ...views.map((each) => each.label)])].map((each) => (
            <MenuItem key={each} onSelect={() => setChosen(each)}>
              <span className="flex-1">{each}</span>
              {each === chosen && <Check aria-hidden className="size-3.5 text-accent" />}
            </MenuItem>
          ))}
        </Menu>
      )}
      {param.type.kind !== 'address' && (
        <CopyButton label="Copy result" text={() => formatValue(param.type, value, addressFormat)} />
      )}
    </div>
  )
}
