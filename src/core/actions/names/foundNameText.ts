/** A name that the user did not give. Only a `wellKnown` one says who is at an address. */
export interface FoundName {
  source: 'wellKnown' | 'claimed' | 'verified' | 'sameCode'
  text: string
}

/** Written so that no name can pass for a better one, even in plain text. A user's label has no such marks. */
export function foundNameText({ source, text }: FoundName): string {
  return {
    wellKnown: text,
    claimed: `“${text.replace(/[“”]/g, '"')}”`,
    verified: `contract ${text}`,
    sameCode: `like ${text}`,
  }[source]
}
