/** The forms that we warn of fail in node-wot or break the protocol, and they work once they are mended as the help says. */
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { createValidator } from "#src/index.js";
import { consumeWith, modbusDevice, mqttBroker } from "../support/devices.js";
import { withForm } from "../support/inputs/check-cases.js";

const validator = await createValidator();
const rulesOf = async (td) => (await validator.validate(td)).findings.map(({ rule }) => rule);
/** Whether something comes true, in the time that is ample for loopback. */
const comesTrue = (promise) => Promise.race([promise.catch(() => false), setTimeout(2000, false)]);

async function expectMended(rule, [faulty, mended], attempt) {
  expect(await attempt(faulty)).toEqual({ rules: expect.arrayContaining([rule]), works: false });
  expect(await attempt({ ...faulty, ...mended })).toEqual({ rules: [], works: true });
}

describe("Modbus", () => {
  const [ENTITY, FUNCTION, TYPE] = ["modv:entity", "modv:function", "modv:type"];
  const float = { type: "number", value: 21.5, path: "30?quantity=2", [TYPE]: "xsd:float" };
  const text = (length) => ({ type: "string", value: "\0".repeat(2 * length), path: `100?quantity=${length}` });

  /** The registers from 30 on hold the float 21.5, which as a whole number of 16 bits is 16812. */
  async function attempt({ type = "integer", value = 16_812, path = "30", ...terms }) {
    const { host, registers } = await modbusDevice();
    const form = { op: "readproperty", contentType: "application/octet-stream", [ENTITY]: "HoldingRegister", ...terms };
    const td = JSON.parse(JSON.stringify(withForm({ ...form, href: `modbus+tcp://${host}/1/${path}` }, { type })));
    const thing = await consumeWith("binding-modbus", "ModbusClientFactory", td);
    if (form.op === "readproperty") registers.writeFloatBE(21.5, 60);
    const done =
      form.op === "readproperty"
        ? thing.readProperty("p").then(async (output) => (await output.value()) === value)
        : thing.writeProperty("p", value).then(() => registers.readInt32BE(60) === value);
    return { rules: await rulesOf(td), works: await comesTrue(done) };
  }

  test.each([
    ["modv-address", { path: "400030" }, { path: "30" }],
    ["modv-range", { path: "65535?quantity=2", value: 0 }, { path: "65534?quantity=2" }],
    ["modv-quantity", text(126), text(125)],
    ["modv-type-quantity", { ...float, path: "30" }, float],
    ["modv-type-entity", { ...float, [ENTITY]: "Coil" }, { [ENTITY]: "InputRegister" }],
    ["modv-type-schema", { ...float, type: "integer" }, float],
    ["modv-table-missing", { [ENTITY]: undefined }, { [ENTITY]: "HoldingRegister" }],
    ["modv-content-type", { contentType: undefined }, { contentType: "application/octet-stream" }],
    [
      "modv-function-quantity",
      {
        op: "writeproperty",
        contentType: "application/octet-stream;length=4",
        value: 70_000,
        path: "30?quantity=2",
        [ENTITY]: undefined,
        [FUNCTION]: "writeSingleHoldingRegister",
      },
      { [FUNCTION]: "writeMultipleHoldingRegisters" },
    ],
  ])("%s", (rule, ...forms) => expectMended(rule, forms, attempt));

  test("the help on an older spelling keeps the form working, which today's spelling would not", async () => {
    const byFunction = (name) => attempt({ [ENTITY]: undefined, [FUNCTION]: name });
    expect(await byFunction("readInputRegister")).toEqual({ rules: ["former-spelling"], works: true });
    expect((await byFunction("readInputRegisters")).works).toBe(false);
    expect(await attempt({ [ENTITY]: "InputRegister" })).toEqual({ rules: [], works: true });
  });
});

describe("MQTT", () => {
  /** The author means the topic a/x/b. */
  async function attempt({ path, op = "writeproperty", ...terms }) {
    const { host, broker, published } = await mqttBroker();
    const td = withForm(
      { href: `mqtt://${host}${path}`, op, ...terms },
      { type: "integer", observable: op !== "writeproperty" },
    );
    const thing = await consumeWith("binding-mqtt", "MqttClientFactory", td);
    const done = new Promise((resolve, reject) => {
      broker.on("publish", () => published.includes("a/x/b") && resolve(true));
      broker.on("subscribe", () => broker.publish({ topic: "a/x/b", payload: "7" }, () => undefined));
      const started =
        op === "writeproperty" ? thing.writeProperty("p", 7) : thing.observeProperty("p", () => resolve(true));
      started.catch(reject);
    });
    return { rules: await rulesOf(td), works: await comesTrue(done) };
  }

  test.each([
    ["mqv-topic-wildcard", { path: "/a/+/b" }, { path: "/a/x/b" }],
    ["mqv-topic-conflict", { path: "/other", "mqv:topic": "a/x/b" }, { path: "/a/x/b" }],
    ["mqv-topic-empty", { path: "", "mqv:topic": "" }, { path: "/a/x/b", "mqv:topic": "a/x/b" }],
    ["mqv-topic-missing", { path: "/" }, { path: "/a/x/b" }],
    ["mqv-href-fragment", { path: "/a/#", op: "observeproperty" }, { path: "/a/x/b" }],
    ["mqv-filter-syntax", { path: "/a/x+/b", op: "observeproperty" }, { path: "/a/x/b" }],
  ])("%s", (rule, ...forms) => expectMended(rule, forms, attempt));
});
