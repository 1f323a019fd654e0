/** The command's first module. What it sets up has to be in place before any other is loaded. */
import module from "node:module";

// Node has a cache of compiled code from version 22 on.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();
if (process.env.WOTC_DEBUG) process.setSourceMapsEnabled(true);
void import("./main.js");
