// How a figure shares the keyboard and the pointer with the page around it.

/** Closes the open menus, except those listed, and says whether there were any. */
export function closeMenus(root: ParentNode, except: EventTarget[] = []): boolean {
  const open = [...root.querySelectorAll<HTMLDetailsElement>(".menu[open]")];
  const closing = open.filter((menu) => !except.includes(menu));
  for (const menu of closing) menu.open = false;
  return closing.length > 0;
}

/** Keys pressed in the figure are not the host's, but for a clicker's. Escape closes a menu, or else hands the keys back. */
export function keepKeysInside(figure: HTMLElement): void {
  for (const type of ["keydown", "keyup", "keypress"])
    figure.addEventListener(type, (event) => /^Page/.test((event as KeyboardEvent).key) || event.stopPropagation());
  figure.addEventListener("keydown", ({ key }) => {
    const root = figure.shadowRoot;
    if (key !== "Escape" || !root) return;
    const summary = root.querySelector<HTMLElement>(".menu[open] summary");
    if (closeMenus(root)) summary?.focus();
    else (root.activeElement as HTMLElement | null)?.blur();
  });
}
