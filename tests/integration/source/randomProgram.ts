/** Statements that fail only when `n` is `k`. Many share their reason or their shape, for the optimiser to merge. */
const FAILING = [
  (k) => `require(n != ${k}, "same");`,
  (k) => `require(n != ${k}, "reason ${k}");`,
  (k) => `require(n != ${k});`,
  (k) => `require(n != ${k}, Denied());`,
  (k) => `require(n < ${k} || n > ${k}, "same");`,
  (k) => `if (n == ${k}) revert Denied();`,
  (k) => `if (n == ${k}) revert TooLarge(n, ${k});`,
  (k) => `if (n == ${k}) revert("same");`,
  (k) => `if (n == ${k}) revert();`,
  (k) => `assert(n != ${k});`,
  (k) => `total = 1000 / (n ^ ${k});`,
  (k) => `total = (n ^ ${k}) - 1;`,
  (k) => `total = list[n == ${k} ? 9 : 0];`,
  (k) => `assembly ("memory-safe") { if eq(n, ${k}) { revert(0, 0) } }`,
  (k) => `Callee(n == ${k} ? address(99) : address(callee)).refuse(1);`,
  (k) => `callee.refuse(n ^ ${k});`,
]

const HEAD = `// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;
error Denied();
error TooLarge(uint256 given, uint256 most);
contract Callee {
  function refuse(uint256 n) external pure { require(n != 0, "callee"); }
}
contract Random {
  event Reached(uint256 line);
  Callee callee = new Callee();
  uint256[] list = [1];
  uint256 total;`
const IN_CALLEE = { name: 'Callee.refuse', line: 6 }

/**
 * A contract whose statements each fail when their function is given their own line number, and what each of its
 * functions does with a number: `run(n)` gives the stack of the failure, innermost first, or nothing.
 */
export function randomProgram(seed) {
  let state = seed * 7919
  function below(count) {
    state = (state * 48_271) % 2_147_483_647
    return (state >> 4) % count
  }
  // In a small program, more is inlined.
  const size = 2 + (seed % 5)
  const pick = (items) => items[below(items.length)]
  const lines = HEAD.split('\n')
  const write = (text) => lines.push(typeof text === 'string' ? text : text(lines.length + 1))
  const [internals, modifiers] = [[], []]
  const RETURNED = []

  function statement(name, depth, mayReturn) {
    const kind = below(20)
    const here = { name, line: lines.length + 1 }
    if (kind < 3 && depth < 2) {
      const bit = 1 << below(3)
      write(`if (n & ${bit} == 0) {`)
      const then = block(name, depth + 1, mayReturn)
      const otherwise = below(2) ? write('} else {') && block(name, depth + 1, mayReturn) : () => {}
      write('}')
      return (n) => (n & bit ? otherwise(n) : then(n))
    }
    if (kind === 3 && depth === 0) {
      write('for (uint256 i = 0; i < list.length + 1; i++) {')
      const body = block(name, depth + 1, mayReturn)
      write('}')
      return body
    }
    if (kind < 7 && internals.length > 0) {
      const callee = pick(internals)
      write(`${callee.name}(n);`)
      return (n) => callee.run(n)?.concat(here)
    }
    if (kind === 7 && mayReturn) {
      write('if (n % 5 == 0) return;')
      return (n) => (n % 5 === 0 ? RETURNED : undefined)
    }
    if (kind < 10) {
      write(pick([(k) => `emit Reached(${k});`, (k) => `total = n + ${k};`, 'try callee.refuse(0) {} catch {}']))
      return () => {}
    }
    const failing = pick(FAILING)
    write(failing)
    return (n) => (n !== here.line ? undefined : failing === FAILING.at(-1) ? [IN_CALLEE, here] : [here])
  }

  function block(name, depth, mayReturn) {
    const runs = Array.from({ length: 1 + below(depth === 0 && mayReturn ? 6 : 2) }, () =>
      statement(name, depth, mayReturn),
    )
    return (n) => runs.reduce((end, run) => end ?? run(n), undefined)
  }

  function addModifier(name) {
    write(`modifier ${name}(uint256 n) {`)
    const before = block(`Random.${name}`, 1, false)
    write('_;')
    const after = below(2) ? block(`Random.${name}`, 1, false) : () => {}
    write('}')
    modifiers.push({ name, before, after })
  }

  function addFunction(name, visibility) {
    const modifier = below(3) === 0 ? pick(modifiers) : undefined
    const header = { name: `Random.${name}`, line: lines.length + 1 }
    write(`function ${name}(uint256 n) ${visibility} ${modifier ? `${modifier.name}(n) ` : ''}{`)
    const body = block(header.name, 0, true)
    write('}')
    function run(n) {
      const end = modifier?.before(n)?.concat(header) ?? body(n)
      return end && end !== RETURNED ? end : modifier?.after(n)?.concat(header)
    }
    return { name, run }
  }

  for (let index = 0; index < size; index++) {
    internals.push(addFunction(`_inner${index}`, 'internal'))
    if (index % 3 === 0) addModifier(`guard${index}`)
  }
  const functions = Array.from({ length: size }, (_, index) => addFunction(`outer${index}`, 'external'))
  write('}')
  const failures = functions.flatMap(({ name, run }) =>
    lines.flatMap((_, n) => (run(n) ? { name, n, stack: run(n) } : [])),
  )
  return { content: lines.join('\n'), failures }
}
