import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { inRoot } from "../../build/paths.ts";

const ALICE = {
  publicKey: "0xd43593c715fdd31c61141abd04a99fd6822c8558854ccde39a5684e7a56da27d",
  address: "5GrwvaEF5zXb26Fz9rcQpDWS57CtERHpNehXCPcNoHGKutQY",
};

const inspect = (args: string[], input = "") =>
  spawnSync(process.execPath, ["--import", "tsx", inRoot("bridge-ts/cli/main.ts"), "key", "inspect", ...args], {
    input,
    encoding: "utf8",
  });

test("prints the public key and the address", () => {
  expect(inspect(["//Alice"])).toMatchObject({
    status: 0,
    stdout: `publicKey: ${ALICE.publicKey}\naddress:   ${ALICE.address}\n`,
  });
});

test("reads standard input without its line break, and takes a prefix", () => {
  expect(JSON.parse(inspect(["-", "--json", "--prefix", "0"], "//Alice\r\n").stdout)).toEqual({
    ...ALICE,
    address: "15oF4uVJwmo4TdGW7VfQxNLavjCXviqxT9S1MgbjMNHr6Sp5",
  });
});

test("gives a phrase's first Ethereum account", () => {
  const { stdout } = inspect([`${"test ".repeat(11)}junk`, "--scheme", "ethereum", "--json"]);
  expect(JSON.parse(stdout).address).toBe("0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266");
});

test.each([
  [["sausage sausages"], 1, "Word 2"],
  [["sausage", "sausage"], 2, "quotes"],
  [["--sausage"], 2, "option"],
  [["//Alice", "--scheme", "sausage"], 2, "sr25519"],
])("refuses %j without repeating it", (args, status, says) => {
  const result = inspect(args);
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(says) });
  expect(result.stderr).not.toContain("sausage");
});
