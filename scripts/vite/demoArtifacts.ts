import type { Plugin } from 'vite'
import { compileDemo, demoSource } from '../compileDemo.ts'

const MODULES = new Map<string, () => object>([
  ['\0virtual:demo-artifacts', compileDemo],
  ['\0virtual:demo-source', demoSource],
])

/** The compiled demo contracts and their source as modules, so that no bytecode is checked in. */
export function demoArtifacts(): Plugin {
  return {
    name: 'demo-artifacts',
    resolveId: (id) => (MODULES.has(`\0${id}`) ? `\0${id}` : undefined),
    load(id) {
      const content = MODULES.get(id)?.()
      return content && `export default JSON.parse(${JSON.stringify(JSON.stringify(content))})`
    },
  }
}
