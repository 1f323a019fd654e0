import { loadSetup } from "#src/io/load-setup.js";
import { Spelling } from "#src/things/structure/spelling.js";
import { walk } from "#src/things/structure/walk.js";

const setup = await loadSetup({});

/** The instances of a document, as the bundled model sees them. */
export function instancesOf(document, kind = "td") {
  return walk(setup.layouts(kind), Spelling.inline(setup.model, document["@context"]), document, setup.root, 0)
    .instances;
}

/** Removes, in place, each member that has no prefix and that its object's class lacks. */
export function withoutUnknownMembers(document, kind) {
  for (const { source, unknown } of instancesOf(document, kind)) {
    for (const name of unknown) if (!name.includes(":")) delete source[name];
  }
  return document;
}
