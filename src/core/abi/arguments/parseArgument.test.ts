import { existsSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import cases from '../../../../tests/cases/arguments.json'
import { anyParam, anyTypedValue } from '../../../../tests/support/abiArbitraries'
import { A, ethereum, plain, withToken } from '../../../../tests/support/grammar'
import { decodeParams } from '../codec/decode'
import { encodeParams } from '../codec/encode'
import { formatValue } from '../codec/formatValue'
import { parseParams } from '../serialization/signature'
import { isListType } from '../types'
import { draftToRows, draftToText } from './draft'
import { parseArgument } from './parseArgument'

describe('the sample cases', () => {
  test.each(cases.filter((row) => !row.error))('$type $text', ({ type, text, value, encoded }) => {
    const params = parseParams(type)
    const result = parseArgument(params[0], text, ethereum)
    expect(plain(result.value)).toEqual(value)
    expect(encodeParams(params, [result.value])).toBe(encoded)
  })

  test('each refusal conveys its cause', async () => {
    const lines = cases
      .filter((row) => row.error)
      .map(({ type, text, error }) => {
        const [{ message, fixes }] = parseArgument(parseParams(type)[0], text, ethereum).problems
        const offers = fixes.map((fix) => ` [${fix.label}]`).join('')
        return `${type} ${text}\n  wanted: ${error}\n  says:   ${message}${offers}\n`
      })
    await expect(lines.join('')).toMatchFileSnapshot('../../../../tests/cases/argument-messages.txt')
  })
})

const vectorFile = new URL('../../../../../shared/vectors/ethers-abi.json', import.meta.url)
test('the ethers vectors go from text to bytes and back', ({ skip }) => {
  skip(!existsSync(vectorFile), 'the third-party vectors are not at ../shared/vectors')
  const vectors = JSON.parse(readFileSync(vectorFile, 'utf8'))
  expect(vectors).toHaveLength(1024)
  for (const { type, value, encoded } of vectors) {
    const params = parseParams(type)
    const parsed = parseArgument(params[0], typeof value === 'string' ? value : JSON.stringify(value), ethereum)
    expect(encodeParams(params, [parsed.value]), type).toBe(encoded)
    const [decoded] = decodeParams(params, encoded)
    expect(decoded, type).toEqual(parsed.value)
    expect(parseArgument(params[0], formatValue(params[0].type, decoded), ethereum), type).toEqual(parsed)
  }
})

describe('for any type', () => {
  const seeded = { seed: 3, numRuns: 1500 }

  test('format, parse, encode and decode lose nothing, as text or as rows', () => {
    const property = fc.property(anyTypedValue, ([param, value]) => {
      const text = formatValue(param.type, value)
      const rows = isListType(param.type) ? draftToRows(param.type, text, param) : text
      for (const draft of [text, rows, draftToText(param, rows)]) {
        expect(parseArgument(param, draft, ethereum)).toEqual({ ok: true, value })
      }
      expect(decodeParams([param], encodeParams([param], [value]))).toEqual([value])
    })
    fc.assert(property, seeded)
  })

  const pieces = [...'[](){},;:"\'\\ \t\n.-_e019', '0x', '**', 'ether', 'max', 'true', 'a', A, '\ud800', '000']
  const anyText = fc.oneof(fc.string({ unit: fc.constantFrom(...pieces) }), fc.string({ unit: 'binary' }))

  test('any text gives a value that encodes, or a problem in words', () => {
    const property = fc.property(anyParam, anyText, (param, text) => {
      const result = parseArgument(param, text, withToken('a'))
      if (result.ok) expect(decodeParams([param], encodeParams([param], [result.value]))).toEqual([result.value])
      else expect(result.problems[0].message).toMatch(/\w+ \w+/)
    })
    fc.assert(property, { ...seeded, numRuns: 10_000 })
  })

  test('rows of any text, right or wrong, mean the same as their text', () => {
    const types = ['uint256[]', 'string[]', 'bytes[]', 'address[]', 'uint8[][]', 'string[][]']
    const property = fc.property(fc.constantFrom(...types), fc.array(anyText, { maxLength: 3 }), (type, rows) => {
      const [param] = parseParams(type)
      const [fromRows, fromText] = [rows, draftToText(param, rows)].map((draft) =>
        parseArgument(param, draft, ethereum),
      )
      expect([fromText.ok, fromText.value]).toEqual([fromRows.ok, fromRows.value])
    })
    fc.assert(property, { ...seeded, numRuns: 5000 })
  })
})
