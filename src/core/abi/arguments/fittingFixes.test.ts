import { expect, test } from 'vitest'
import { ethereum, withToken } from '../../../../tests/support/grammar'
import { parseParams } from '../serialization/signature'
import { fittingFixes } from './fittingFixes'
import { parseArgument } from './parseArgument'

const usdc = withToken('USDC')

test.each([
  ['uint256 value', '12.5', usdc, ['12.5 USDC']],
  ['uint256', '12.5', usdc, ['12.5 USDC']],
  ['(address to, uint256 amount)[] rows', '[(address(0), 12.5)]', usdc, ['12.5 USDC']],
  ['uint256 value', '0.0000001', usdc, []],
  ['uint256 deadline', '12.5', usdc, []],
  ['uint8 level', '12.5', ethereum, []],
  ['uint256 amount', '12.5', ethereum, ['12.5 ETH', '12.5 gwei']],
])('%s holding %s is offered only units that fit', (type, text, context, offered) => {
  const [param] = parseParams(type)
  const [problem] = parseArgument(param, text, context).problems
  expect(fittingFixes(param, problem, 'transfer', context).map((fix) => fix.text)).toEqual(offered)
})
