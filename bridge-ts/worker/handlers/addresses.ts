import { addressFormat, addressInspect } from "../../protocol/areas/addresses.ts";
import { formatAddress, inspectAddress, parseAddress } from "../../schema/address.ts";
import { type Handler, handle } from "../client/handler.ts";
import { messageOf } from "../support/errors.ts";

export const addressHandlers: Handler[] = [
  handle(addressFormat, ({ address, prefix }, { client }) =>
    formatAddress(parseAddress(address), prefix ?? client.connection.current()?.chain.info().ss58Prefix),
  ),

  handle(addressInspect, ({ address }) => {
    try {
      return inspectAddress(address);
    } catch (error) {
      return { account: new Uint8Array(), problem: messageOf(error) };
    }
  }),
];
