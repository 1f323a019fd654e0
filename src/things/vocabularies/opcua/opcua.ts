import { defined } from "../../../base/collections.js";
import type { VocabularyCode } from "../vocabulary-code.js";
import { uaAccessFlags } from "./rules/access-flags.js";
import { uaAccess } from "./rules/access.js";
import { uaHrefPattern } from "./rules/href-pattern.js";
import { uaHref } from "./rules/href.js";
import { uaNamespaceIndex } from "./rules/namespace-index.js";
import { uaNodeIdUnusual } from "./rules/node-id-unusual.js";
import { uaNodeId } from "./rules/node-id.js";
import { uaOperation } from "./rules/operation.js";
import { uaQualifiedName } from "./rules/qualified-name.js";
import { nodeIdIn, UA_NAMESPACE } from "./terms.js";

export const opcua: VocabularyCode = {
  namespace: UA_NAMESPACE,
  title: "OPC UA",
  rules: [
    uaHref,
    uaHrefPattern,
    uaNodeId,
    uaNodeIdUnusual,
    uaQualifiedName,
    uaNamespaceIndex,
    uaOperation,
    uaAccess,
    uaAccessFlags,
  ],
  describe: ({ target = "" }) => defined({ nodeId: nodeIdIn(target)?.text }),
};
