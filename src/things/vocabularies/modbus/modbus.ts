import type { JsonObject } from "../../../base/json/json.js";
import { withContext, withProperty } from "../../rules/examples.js";
import type { Rule } from "../../rules/rule.js";
import { formsIn, type VocabularyCode } from "../vocabulary-code.js";

const NAMESPACE = "https://www.w3.org/2019/wot/modbus#";
const LAST_ADDRESS = 65_535;
const RANGE = /^[^/]*\/\/[^/]*\/\d+\/(\d+)\?(?:[^#]*&)?quantity=(\d+)(?:&|$)/;

const example = (address: number): JsonObject => ({
  ...withContext({ modv: NAMESPACE }),
  ...withProperty(
    {},
    {
      href: `modbus+tcp://tank.example/1/${address}?quantity=4`,
      contentType: "application/octet-stream",
      "modv:entity": "HoldingRegister",
    },
  ),
});

/** A check in Turtle can't add two parts of a target. */
const rangeEnd: Rule = {
  id: "modv-range",
  severity: "warning",
  summary: "The coils or registers of a Modbus form end at address 65535 or before.",
  failing: example(65_534),
  passing: example(65_532),
  hint: "Lower the address or the quantity.",
  check(subject, report) {
    for (const { target = "", instance } of formsIn(subject, NAMESPACE)) {
      const [first = NaN, quantity = NaN] = RANGE.exec(target)?.slice(1).map(Number) ?? [];
      const last = first + quantity - 1;
      if (first <= LAST_ADDRESS && last > LAST_ADDRESS)
        report(instance.pointerTo("href"), `This range ends at address ${last}, and the last one is ${LAST_ADDRESS}.`);
    }
  },
};

export const modbus: VocabularyCode = { namespace: NAMESPACE, title: "Modbus", rules: [rangeEnd] };
