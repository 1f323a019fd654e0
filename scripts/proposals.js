import { readdirSync } from "node:fs";

export const proposalNames = () =>
  readdirSync(new URL("../ontology/proposals", import.meta.url))
    .map((file) => file.replace(/\.ttl$/, ""))
    .sort();
