import { expect, test } from 'vitest'
import { readSolidity } from './readSolidity'

const TYPES = `type Qty is uint96; enum Side { Buy, Sell } struct Lot { Qty size; Side side; } uint constant N = 2;
  error Closed(Qty left); interface Pool { struct Key { bytes4 id; } function sync() external; }`

function read(main, others = {}) {
  const files = { 'Types.sol': TYPES, ...others, 'Main.sol': main }
  const { abi, skipped, notes } = readSolidity(Object.entries(files).map(([name, text]) => ({ name, text }))).find(
    ({ name }) => name === 'Main',
  )
  const entries = [...abi.functions, ...abi.errors].map(({ signature }) => signature)
  return [...entries, ...skipped.map(({ reason }) => reason), ...notes]
}

const taking = (imports, params) => `${imports} contract Main { function go(${params}) external {} }`
const ALIASES = 'import {Qty as Q, Side as S, Lot as L, Pool as P, N as M} from "./Types.sol";'
const ALL = 'go(uint96,uint8,(uint96,uint8),address,(bytes4),uint8[2])'
const params = (prefix = '') =>
  `${prefix}Q q, ${prefix}S s, ${prefix}L memory l, ${prefix}P p, ${prefix}P.Key memory k, uint8[${prefix ? 2 : 'M'}] memory m`

test.each([
  ['directly', ALIASES, '', {}],
  ['re-exported by name', 'import {Q, S, L, P, M} from "./A.sol";', '', { 'A.sol': ALIASES }],
  [
    're-exported whole',
    'import "./B.sol";',
    '',
    { 'A.sol': ALIASES, 'B.sol': "import './A.sol'; import './Main.sol';" },
  ],
  ['under import * as', 'import * as X from "lib/A.sol";', 'X.', { 'A.sol': ALIASES }],
  ['under import "x" as', 'import "./A.sol" as X;', 'X.', { 'A.sol': ALIASES }],
  [
    'under a renamed namespace in a namespace',
    'import * as Z from "./C.sol";',
    'Z.Y.',
    { 'A.sol': ALIASES, 'B.sol': 'import "./A.sol" as X;', 'C.sol': 'import {X as Y} from "./B.sol";' },
  ],
  ['from a file that was renamed', 'import {Q, S, L, P, M} from "./A.sol";', '', { 'A (1).sol': ALIASES }],
  [
    'beside an unrelated namesake',
    'import "./A.sol";',
    '',
    { 'A.sol': ALIASES, 'Other.sol': 'contract Q {} type Qty is int8;' },
  ],
])('aliases of every kind of type resolve %s', (_, imports, prefix, others) => {
  expect(read(taking(imports, params(prefix)), others)).toEqual([ALL])
})

test('swapped aliases, bases and errors follow their imports', () => {
  expect(read(taking('import {Qty as Side, Side as Qty} from "./Types.sol";', 'Qty a, Side b'))).toEqual([
    'go(uint8,uint96)',
  ])
  const main = 'import {Base, Shut} from "./A.sol"; contract Main is Base { function go() external { revert Shut(); } }'
  const others = { 'A.sol': 'import {Pool as Base, Closed as Shut} from "./Types.sol";' }
  expect(read(main, others)).toEqual(['go()', 'sync()', 'Closed(uint96)'])
})

test('files of one name are told apart by their folders, or not at all', () => {
  const others = { 'v1/Id.sol': 'type Id is uint8;', 'v2/Id.sol': 'type Id is uint16;' }
  expect(read(taking('import {Id} from "./v2/Id.sol";', 'Id id'), others)).toEqual(['go(uint16)'])
  expect(read(taking('import {Id} from "@x/Id.sol";', 'Id id'), others)).toEqual(['several files declare Id'])
})

test.each([
  ['import {Price} from "./Gone.sol";', 'Price'],
  ['import {Price as IPrice} from "./Gone.sol";', 'IPrice'],
  ['import {Price as Qty} from "./Gone.sol";', 'Qty'],
  ['import {Loop} from "./Main.sol";', 'Loop'],
  ['', 'ID'],
])('a type that may be no contract does not become an address: %s %s', (imports, type) => {
  expect(read(taking(imports, `${type} x`))).toEqual([`the type ${type} is not in the text`])
})

test('an interface that is missing is an address under any alias, with a note', () => {
  expect(read(taking('import {IERC20 as Token} from "./Gone.sol";', 'Token t'))).toEqual([
    'go(address)',
    expect.stringMatching(/^Token is not in the text, and was taken as a contract type/),
  ])
})
