import type { Fault } from "../../base/findings/finding.js";
import type { JsonObject } from "../../base/json/json.js";
import type { Setup } from "../setup/setup.js";
import type { Budget } from "../thing-models/budget.js";
import type { ResolvedModel } from "../thing-models/resolve.js";
import type { PlacedFault } from "../thing-models/traced.js";
import type { Composed } from "./fold.js";
import type { Forms } from "./forms.js";
import type { Filler } from "./placeholders.js";

/** The rules that several steps report under. */
export const NOT_CARRIED = "tm-not-carried";
export const COMPLETED = "tm-completed";
export const FORMS_UNFIT = "tm-forms-unfit";
export const IDENTITY = "tm-identity";

/** What the steps of one instantiation share. */
export interface Work {
  setup: Setup;
  filler: Filler;
  budget: Budget;
  forms: Forms;
  /** What the steps have to say of places in the models. */
  remarks: PlacedFault[];
}

/** One description that has been made, and has yet to be judged. */
export interface Draft {
  /** Its large integers are stand-ins. */
  td: JsonObject;
  model: ResolvedModel;
  composed: Composed;
  /** The pointers of the optional members that were left out. */
  omitted: string[];
  /** What the steps have to say of places in it. */
  faults: Fault[];
  /** For one of several linked descriptions: its name, and the address that the others know it by. */
  linked?: { name: string; href: string };
  /** The description that it is an item of. */
  parent?: Draft;
}
