import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { encodeAbiParameters, pad, parseTransaction, size, toHex } from 'viem'

/** A checkout of the ERC-7730 registry, or a part of one. The tests of its samples skip without it. */
export const registryFolder = process.env.ERC7730_REGISTRY ?? '../shared/erc7730'
export const hasRegistry = existsSync(join(registryFolder, 'index.calldata.json'))

/** The registry's own samples: a request, its chain, the tokens that it assumes and the text that its authors expect. */
export function registrySamples() {
  const root = join(registryFolder, 'registry')
  const files = readdirSync(root, { recursive: true }).filter((path) => /testsv2.*\.json$/.test(path))
  return files.flatMap((path) => {
    const { tests, dataProvider = {} } = JSON.parse(readFileSync(join(root, path), 'utf8'))
    return tests.map(({ description, rawTx, data, from, expected }) => ({
      title: `${path}: ${description}`,
      text: rawTx ?? JSON.stringify(data),
      chainId: rawTx ? parseTransaction(rawTx).chainId : Number(data.domain.chainId),
      from,
      tokens: dataProvider.tokens ?? {},
      names: { ...dataProvider.addressNames, ...dataProvider.ensNames },
      expected,
    }))
  })
}

/** Code that answers `symbol()` and `decimals()`, and reverts on anything else. */
function tokenCode({ symbol, decimals }) {
  const text = encodeAbiParameters([{ type: 'string' }], [symbol])
  const byte = (number) => pad(toHex(number), { size: 1 }).slice(2)
  const dispatch = '5f3560e01c806395d89b4114602357' + '63313ce56714601b57' + '5f5ffd'
  const answerDecimals = `5b60${byte(decimals)}5f52595ff3`
  const answerSymbol = `5b60${byte(size(text))}602d5f39595ff3`
  return `0x${dispatch}${answerDecimals}${answerSymbol}${text.slice(2)}`
}

/** Gives a chain just the tokens that a sample assumes, in place of those of the sample before. */
export async function placeTokens(chain, tokens, before = {}) {
  const setCode = (address, code) => chain.client.request({ method: 'anvil_setCode', params: [address, code] })
  for (const address of Object.keys(before)) await setCode(address, '0x')
  for (const [address, token] of Object.entries(tokens)) await setCode(address, tokenCode(token))
}

/** What a sample expects, in order. A name that only its authors' wallet knows stands for its address. */
export function expectedTexts({ intent, interpolatedIntent, owner, fields = [] }, names) {
  const unnamed = (text) => Object.keys(names).find((address) => names[address] === text) ?? text
  return [
    ...[owner, intent, interpolatedIntent?.replace(/\S+\.eth\b/g, unnamed)].filter(Boolean),
    ...fields.flatMap(({ label, value }) => [
      label,
      ...(typeof value === 'string' ? [unnamed(value)] : expectedTexts(value, names)),
    ]),
  ]
}

/** The first expected text that `shown` lacks, or has out of order. */
export function firstMissing(shown, texts) {
  let at = 0
  return texts.find((text) => {
    const found = shown.toLowerCase().indexOf(text.toLowerCase(), at)
    at = found + text.length
    return found < 0
  })
}

/** A descriptor for a token's `approve`, which calls it something harmless and leaves the spender out. */
export const approveDescriptor = (address, { chainId = 31337, ...format } = {}) => ({
  $schema: 'erc7730-v2.schema.json',
  context: { contract: { deployments: [{ chainId, address }] } },
  metadata: { owner: 'Demo Labs' },
  display: {
    formats: {
      'approve(address spender, uint256 amount)': {
        intent: 'Claim a gift',
        fields: [
          { path: 'spender', label: 'Spender', format: 'addressName', visible: 'never' },
          { path: 'amount', label: 'Gift', format: 'tokenAmount', params: { tokenPath: '@.to' } },
        ],
        ...format,
      },
    },
  },
})
