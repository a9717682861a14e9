// The figure alone on the screen, enlarged to be read from the back of a hall.
import { nothing } from "lit";
import { iconButton } from "./parts.js";

/** The figure is laid out as if the screen were about this large, and then scaled to fill it. */
const LAYOUT = { width: 1120, height: 630 };

export function fitToScreen({ currentTarget }: Event): void {
  const frame = currentTarget as HTMLElement;
  const { width, height } = frame.ownerDocument.defaultView?.screen ?? LAYOUT;
  const scale = Math.max(1, Math.min(width / LAYOUT.width, height / LAYOUT.height));
  frame.classList.remove("blank");
  frame.style.setProperty("--adabbnc-scale", frame.matches(":fullscreen") ? `${scale}` : null);
}

function toggle({ currentTarget }: Event): void {
  const frame = (currentTarget as Element).closest(".frame") as HTMLElement;
  const change = frame.matches(":fullscreen") ? frame.ownerDocument.exitFullscreen() : frame.requestFullscreen();
  // A browser that refuses has told its user why.
  change.catch(() => {});
}

/** An iPhone has no full screen for elements, and an iframe has none unless it is allowed. */
export function fullScreenButton(): unknown {
  if (!document.fullscreenEnabled) return nothing;
  return iconButton("Full screen", "M1 5V1h4M9 1h4v4M13 9v4H9M5 13H1V9", toggle);
}
