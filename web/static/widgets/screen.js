// The sizes of screen that scripts tell apart. styles/narrow.css has the same queries.

/** From this width, the sheet list lies beside the drawing and not over it. */
export const wide = matchMedia("(width >= 1000px)");

/** A desktop has room for panels and legends from the start. A tablet or a phone opens on the drawing alone. */
export const roomy = matchMedia("(width >= 1200px) and (not (pointer: coarse))");
