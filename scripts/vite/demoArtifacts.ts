import type { Plugin } from 'vite'
import { compileDemo } from '../compileDemo.ts'

const ID = 'virtual:demo-artifacts'

/** The compiled demo contracts as a module, so that no bytecode is checked in. */
export function demoArtifacts(): Plugin {
  return {
    name: 'demo-artifacts',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    load: (id) =>
      id === `\0${ID}` ? `export default JSON.parse(${JSON.stringify(JSON.stringify(compileDemo()))})` : undefined,
  }
}
