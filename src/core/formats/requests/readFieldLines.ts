import { fieldError } from '../../abi/typedData/jsonValues'
import { quoted } from '../../lib/words'
import { bareText, leftOut } from './cleanText'
import { type Findings, withFindings } from './findings'

const REFUND = ['safeTxGas', 'baseGas', 'gasPrice', 'gasToken', 'refundReceiver']
const KEYS = [
  ...['to', 'value', 'data', 'nonce', 'chainId'],
  ...['operation', ...REFUND, 'dataGas', 'safe', 'safeAddress', 'safeTxHash'],
  ...['from', 'input', 'gas', 'gasLimit', 'maxFeePerGas', 'maxPriorityFeePerGas'],
]
const KEY_OF = new Map([...KEYS.map((key) => [key.toLowerCase(), key] as const), ['rawdata', 'data']])
const OPERATIONS = [/^(0|call|0 ?\(call\))$/i, /^(1|delegate ?call|1 ?\(delegate ?(call)?\))$/i]
const MAX_LINES = 200

const keyOf = (label: string): string | undefined => KEY_OF.get(label.replace(/[\s_"'*:-]/g, '').toLowerCase())

/** `to: 0x…`, `to=0x…` or `to 0x…`. */
function splitLine(line: string): [key: string | undefined, value: string] {
  for (const separator of [/[:=\t]/, / (?=\S+$)/]) {
    const at = line.slice(0, 40).search(separator)
    const key = at > 0 ? keyOf(line.slice(0, at)) : undefined
    if (key) return [key, line.slice(at + 1)]
  }
  return [keyOf(line), '']
}

/**
 * A transaction's fields as lines: each label before its value, or on the line above it.
 * A message may name a recipient and an amount too, so it takes calldata or a Safe's own field to count.
 */
export function readFieldLines(text: string): ({ value: Record<string, string> } & Findings) | undefined {
  const lines = bareText(text)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
  if (lines.length > MAX_LINES) return undefined
  const value: Record<string, string> = {}
  const others: string[] = []
  let repeated: string | undefined
  for (let at = 0; at < lines.length; at++) {
    const [key, rest] = splitLine(lines[at] ?? '')
    if (!key) others.push(lines[at] ?? '')
    else {
      if (key in value) repeated = key
      value[key] = bareText(rest) || bareText(lines[++at] ?? '')
    }
  }
  const isSafe = 'operation' in value || 'safeTxGas' in value
  if (!value.to?.includes('0x') || !(isSafe || /^0x/.test(value.data ?? value.input ?? ''))) return undefined
  if (repeated) throw fieldError(repeated, 'is given twice. Paste the fields of one transaction.')
  const operation = OPERATIONS.findIndex((spelling) => spelling.test(value.operation ?? ''))
  if (operation >= 0) value.operation = String(operation)
  const missing = isSafe ? ['data', ...REFUND].filter((key) => !(key in value)) : []
  const notes = [
    'It was read from a list of fields, one after another.',
    ...(missing.length > 0
      ? [`The list has no ${missing.map(quoted).join(', ')}. What is missing is taken as zero.`]
      : []),
  ]
  return withFindings({ value, notes }, leftOut(...others))
}
