declare module 'virtual:demo-artifacts' {
  const artifacts: import('./deploy').DemoArtifacts
  export default artifacts
}
