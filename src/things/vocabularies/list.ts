import { bacnet } from "./bacnet/bacnet.js";
import { coap } from "./coap/coap.js";
import { modbus } from "./modbus/modbus.js";
import { opcua } from "./opcua/opcua.js";
import type { VocabularyCode } from "./vocabulary-code.js";

/** The one place where the core finds the code of vocabularies. */
export const VOCABULARY_CODE: readonly VocabularyCode[] = [opcua, coap, modbus, bacnet];
