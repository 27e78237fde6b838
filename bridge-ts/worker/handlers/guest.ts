import * as guest from "../../protocol/areas/guest.ts";
import { type Handler, handle } from "../client/handler.ts";
import { phraseOf } from "../keys/handles.ts";
import { keySigner } from "../keys/key-signer.ts";
import { writeKeystore } from "../keys/keystore.ts";
import { keysOfPhrase } from "../keys/sealed.ts";
import { moveGuest } from "../play/guest-move.ts";
import { within } from "../support/waiting.ts";

export const guestHandlers: Handler[] = [
  handle(guest.guestConnect, ({ password }, { client, signal }) => client.guest.connect(password, signal)),
  handle(guest.guestFind, (_, { client }) => client.guest.find()),
  handle(guest.guestExportPhrase, async (_, { client }) => phraseOf(await client.guest.key())),
  handle(guest.guestExportJson, async ({ password }, { client }) =>
    writeKeystore(await client.guest.key(), password, client.settings.appName),
  ),
  handle(guest.guestRestorePhrase, ({ phrase, password, replace }, { client, signal }) =>
    client.guest.restore(keysOfPhrase(phrase), password, replace, signal),
  ),
  handle(guest.guestRestoreKey, ({ handle, password, replace }, { client, signal }) =>
    client.guest.restore([client.keys.get(handle)], password, replace, signal),
  ),
  handle(guest.guestSetPassword, ({ password }, { client, signal }) => client.guest.setPassword(password, signal)),
  handle(guest.guestForget, (_, { client }) => client.guest.forget()),
  handle(guest.guestMoveTo, async (order, call) => {
    const { client, signal } = call;
    const { chain, sessionOf } = await within(client.connection.opened(), { signal });
    const signer = keySigner(await client.guest.key(), "Guest");
    const moved = await moveGuest(sessionOf(signer.account), signer, order, call);
    await client.playerView?.inventory.catchUp(chain.heads.tips().best.number);
    return moved;
  }),
];
