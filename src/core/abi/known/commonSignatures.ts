/** The bundled signatures by selector, loaded on demand. */
export async function loadCommonSignatures(): Promise<Readonly<Record<string, string>>> {
  return (await import('../../../../contracts-abi/signatures.json')).default
}
