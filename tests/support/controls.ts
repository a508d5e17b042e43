export const button = (scope, name) => scope.getByRole('button', { name, exact: true })
export const press = (scope, name) => button(scope, name).click()
export const field = (scope, name) => scope.getByRole('textbox', { name, exact: true })

/** Opens a menu and chooses from it. */
export async function pick(page, trigger, item) {
  await trigger.click()
  await page.getByRole('menuitem', { name: item }).click()
}
