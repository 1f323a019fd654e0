import { DC, DCT, localName, OWL, RDF, RDFS, SH, SKOS, VANN, VS, XSD } from "../../../base/rdf/namespaces.js";
import { XSD_DATATYPES } from "../../model/xsd-types.js";

const NAMES: Record<string, string> = {
  [RDF]: `type value first rest nil subject predicate object language direction reifies Property List Statement Bag Seq
    Alt JSON HTML XMLLiteral PlainLiteral CompoundLiteral langString dirLangString`,
  [RDFS]: `label comment domain range subClassOf subPropertyOf seeAlso isDefinedBy member Class Datatype Literal
    Resource Container ContainerMembershipProperty`,
  [OWL]: `Ontology Class Thing Nothing Restriction NamedIndividual DataRange Axiom Annotation AllDifferent
    AllDisjointClasses AllDisjointProperties NegativePropertyAssertion DeprecatedClass DeprecatedProperty ObjectProperty
    DatatypeProperty AnnotationProperty OntologyProperty FunctionalProperty InverseFunctionalProperty SymmetricProperty
    AsymmetricProperty TransitiveProperty ReflexiveProperty IrreflexiveProperty imports versionInfo versionIRI
    priorVersion backwardCompatibleWith incompatibleWith deprecated onProperty onProperties onClass onDataRange
    onDatatype withRestrictions allValuesFrom someValuesFrom hasValue hasSelf hasKey cardinality minCardinality
    maxCardinality qualifiedCardinality minQualifiedCardinality maxQualifiedCardinality oneOf unionOf intersectionOf
    complementOf datatypeComplementOf disjointUnionOf disjointWith propertyDisjointWith equivalentClass
    equivalentProperty inverseOf propertyChainAxiom sameAs differentFrom members distinctMembers annotatedSource
    annotatedProperty annotatedTarget sourceIndividual assertionProperty targetIndividual targetValue real rational
    topObjectProperty topDataProperty bottomObjectProperty bottomDataProperty`,
  [XSD]: `${XSD_DATATYPES.map(localName).join(" ")} pattern length minLength maxLength minInclusive maxInclusive
    minExclusive maxExclusive totalDigits fractionDigits enumeration whiteSpace explicitTimezone anyType anySimpleType
    anyAtomicType ID IDREF IDREFS ENTITY ENTITIES NMTOKENS NOTATION`,
  [SKOS]: `Concept ConceptScheme Collection OrderedCollection prefLabel altLabel hiddenLabel notation note definition
    example scopeNote changeNote editorialNote historyNote inScheme hasTopConcept topConceptOf semanticRelation broader
    narrower related broaderTransitive narrowerTransitive member memberList mappingRelation closeMatch exactMatch
    broadMatch narrowMatch relatedMatch`,
  [SH]: `NodeShape PropertyShape Shape PropertyGroup SPARQLConstraint SPARQLTarget SPARQLRule TripleRule IRI Literal
    BlankNode BlankNodeOrIRI BlankNodeOrLiteral IRIOrLiteral Violation Warning Info target targetClass targetNode
    targetSubjectsOf targetObjectsOf property path alternativePath inversePath zeroOrMorePath oneOrMorePath
    zeroOrOnePath class datatype nodeKind node minCount maxCount minInclusive maxInclusive minExclusive maxExclusive
    minLength maxLength pattern flags languageIn uniqueLang equals disjoint lessThan lessThanOrEquals not and or xone
    qualifiedValueShape qualifiedValueShapesDisjoint qualifiedMinCount qualifiedMaxCount closed ignoredProperties
    hasValue in name description order group defaultValue severity message deactivated sparql select ask construct
    prefixes declare prefix namespace rule`,
  [VANN]: "preferredNamespacePrefix preferredNamespaceUri changes example termGroup usageNote",
};

/** The IRIs of the languages that ontologies are written in, by namespace. Any other IRI there is a typo. */
export const STANDARD_TERMS: ReadonlyMap<string, string[]> = new Map(
  Object.entries(NAMES).map(([namespace, names]) => [namespace, names.split(/\s+/).map((name) => namespace + name)]),
);

const GENERAL = [DC, DCT, VS, "http://xmlns.com/foaf/0.1/", "http://www.w3.org/ns/prov#"];

/** Whether an IRI is from a vocabulary that everyone uses and nobody gives as a file. */
export function isWellKnown(iri: string): boolean {
  const namespace = namespaceOf(iri);
  return STANDARD_TERMS.has(namespace) || GENERAL.includes(namespace) || /^https?:\/\/schema\.org\//.test(iri);
}

/** Whether an IRI is from such a vocabulary, and no typo as far as we know that vocabulary's terms. */
export function isKnownTerm(iri: string): boolean {
  return STANDARD_TERMS.get(namespaceOf(iri))?.includes(iri) ?? isWellKnown(iri);
}

/** The IRI less its local name. */
export function namespaceOf(iri: string): string {
  return iri.slice(0, iri.length - localName(iri).length);
}

/** An ontology's IRI and its namespace often differ by just the last character. */
export function withoutDelimiter(iri: string): string {
  return iri.replace(/[#/]$/, "");
}
