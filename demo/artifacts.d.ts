declare module 'virtual:demo-artifacts' {
  const artifacts: import('./deploy').DemoArtifacts
  export default artifacts
}

declare module 'virtual:demo-source' {
  const buildInfo: unknown
  export default buildInfo
}
