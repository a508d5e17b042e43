/** Focuses an element that is no control, without leaving it focusable afterwards. False if it cannot take the focus. */
function holdFocus(element: Node | null | undefined): boolean {
  // Never a control: a key that is still down would press it.
  if (!(element instanceof HTMLElement) || element.tabIndex >= 0 || element === document.body) return false
  const isLent = !element.hasAttribute('tabindex')
  if (isLent) element.tabIndex = -1
  element.focus({ preventScroll: true })
  const isHeld = document.activeElement === element
  if (!isLent) return isHeld
  const giveBack = (): void => element.removeAttribute('tabindex')
  if (isHeld) element.addEventListener('blur', giveBack, { once: true })
  else giveBack()
  return isHeld
}

/**
 * Many buttons vanish when pressed, and the focus would fall to the top of the page with them. This moves it to
 * whatever took the button's place, or else to what stood before or around it.
 */
export function keepFocus(): void {
  let focused: Node | undefined
  const observer = new MutationObserver((records) => {
    if (!focused || focused.isConnected || document.activeElement !== document.body) return
    const lost = focused
    const removal = records.find(({ removedNodes }) => [...removedNodes].some((node) => node.contains(lost)))
    if (!removal) return
    const { previousSibling, target } = removal
    const successor = previousSibling ? previousSibling.nextSibling : target.firstChild
    ;[successor, previousSibling, target].some(holdFocus)
  })
  document.addEventListener('focusin', ({ target }) => {
    focused = target as Node
    observer.disconnect()
    for (let parent = focused.parentNode; parent; parent = parent.parentNode)
      observer.observe(parent, { childList: true })
  })
}
