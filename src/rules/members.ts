import type { Layout, Slot } from "../structure/layout.js";

/** A look-up of the slots that pass a test. It remembers them per layout, since rules ask for every object. */
export function membersWhere(test: (slot: Slot) => boolean): (layout: Layout) => readonly Slot[] {
  const known = new WeakMap<Layout, Slot[]>();
  return (layout) => {
    let slots = known.get(layout);
    if (!slots) known.set(layout, (slots = [...layout.slots.values()].filter(test)));
    return slots;
  };
}
