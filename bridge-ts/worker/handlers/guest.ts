import * as guest from "../../protocol/areas/guest.ts";
import { type Handler, handle } from "../handler.ts";
import { connectGuest, findGuest, forgetGuest, guestKey, restoreGuest, setGuestPassword } from "../keys/guest.ts";
import { moveGuest } from "../keys/guest-move.ts";
import { heldKey, phraseOf } from "../keys/handles.ts";
import { writeKeystore } from "../keys/keystore.ts";
import { keysOfPhrase } from "../keys/sealed.ts";

export const guestHandlers: Handler[] = [
  handle(guest.guestConnect, ({ password }, call) => connectGuest(call, password)),
  handle(guest.guestFind, (_, { client }) => findGuest(client)),
  handle(guest.guestExportPhrase, async (_, { client }) => phraseOf(await guestKey(client))),
  handle(guest.guestExportJson, async ({ password }, { client }) =>
    writeKeystore(await guestKey(client), password, client.settings.appName),
  ),
  handle(guest.guestRestorePhrase, ({ phrase, password, replace }, call) =>
    restoreGuest(call, keysOfPhrase(phrase), password, replace),
  ),
  handle(guest.guestRestoreKey, ({ handle, password, replace }, call) =>
    restoreGuest(call, [heldKey(call.client, handle)], password, replace),
  ),
  handle(guest.guestSetPassword, ({ password }, call) => setGuestPassword(call, password)),
  handle(guest.guestForget, (_, { client }) => forgetGuest(client)),
  handle(guest.guestMoveTo, (order, call) => moveGuest(call, order)),
];
