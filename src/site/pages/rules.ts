/** Where the site explains each rule id: at its row in a table, or else on the page of rules. */
import { ruleIds } from "../../things/validate/catalogue.js";
import { ruleHelp, type RuleHelp } from "../../things/validate/rule-help.js";
import { freePageName, type SiteMap } from "./site-map.js";

export interface RulePlaces {
  page: string;
  /** Those that the page has, in the order of their ids. */
  listed: (RuleHelp & { id: string; anchor: string })[];
  links: Map<string, string>;
}

/** Undefined if the model describes no document. */
export function rulePlaces(site: SiteMap): RulePlaces | undefined {
  const { model } = site.index;
  if (!model.root) return undefined;
  const [page, helpOn] = [freePageName(site, "rules"), ruleHelp({ model })];
  const members = site.tables.flatMap(({ rows }) => rows.map(({ member }) => member)).toReversed();
  const links = new Map(
    members.flatMap((member) => (site.href(member) ? [[member.rule, site.href(member) ?? ""]] : [])),
  );
  const listed = [...ruleIds(model)].sort().flatMap((id) => {
    const help = links.has(id) ? undefined : helpOn(id);
    return help ? { ...help, id, anchor: id.replace(/\s/g, "_") } : [];
  });
  for (const { id, anchor } of listed) links.set(id, `${page}#${encodeURIComponent(anchor)}`);
  return { page, listed, links };
}
