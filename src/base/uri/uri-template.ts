export interface UriTemplate {
  /** Each once, in order. */
  variables: string[];
  /** What is wrong with its syntax, as a clause. */
  problem?: string;
}

const BRACES = /\{\{[^{}]*\}\}|\{[^{}]*\}|[{}]/g;
const VARIABLE = /^([^\s"'*:=<>\\^`|?&/#]+)(?:\*|:[1-9]\d{0,3})?$/;

/** Reads a URI template (RFC 6570). A name may have a hyphen, as many do in practice. `{{…}}` is a placeholder, and is skipped. */
export function parseUriTemplate(text: string): UriTemplate {
  const variables: string[] = [];
  let problem: string | undefined;
  for (const expression of text.match(BRACES) ?? []) {
    if (expression.length === 1) problem ??= `a "${expression}" has no partner`;
    if (expression.length === 1 || expression[1] === "{") continue;
    const list = expression.slice("+#./;?&".includes(expression.charAt(1)) ? 2 : 1, -1);
    for (const spec of list.split(",")) {
      const name = VARIABLE.exec(spec)?.[1];
      if (name === undefined) problem ??= "an expression in braces is not a list of variable names";
      else variables.push(name);
    }
  }
  return { variables: [...new Set(variables)], problem };
}
