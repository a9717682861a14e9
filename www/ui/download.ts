export function download(name: string, content: Blob | string, type = "text/plain"): void {
  // Excel reads a CSV file as UTF-8 only if it begins with a byte-order mark.
  const needsMark = type === "text/csv" && /\P{ASCII}/u.test(content as string);
  const href = URL.createObjectURL(new Blob([needsMark ? "\ufeff" : "", content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
