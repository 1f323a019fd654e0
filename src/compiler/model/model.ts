/**
 * The model: all that the sources say, as plain data that survives `JSON.stringify`.
 * Emitters and the validator read this and never a triple. Classes and properties are referred to by IRI.
 */
import type { Location, Severity } from "../../base/findings/finding.js";
import type { RenamedRule } from "../../base/findings/grading.js";
import type { Json, JsonObject } from "../../base/json/json.js";
import type { AssertionUse, Check } from "./check.js";

export type DocumentKind = "td" | "tm";

export interface Model {
  vocabularies: Vocabulary[];
  classes: ClassDef[];
  properties: PropertyDef[];
  individuals: IndividualDef[];
  datatypes: DatatypeDef[];
  checks: Check[];
  /** What meets the assertions that are no table row, condition or check. */
  uses?: AssertionUse[];
  /** The assertions of which only an implementer can say that they are met. */
  manualAssertions?: string[];
  /** The class of a document's root object. Absent if the sources describe no document. */
  root?: string;
  /** What the generated types and schemas call a whole document of each kind. */
  documentNames: Partial<Record<DocumentKind, string>>;
  /** Prefix to namespace: the vocabularies' own, then the others that the sources declare. */
  prefixes: Record<string, string>;
  /** The prefixes that a document may use without declaring them. */
  builtInPrefixes: Record<string, string>;
  /** What the contexts among the sources define, whether or not an ontology does too. Absent if there is none. */
  written?: WrittenContext;
  /** Set by `modelFor`, which narrows the model to one kind of document. */
  kind?: DocumentKind;
}

export interface WrittenContext {
  /** Each name with the IRIs or keywords that it stands for, which scoped contexts may make several. */
  names: { name: string; targets: string[]; at: Location }[];
  prefixes: { name: string; namespace: string; at: Location }[];
}

/** Where a text begins, and how many lines of the file it takes. */
export interface TextPlace {
  at: Location;
  lines: number;
}

/** Text for people, which may hold HTML. */
export interface Passage {
  text: string;
  place: TextPlace;
}

/** What one vocabulary's shapes say for a class's section in a specification. */
export interface Section {
  vocabulary: string;
  /** Its `sh:order` among that vocabulary's sections. */
  order?: number;
  /** It stands above the table, in place of the class's description. */
  introduction?: Passage;
  /** They follow the table. */
  notes: Passage[];
}

/** What every named thing has. Descriptions are as the source wrote them, and may hold HTML and `[[citations]]`. */
export interface Described {
  iri: string;
  /** The prefix of the vocabulary that it belongs to. */
  vocabulary: string;
  label?: string;
  description?: string;
  descriptionPlace?: TextPlace;
  deprecated?: boolean;
  /** The IRIs of what to use instead. */
  replacedBy?: string[];
  /** The version that brought it, if the first context URI does not have it. */
  since?: string;
  /** Everything else that the sources say of it, for its page. */
  annotations: Annotation[];
  at: Location;
}

export interface Annotation {
  property: string;
  /** Text, or an IRI. A person or another unnamed resource is given by its name. */
  value: string;
  isIri?: boolean;
  /** What the sources call the person or other resource that the IRI stands for. */
  name?: string;
  place: TextPlace;
}

export interface Vocabulary extends Described {
  namespace: string;
  /** Other spellings of the namespace that documents may use. */
  alternateNamespaces: string[];
  /** Its terms are written without a prefix in JSON. */
  unprefixed: boolean;
  /** Local names that the namespace has and the sources do not define. */
  otherTerms: string[];
  /** For a protocol binding, the URI schemes of the forms that its defaults apply to. */
  uriSchemes: string[];
  /** Local names from drafts, which are recognised and not checked. */
  draftTerms: string[];
  /** For a protocol binding, the protocol's service for each operation that it maps. */
  services: { operation: string; service: string }[];
  /** For a protocol binding, what the resolved target of each of its forms has to be. `Model.checks` has these too. */
  targets: LiteralType[];
  /** The URLs of its JSON-LD context, which the generated one stands in for. The first is today's. */
  contexts: string[];
  /** Its checks apply only in a document that claims one of these profiles, unless they name their own. */
  profiles: string[];
  /** Its terms have no prefix, and a meaning only in a document that names its own context. */
  ownContext?: boolean;
  /** The assertion that such a term breaks without that context. */
  contextRule?: string;
  /** The generated context has its prefix and none of its terms, so they give the triples of plain JSON-LD. */
  prefixOnly?: boolean;
  /** Member names that earlier versions had, each with those of today. One that is only similar may mean something else. */
  formerNames: { name: string; now: string[]; isOnlySimilar?: boolean }[];
  /** The prefixes of earlier dialects. */
  formerPrefixes: string[];
  renamedRules: RenamedRule[];
}

export interface ClassDef extends Described {
  /** The name in tables, types and schemas: a valid identifier, unique in the model. */
  name: string;
  parents: string[];
  /** The members that it adds or changes. `ModelIndex.members` adds the inherited ones. */
  members: Member[];
  conditions: Condition[];
  /** Groups of member names of which an instance has exactly one. */
  choices: Choice[];
  /** The value of a parent's discriminating member that selects this class. */
  selectedBy?: { member: string; value: string };
  /** It only narrows its parent for one position, as a property's form does. Tables show the parent's name. */
  positional?: boolean;
  /** Protocol bindings extend it. */
  takesBindings?: boolean;
  /** For a class of fixed values: the IRIs of those values. */
  individuals?: string[];
  /** The ontology's own description, where a shape's has taken its place. */
  comment?: Passage;
  sections?: Section[];
  /** Sample instances from `skos:example`. */
  examples: Json[];
}

export interface PropertyDef extends Described {
  kind: "object" | "datatype" | "annotation";
  parents: string[];
  domains: string[];
  ranges: string[];
}

export interface IndividualDef extends Described {
  /** How JSON writes it. */
  name: string;
  types: string[];
  /** Set for a value of `@type` that may stand only on instances of `classes`. */
  tag?: {
    classes: string[];
    only?: DocumentKind;
    /** Every Thing Model has it at its root. */
    marksModel?: boolean;
    /** The tag that replaces it when a model is instantiated. */
    instanceForm?: string;
    rule: string;
  };
}

export interface DatatypeDef extends Described {
  /** Absent if the sources only name it. */
  type?: LiteralType;
  /** A specification may give a datatype a section, as if it were a class with no terms. */
  sections?: Section[];
}

export type Assignment = "mandatory" | "recommended" | "optional" | "forbidden";
export type Container = "single" | "array" | "oneOrArray" | "map" | "languageMap";

/** A term as it stands in one class. */
export interface Member {
  /** The JSON name: `title`, `uav:browseName`, `@type`. */
  name: string;
  /** The property that defines it. */
  property: string;
  /** What the name expands to: an IRI, or a JSON-LD keyword (`@context`, `@id`, `@type`). */
  predicate: string;
  vocabulary: string;
  /** The class that declares it. */
  owner: string;
  /**
   * `own`: a row of the owner's table. `narrowed`: changes an inherited member.
   * `borrowed`: a subclass's member, checked on the owner's other instances too. At the root, also one with no domain.
   */
  origin: "own" | "narrowed" | "borrowed";
  /** The id of its table row, or of the assertion that narrows it. Findings carry it. */
  rule: string;
  description?: string;
  descriptionPlace?: TextPlace;
  /** They follow the description in its row. */
  notes?: Passage[];
  deprecated?: boolean;
  assignment: Assignment;
  /** The assignment holds only through one of the class's conditions or choices. */
  conditional?: boolean;
  /** It is mandatory only in that a check demands it of every instance. */
  isDemandedByCheck?: boolean;
  container: Container;
  /** Bounds on the entries of an array or a map. */
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  /** Its array is a list in RDF, which keeps the order and any repeats. */
  isOrdered?: boolean;
  /** What one value may be: any of these. Never empty. */
  types: ValueType[];
  /** For a map of objects, the property that carries each key in RDF. */
  keyProperty?: string;
  /** For a map or a language map, what each key must be. */
  keyType?: LiteralType;
  /** The first whose test passes applies. */
  defaults: Default[];
  /** Its strings name entries of this map at the document's root. */
  refersTo?: string;
  /** Entries of this map that need no definition. */
  predefined?: JsonObject;
  /** It exists in one kind of document only. */
  only?: DocumentKind;
  /** Values that are allowed and get a warning. */
  deprecatedValues?: Scalar[];
  /** Values as earlier versions spelt them, each with today's. One of `types` is marked `former` and takes them. */
  formerValues?: { value: Scalar; now: Scalar; help?: string }[];
  /** Its strings are compared in lower case. */
  ignoresCase?: boolean;
  /** It is a member only in a document that names its vocabulary's own context. */
  needsContext?: boolean;
  /** The version that brought it, if the first context URI does not have it. */
  since?: string;
  /** In a model, the member imports a definition, which the members beside it patch. */
  imports?: boolean;
  /** In a model, the member marks others: as ones that may be left out, or that never reach a description. */
  marks?: { as: "optional" | "removed"; anyMember: boolean };
  at: Location;
}

export type ValueType = LiteralType | ClassType | NamedType | JsonType | ContextType;

export interface LiteralType {
  kind: "literal";
  json: "string" | "boolean" | "integer" | "number";
  /** The XSD datatype, or `rdf:langString` for text in the document's language. */
  datatype: string;
  /** The datatype of a vocabulary that it comes from, if any. */
  definedBy?: string;
  /** What messages call a value that fits the pattern: "a NodeId". */
  expected?: string;
  /** A closed list. */
  values?: Scalar[];
  /** An open list: values that tables show. */
  examples?: Scalar[];
  /** Further values in use, which tables do not show. */
  otherValues?: Scalar[];
  /** Its values are outdated spellings: accepted, and never shown or offered. */
  former?: boolean;
  /** A JavaScript regular expression, valid with and without the `u` flag. Not anchored unless it says so. */
  pattern?: string;
  /** The pattern as its source wrote it, where spelling out its classes of characters has made it unreadable. */
  writtenPattern?: string;
  minLength?: number;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  /** How grave a value off the list, pattern or bounds is. An error unless stated. */
  severity?: Severity;
  /** The rule that such a value breaks, if not the member's. In a language map, also a value that is no string. */
  rule?: string;
}

/** A JSON object that is an instance of a class. */
export interface ClassType {
  kind: "class";
  class: string;
}

/** A string that stands for an IRI: an operation, or the value of a discriminator. */
export interface NamedType {
  kind: "named";
  values: NamedValue[];
  /** Any `prefix:name` is allowed besides. */
  extensible?: boolean;
  /** The values are subclasses of the member's owner, and choose among them. */
  discriminates?: boolean;
  /** The rule that a value off the list breaks, if not the member's. */
  rule?: string;
}

export interface NamedValue {
  name: string;
  iri: string;
  /** Other spellings that the validator accepts. */
  aliases?: string[];
  /** What other formats call it, which is no valid spelling. */
  similarNames?: string[];
}

/** Any JSON value, kept whole. */
export interface JsonType {
  kind: "json";
}

/** The value of `@context`. */
export interface ContextType {
  kind: "context";
  /** The context URIs that the generated context stands in for, oldest first. */
  uris: string[];
  /** Those that a later file has replaced. They are still known, and no longer enough. */
  formerUris?: string[];
}

export type Scalar = string | number | boolean;

/** A statement about the members of one object, which are given by JSON name. */
export type Test =
  /** At least one of them is there. */
  | { kind: "present"; members: string[] }
  /** None of them is there. */
  | { kind: "absent"; members: string[] }
  /** The member has at least one of the values. */
  | { kind: "value"; member: string; values: Scalar[] }
  /** The member has a string that is none of `except`. */
  | { kind: "names"; member: string; except: string[] };

export interface Condition {
  /** Absent if `then` always has to hold. */
  when?: Test;
  then: Test;
  rule: string;
  severity: Severity;
  vocabulary: string;
  description?: string;
  only?: DocumentKind;
  at: Location;
}

export interface Choice {
  members: string[];
  /** An instance may also have none of them, as in a Thing Model. */
  optional?: boolean;
  rule: string;
  vocabulary: string;
  at: Location;
}

export interface Default {
  /** The default, unless it is taken `from` a member of the object that holds this one. */
  value?: Json;
  from?: string;
  when?: Test;
  /** `when` speaks of the object that holds this one. */
  onHolder?: boolean;
  /** It does not apply to an object that has one of these members. */
  unless?: string[];
}
