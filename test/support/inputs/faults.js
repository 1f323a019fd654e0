/** Makes, from a model alone, a passing document and a document with one fault for each of its constraints. */
import { localName } from "#src/base/rdf/namespaces.js";
import { modelFor } from "#src/compiler/model/document-kinds.js";
import { classesOf, isRequired, membersIn, ModelIndex } from "#src/compiler/model/model-index.js";

/** A pattern can't be run backwards, so each needs a value that fits. */
const FITTING = ["x", "2026-03-01T09:30:00Z", "urn:example:lamp", "en", "16x16", "i=85", "/Objects"];
/** Properties whose strings a rule looks into. */
const SAMPLES = { baseURI: "https://lamp.example/", forContentType: "application/json", hintsAtMediaType: "text/html" };
/** Members that pass the checks only beside others. */
const COMPANIONS = {
  "mqv:topic": { op: "writeallproperties" },
  "cov:contentFormat": { contentType: "application/x-raw", "cov:contentFormat": 65000 },
};
const ALL = { schema: true, shapes: true, types: true };

/**
 * Each case has the `rule` and `severity` of its one finding, the two documents, and the finding's `pointer`. `before`
 * and `after` are the object that differs, and `expressible` says which artefacts have a way to see the fault.
 */
export function singleFaults(model) {
  const maker = new Maker(model);
  return maker.index.reachable().flatMap((definition) => maker.casesOf(definition));
}

class Maker {
  constructor(model) {
    this.index = new ModelIndex(modelFor(model, "td"));
    // The shortest way from the root to a place of each class.
    this.paths = new Map([[model.root, []]]);
    for (const [iri, path] of this.paths) {
      for (const member of this.index.members(iri)) {
        for (const held of classesOf(member))
          if (!this.paths.has(held)) this.paths.set(held, [...path, { iri, member }]);
      }
      for (const variant of this.index.variants(iri))
        if (!this.paths.has(variant.iri) && this.index.isA(variant.iri, iri)) this.paths.set(variant.iri, path);
    }
  }

  casesOf(definition) {
    const iri = this.paths.has(definition.iri)
      ? definition.iri
      : [...this.paths.keys()].find((other) => this.index.isA(other, definition.iri));
    const cases = [
      ...definition.members.flatMap(({ name }) => this.memberCases(iri, this.index.member(iri, name))),
      ...definition.conditions.map((condition) => this.conditionCase(iri, condition)),
      ...definition.choices.flatMap((choice) => this.choiceCases(iri, choice)),
    ];
    // TypeScript can't keep a known prefixed variant out of the alternative for all prefixed ones.
    const isOpen = definition.selectedBy?.value.includes(":") && definition.selectedBy.member !== "@type";
    return cases.map(({ before, after, steps, severity = "error", expressible, ...rest }) => {
      const { document: failing, pointer } = this.embed(iri, after);
      const sees = {
        ...expressible,
        ...(isOpen && rest.what === "missing" && { types: false }),
        ...(severity !== "error" && { schema: false, types: false }),
      };
      const place = [pointer, ...steps].join("/");
      return {
        ...rest,
        class: definition.name,
        before,
        after,
        severity,
        expressible: sees,
        passing: this.embed(iri, before).document,
        failing,
        pointer: place,
      };
    });
  }

  memberCases(iri, member) {
    const { name, container, types, predicate, minItems = 0, keyType } = member;
    const [type] = types;
    const before = this.satisfied(iri, this.with(iri, member));
    const good = before[name];
    const isSelector = name === "@type" && type.discriminates;
    const inRdf = !predicate.startsWith("@");
    const cases = [];
    const add = (what, value, expressible, { rule = member.rule, steps = [name], severity } = {}) =>
      cases.push({
        what,
        member: name,
        before,
        after: { ...before, [name]: value },
        expressible: { ...ALL, shapes: inRdf, ...expressible },
        rule,
        steps,
        severity,
      });
    const isMap = container === "map" || container === "languageMap";
    const entry = isMap ? [name, Object.keys(good)[0]] : Array.isArray(good) ? [name, 0] : [name];
    const addItem = (what, item, expressible, details) => {
      const value = isMap ? { ...good, [entry[1]]: item } : Array.isArray(good) ? good.with(0, item) : item;
      add(what, value, { ...expressible, ...(!inRdf && { shapes: false }) }, { steps: entry, ...details });
    };

    if (type.kind === "context")
      return [
        {
          what: "missing",
          member: name,
          before,
          after: without(before, name),
          expressible: { ...ALL, shapes: false },
          rule: "td-context",
          steps: [],
        },
      ];
    if (member.assignment !== "optional" && !member.conditional) {
      const severity = member.assignment === "mandatory" ? "error" : "warning";
      cases.push({
        what: "missing",
        member: name,
        before,
        after: without(before, name),
        expressible: ALL,
        rule: member.rule,
        steps: [],
        severity,
      });
    }
    if (type.kind !== "json") {
      const wrong = types.some(({ kind }) => kind === "class") ? 5 : {};
      addItem("of the wrong type", wrong, {}, { rule: container === "languageMap" ? type.rule : member.rule });
      add("null", null, { shapes: isRequired(member) && inRdf });
    }
    if (container === "array") add("not in an array", good[0], { shapes: type.kind === "json" || minItems > 1 });
    if (isMap) add("in an array", [], { shapes: isRequired(member) });
    if (container === "single" && type.kind !== "json") add("in an array", [good], { shapes: false });
    if (minItems > 0)
      add("too few", isMap ? {} : [good].flat().slice(0, minItems - 1), {
        shapes: isRequired(member) || minItems > 1 || type.kind === "json",
        types: !isMap,
      });
    if (member.uniqueItems) add("twice", [good[0], good[0]], { shapes: false, types: false }, { steps: [name, 1] });
    if (keyType)
      add(
        "under a bad name",
        { en_GB: good.en },
        { shapes: false, types: false },
        { rule: keyType.rule, steps: [name, "en_GB"] },
      );

    const facet = { rule: type.rule ?? member.rule, severity: type.severity };
    if (type.kind === "named" || type.values)
      // Any class may stand in rdf:type, so shapes see a wrong name only where the context marks it.
      addItem(
        "off the list",
        type.json && type.json !== "string" ? 12345 : "banana",
        isSelector ? { shapes: false } : {},
        facet,
      );
    if (type.kind === "named" && member.origin === "narrowed") {
      const wider = this.index.member(this.index.classOf(member.owner).parents[0], name).types[0].values;
      addItem(
        "out of place",
        wider.find((value) => !type.values.some((kept) => kept.name === value.name)).name,
        {},
        facet,
      );
    }
    if (type.pattern)
      addItem(
        "off the pattern",
        ["?", "", "#+"].find((text) => !new RegExp(type.pattern).test(text)),
        { types: false },
        facet,
      );
    if (type.json === "integer" && types.length === 1) addItem("with a fraction", 1.5, { types: false });
    for (const bound of type.values
      ? []
      : [type.minimum - 1, type.maximum + 1, type.exclusiveMinimum, type.exclusiveMaximum].filter(Number.isFinite)) {
      addItem("out of bounds", bound, { types: false }, facet);
    }
    for (const {
      name: tag,
      tag: { rule },
    } of predicate === "@type" ? this.index.forbiddenTags(iri) : []) {
      // The tag that marks a model makes the root one.
      if (iri !== this.index.model.root || !this.index.tags.find((each) => each.name === tag).tag.marksModel)
        add(`with ${tag}`, tag, { shapes: true, types: false }, { rule });
    }
    return cases;
  }

  conditionCase(iri, { when, then, rule, severity }) {
    const [name] = membersIn(then);
    const member = this.index.member(iri, name);
    const [trigger] = when ? membersIn(when) : [];
    const triggered = !when
      ? this.instance(iri)
      : when.kind === "value"
        ? { ...this.instance(iri), [trigger]: when.values[0] }
        : this.with(iri, this.index.member(iri, trigger));
    const before = this.satisfied(iri, triggered);
    const common = { what: "against a condition", member: name, before, rule, severity };
    if (then.kind === "present")
      return {
        ...common,
        what: "missing",
        after: without(before, name),
        steps: [],
        expressible: { ...ALL, types: when?.kind !== "names" },
      };
    if (then.kind === "value") {
      const other = member.types[0].values?.find((value) => !then.values.includes(value)) ?? "other";
      return {
        ...common,
        after: { ...before, [name]: other },
        steps: [when.kind === "present" ? trigger : name],
        expressible: ALL,
      };
    }
    // A type can't leave one string out of all strings.
    const value = trigger === name ? when.values[0] : member ? this.value(member) : "i=85";
    return {
      ...common,
      after: { ...before, [name]: value },
      steps: [name],
      expressible: { ...ALL, types: trigger !== name },
    };
  }

  choiceCases(iri, { members, rule }) {
    const before = this.instance(iri);
    const common = { member: members.join(" and "), before, rule, steps: [], expressible: ALL };
    const all = Object.fromEntries(members.map((name) => [name, this.value(this.index.member(iri, name))]));
    return [
      { ...common, what: "both missing", after: without(before, members[0]) },
      { ...common, what: "both there", after: { ...before, ...all } },
    ];
  }

  /** The least that is a valid instance. */
  instance(iri) {
    const { selectedBy } = this.index.classOf(iri);
    const needed = [
      ...this.index
        .members(iri)
        .filter(
          (member) => member.assignment !== "optional" && member.assignment !== "forbidden" && !member.conditional,
        ),
      ...this.index.choices(iri).map(({ members }) => this.index.member(iri, members[0])),
    ];
    const checked = this.index.model.checks.filter(
      (check) =>
        check.class === iri &&
        check.profiles.length === 0 &&
        check.when.parts?.length === 0 &&
        check.then.kind === "written",
    );
    needed.push(...checked.map(({ then }) => this.index.member(iri, then.member)));
    return {
      ...Object.fromEntries(needed.map((member) => [member.name, this.value(member)])),
      ...(selectedBy && { [selectedBy.member]: selectedBy.value }),
    };
  }

  with(iri, member) {
    const rivals = this.index.choices(iri).flatMap(({ members }) => (members.includes(member.name) ? members : []));
    const instance = rivals.reduce(without, this.instance(iri));
    return { ...instance, [member.name]: instance[member.name] ?? this.value(member), ...COMPANIONS[member.name] };
  }

  /** The object with what its conditions ask for. */
  satisfied(iri, given) {
    let object = given;
    for (const { when, then } of this.index.conditions(iri)) {
      const [name] = membersIn(then);
      const holds =
        !when ||
        (when.kind === "value"
          ? when.values.includes(object[when.member])
          : membersIn(when).some((each) => each in object));
      if (holds)
        object =
          then.kind === "absent"
            ? without(object, name)
            : { ...object, [name]: then.values?.[0] ?? object[name] ?? this.value(this.index.member(iri, name)) };
    }
    return object;
  }

  value(member) {
    const {
      container,
      types: [type],
      minItems = 1,
      refersTo,
    } = member;
    if (type.kind === "context") return type.uris.at(-1);
    const sample = SAMPLES[localName(member.property)];
    if (sample) return sample;
    const items = Array.from({ length: minItems }, (_, index) => (refersTo ? `named${index}` : this.item(type)));
    if (container === "map") return { named0: items[0] };
    return container === "languageMap" ? { en: "x" } : container === "array" ? items : items[0];
  }

  item(type) {
    if (type.kind === "class") return this.instance(type.class);
    // A value that selects a subclass must not ask for further members.
    const isBare = ({ iri }) =>
      !type.discriminates || !this.index.model.classes.find((each) => each.iri === iri)?.members.some(isRequired);
    if (type.kind === "named") return type.values.find(isBare).name;
    if (type.kind === "json" || type.json === "boolean") return true;
    if (type.values ?? type.otherValues) return (type.values ?? type.otherValues).at(type.values?.length > 1 ? 1 : 0);
    if (type.json !== "string") return type.minimum ?? 1;
    return type.pattern ? FITTING.find((text) => new RegExp(type.pattern).test(text)) : (type.examples?.[0] ?? "x");
  }

  /** A whole document with the object in its place, and with whatever names it refers to. */
  embed(iri, object) {
    let [document, pointer] = [object, ""];
    for (const { iri: holder, member } of this.paths.get(iri).toReversed()) {
      const step = member.container === "map" ? "/it" : member.container === "array" ? "/0" : "";
      const value =
        member.container === "map"
          ? { ...(isRequired(member) && this.value(member)), it: document }
          : member.container === "array"
            ? [document]
            : document;
      [document, pointer] = [
        this.satisfied(holder, { ...this.instance(holder), [member.name]: value }),
        `/${member.name}${step}${pointer}`,
      ];
    }
    document = structuredClone(document);
    const text = JSON.stringify(document);
    for (const { refersTo, name } of this.index.members(iri)) {
      if (!refersTo || !(name in object) || iri === this.index.model.root) continue;
      const { named0: definition } = this.value(this.index.member(this.index.model.root, refersTo));
      for (const [used] of text.matchAll(/named\d/g))
        document[refersTo] = { [used]: definition, ...document[refersTo] };
    }
    if (iri !== this.index.model.root) document = this.satisfied(this.index.model.root, document);
    if ("scopes" in object && !("flow" in object))
      document.securityDefinitions.named0 = { scheme: "oauth2", flow: "device", scopes: "x" };
    const used = this.index.model.vocabularies.filter(
      ({ vocabulary }) => text.includes(`"${vocabulary}:`) && !(vocabulary in this.index.model.builtInPrefixes),
    );
    const extensions = this.index.model.vocabularies.filter(({ vocabulary }) =>
      this.index
        .members(this.index.model.root)
        .some((member) => member.needsContext && member.vocabulary === vocabulary && member.name in document),
    );
    if (extensions.length > 0)
      document["@context"] = [document["@context"], ...extensions.map(({ contexts }) => contexts[0])];
    else if (used.length > 0 && "@context" in document)
      document["@context"] = [
        document["@context"],
        Object.fromEntries(used.map((each) => [each.vocabulary, each.namespace])),
      ];
    return { document, pointer };
  }
}

function without(object, name) {
  return Object.fromEntries(Object.entries(object).filter(([key]) => key !== name));
}
