export interface UriTemplate {
  /** Each once, in order. */
  variables: string[];
  /** What is wrong with its syntax, as a clause. */
  problem?: string;
}

/** Reads a URI template (RFC 6570). A name may have a hyphen, as many do in practice. `{{…}}` is a placeholder, and is skipped. */
export function parseUriTemplate(text: string): UriTemplate {
  const variables = new Set<string>();
  let problem: string | undefined;
  for (const [whole, expression] of text.matchAll(/\{\{[^{}]*\}\}|\{([^{}]*)\}|[{}]/g)) {
    if (whole.length === 1) problem ??= `a "${whole}" has no partner`;
    for (const spec of expression?.replace(/^[+#./;?&]/, "").split(",") ?? []) {
      const name = /^([^\s"'*:=<>\\^`|?&/#]+)(\*|:[1-9]\d{0,3})?$/.exec(spec)?.[1];
      if (name === undefined) problem ??= "an expression in braces is not a list of variable names";
      else variables.add(name);
    }
  }
  return { variables: [...variables], problem };
}
