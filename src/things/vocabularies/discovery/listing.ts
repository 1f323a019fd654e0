import type { Fault } from "../../../base/findings/finding.js";
import { asArray, isObject, type Json, type JsonObject } from "../../../base/json/json.js";
import { Setup } from "../../setup/setup.js";
import { Spelling } from "../../structure/spelling.js";
import { walk } from "../../structure/walk.js";

/** A page of a directory's listing is no document of its own. It is read as the array of its members. */
export const LISTING = { type: "ThingCollection", members: "members", next: "next", total: "total" } as const;

const NAMESPACE = "https://www.w3.org/2022/wot/discovery-ontology#";
const TYPE = new RegExp(`^(discovery:|https://www\\.w3\\.org/2022/wot/discovery(-ontology)?#)?${LISTING.type}$`);

export function isListing(value: Json | undefined): value is JsonObject {
  return isObject(value) && asArray(value["@type"]).some((type) => typeof type === "string" && TYPE.test(type));
}

/** For a function that takes one document and is given a listing. */
export function listingFault(): Fault {
  return {
    severity: "error",
    rule: "td-class-type",
    message: `This is a ${LISTING.type}, which holds any number of Thing Descriptions.`,
    pointer: "",
    hint: `Give each of its "${LISTING.members}" by itself. The commands validate and expand do that for you.`,
  };
}

/** What is wrong with a listing apart from its members. */
export function envelopeFaults(setup: Setup, envelope: JsonObject): Fault[] {
  const layouts = setup.layouts("td");
  const definition = setup.model.classes.find(({ iri }) => iri === NAMESPACE + LISTING.type);
  const spelling = Spelling.inline(setup.model, undefined);
  const faults = definition ? walk(layouts, spelling, envelope, definition.iri, setup.limits.findings).faults : [];
  if (envelope[LISTING.members] !== undefined) return faults;
  const message = `This ${LISTING.type} has no "${LISTING.members}", so nothing was checked.`;
  return [...faults, { severity: "warning", rule: "discovery-vocab-members--ThingCollection", message, pointer: "" }];
}

/** A directory gives an `id` to each description that came without one. */
export function memberFaults(member: Json): Fault[] {
  if (!isObject(member) || (member.id ?? member["@id"]) !== undefined) return [];
  const message = 'A description that a directory serves should have an "id".';
  return [{ severity: "warning", rule: "tdd-anonymous-td-identifier", message, pointer: "" }];
}
