import { expect, test } from 'vitest'
import { CallGraph } from '../source/callGraph'
import { parseFile } from '../source/parsedFile'
import { routeTo, statementsAhead } from './reachableStatements'

test('a route through overloads that call each other ends at the last call that is certain', () => {
  const content = `contract A {
    function start() public { f(); }
    function f() internal { f(1); }
    function f(uint a) internal { f(a, true); }
    function f(bool b) internal { f(1, b); }
    function f(uint a, bool b) internal { target(); }
    function target() internal {}
  }`
  const file = { path: 'A.sol', content }
  const graph = new CallGraph({ name: 'A', path: file.path, files: [file] })
  const { definitions } = parseFile(file)
  const route = routeTo(definitions.at(-1), statementsAhead({ definition: definitions[0] }, graph), graph)
  expect([route.definition.name, route.statement.line]).toEqual(['start', 2])
})
