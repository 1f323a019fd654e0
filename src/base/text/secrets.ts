/** Names that mean a secret wherever they stand, and those that do inside a security scheme. */
const PASSWORDS =
  "pass(?:word|wd|phrase)|pwd|(?:client|shared|api)?[-_]?secret|(?:api|private|secret|(?:pre[-_]?)?shared)[-_]?key|(?:access|refresh|bearer|auth)[-_]?token";
const KEYS = "pass|key|psk|token|access[-_]?key|credentials?";
const PASSWORD_NAME = new RegExp(`^(?:[^:]*:)?(?:${PASSWORDS})$`, "i");
const SECRET_NAME = new RegExp(`^(?:[^:]*:)?(?:${PASSWORDS}|${KEYS})$`, "i");
const SECRET_MEMBER = new RegExp(
  `("(?:[^\\s":]{1,40}:)?(?:${PASSWORDS}|${KEYS})"\\s{0,40}:\\s{0,40}"?)((?<=")(?!https?://|coaps?://)[^"\\\\]*(?:\\\\.[^"\\\\]*){0,999}|-?\\d[\\d.]*)`,
  "gi",
);

/** The password in `scheme://user:password@host`, after what leads up to it. */
export const URI_PASSWORD = /(:\/\/[^\s/?#@:"]{0,256}:)([^\s/?#@"]{1,512})(?=@)/g;

/** A query parameter that carries a key, after its name. A template such as `{key}` is no value. */
export const QUERY_SECRET =
  /([?&](?:password|passwd|pwd|(?:client_?)?secret|api[-_]?key|access_?token)=)([^\s&#"{}]+)(?![^\s&#"]{0,64}\{)/gi;

/** The credentials of an HTTP `Authorization` header, after its scheme. */
export const HEADER_SECRET = /("(?:Basic|Bearer) )(?=[\w+/.~-]*[0-9=])([\w+/.~=-]{8,})(?=")/g;

/** Whether a member of this name, with or without a prefix, would hold a secret wherever it stands. */
export function isPasswordName(name: string): boolean {
  return PASSWORD_NAME.test(name);
}

/** The same for a member of a security scheme, where `key` and `token` are secrets too. */
export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name);
}

/** The text with stars over whatever looks like a credential. Its length stays, so columns still fit. */
export function maskSecrets(text: string): string {
  return [SECRET_MEMBER, URI_PASSWORD, QUERY_SECRET, HEADER_SECRET].reduce(
    (masked, pattern) => masked.replace(pattern, (_, lead: string, secret: string) => lead + "*".repeat(secret.length)),
    text,
  );
}
