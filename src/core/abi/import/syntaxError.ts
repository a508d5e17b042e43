import { AbiError } from '../abiError'

export class AbiSyntaxError extends AbiError {
  override name = 'AbiSyntaxError'
  readonly offset: number

  constructor(cause: string, text: string, offset: number) {
    let line = 1
    let lineStart = 0
    for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
      line++
      lineStart = at + 1
    }
    super(`Syntax error at line ${line}, column ${offset - lineStart + 1}: ${cause}.`)
    this.offset = offset
  }
}
