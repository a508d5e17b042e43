import { formatValue } from '../../src/core/abi/codec/formatValue'
import { integerReading } from '../../src/core/abi/codec/readings'
import type { AbiValue } from '../../src/core/abi/model'
import { amountUnit } from '../../src/core/abi/units'
import { describeNoData, isReadFailure } from '../../src/core/chain/describeRead'
import { failureText } from '../../src/core/chain/failureText'
import { gatewaysWanted } from '../../src/core/chain/offchain'
import { readFunction } from '../../src/core/chain/readFunction'
import { InputError } from '../../src/core/contract/readInput'
import { abisOf } from '../../src/core/explain/abisOf'
import { namedValues } from '../../src/core/explain/namedValues'
import type { ReadReport } from '../../src/core/library/commandJson'
import type { Flags } from './flags'
import { markAssumed } from './markAssumed'
import { type OpenCall, openCall } from './openCall'
import { failureNotes } from './openContract'
import type { Report } from './report'
import type { Line } from './terminal'

function valueLines({ fn, token, network }: OpenCall, values: readonly AbiValue[]): Line[] {
  return fn.outputs.map((param, index) => {
    const value = values[index] ?? ''
    const reading = typeof value === 'bigint' && integerReading(param, value, amountUnit(token, fn.name, param))
    const text = formatValue(param.type, value, network.addressFormat)
    return [param.name && ['dim', `${param.name}: `], text, reading ? ['dim', ` (${reading})`] : '']
  })
}

export async function read(args: readonly string[], flags: Flags): Promise<Report<ReadReport>> {
  const opened = await openCall(args, flags, { isTraced: false })
  return markAssumed(opened, await readReport(opened, flags.gateway?.split(',')))
}

async function readReport(opened: OpenCall, gateways?: readonly string[]): Promise<Report<ReadReport>> {
  const { network, contract, call, fn, block, assumed } = opened
  const result = await readFunction(assumed?.rpc ?? network.rpc, call, fn.outputs, block, { gateways })
  const notes = [...failureNotes(contract), ...(fn.isGuessed ? [`${fn.signature} is a guess from the bytecode.`] : [])]

  function report(
    status: ReadReport['status'],
    fields: Pick<ReadReport, 'output' | 'returned' | 'reason'>,
    lines: Line[],
    warning?: string,
  ): Report<ReadReport> {
    const { signature } = fn
    const warnings: ReadReport['warnings'] = warning
      ? [{ kind: 'returnType', severity: 'caution', text: warning, data: { to: call.to, signature } }]
      : []
    return {
      json: { ...call, block, signature, status, ...fields, warnings, notes },
      lines: [
        ...lines,
        ...warnings.map(({ text }): Line => [['yellow', text]]),
        ...notes.map((note): Line => [['dim', note]]),
      ],
      isReverted: status === 'reverted',
      hasWarning: warnings.length > 0,
    }
  }

  switch (result.status) {
    case 'values':
      return report(
        'success',
        { output: result.data, returned: namedValues(fn.outputs, result.values) },
        valueLines(opened, result.values),
        result.note,
      )
    case 'raw':
      if (isReadFailure(result, fn)) throw new InputError(result.cause)
      notes.push(result.cause)
      return report('success', { output: result.data }, [[result.data]])
    case 'empty':
    case 'noCode': {
      const text = describeNoData(result.status, fn, network)
      if (isReadFailure(result, fn)) throw new InputError(text)
      return report('success', { output: '0x', returned: [] }, [[text]])
    }
    default: {
      const [host] = gatewaysWanted(result, call.to, gateways)
      if (host) notes.push(`To ask that server, add --gateway ${[...(gateways ?? []), host].join()}`)
      // The error may be that of another of the project's contracts.
      const project = await opened.openProject()
      const reason = failureText(result, abisOf([contract, ...project]).forAddress(call.to), network.addressFormat)
      return report('reverted', { output: 'data' in result ? result.data : undefined, reason }, [
        [['red', `The call reverts: ${reason}`]],
      ])
    }
  }
}
