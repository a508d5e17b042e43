// The package's main entry leaves its types out of `exports`.
declare module 'evmole' {
  export { contractInfo } from 'evmole/no_tla'
}
