import type { ReactNode } from 'react'
import { useLinkParam } from '@/hooks/useLink'
import { setLinkParams } from '@/store/location'
import { Page } from '@/ui/Page'
import { Segmented } from '@/ui/Segmented'
import { Create2Tool, CreateTool } from './AddressTools'
import { DecodeTool } from './DecodeTool'
import { EncodeTool } from './EncodeTool'
import { HashTool } from './HashTool'
import { SelectorTool } from './SelectorTool'
import { UnitsTool } from './UnitsTool'

const TOOLS = [
  {
    value: 'selector',
    label: 'Selector',
    Tool: SelectorTool,
    about: 'Selectors, event topics and the ERC-165 interface id.',
  },
  { value: 'keccak256', label: 'keccak256', Tool: HashTool, about: 'Hash text or bytes. To hash values, use Encode.' },
  { value: 'encode', label: 'Encode', Tool: EncodeTool, about: 'Turn values or a call into bytes, and hash them.' },
  { value: 'decode', label: 'Decode', Tool: DecodeTool, about: 'Read calldata, a result, a revert or packed bytes.' },
  { value: 'units', label: 'Units', Tool: UnitsTool, about: 'One amount in every unit, with nothing rounded.' },
  { value: 'create', label: 'CREATE', Tool: CreateTool, about: 'The address that a deployer’s nonce gives.' },
  { value: 'create2', label: 'CREATE2', Tool: Create2Tool, about: 'The address that a salt and creation code give.' },
] as const

export function ToolsScreen(): ReactNode {
  const chosen = useLinkParam('tool')
  const { value, label, about, Tool } = TOOLS.find((tool) => tool.value === chosen) ?? TOOLS[0]
  return (
    <Page title="Tools" intro="Worked out in this page, as you type.">
      <div className="grid grid-cols-1 gap-3">
        <Segmented<string> label="Tool" options={TOOLS} value={value} onChange={(tool) => setLinkParams({ tool })} />
        <form
          aria-label={label}
          noValidate
          onSubmit={(event) => event.preventDefault()}
          className="card grid grid-cols-1 gap-3 p-4"
        >
          <h2 className="font-semibold">{about}</h2>
          <Tool />
        </form>
      </div>
    </Page>
  )
}
