// Signs the user in and out. The key is kept in the tab's session storage, where api.js finds it.

import { get } from "./api.js";
import { inputField, openDialog } from "./dialog.js";
import { mayUsePage } from "./roles.js";

/**
 * Signs in with the key from the link or from earlier in this tab. If there is no such key that works, the user is asked for a key.
 * @param {(role: string) => void} onSignedIn
 */
export async function signIn(onSignedIn) {
  storeKeyFromLink();
  if (!sessionStorage.getItem("key")) {
    askForKey(onSignedIn);
    return;
  }

  try {
    onSignedIn(await fetchRole());
  } catch {
    askForKey(onSignedIn);
  }
}

export function signOut() {
  sessionStorage.removeItem("key");
  location.reload();
}

/** A key in the link's fragment never reaches a server, and is taken out of the address bar at once. */
function storeKeyFromLink() {
  const key = new URLSearchParams(location.hash.slice(1)).get("key");
  if (key) {
    sessionStorage.setItem("key", key);
    history.replaceState(null, "", location.pathname);
  }
}

/** @param {(role: string) => void} onSignedIn */
function askForKey(onSignedIn) {
  const keyField = inputField("Key", "key", { type: "password", required: true });
  openDialog("Sign in", [keyField], { "Sign in": tryKey }, { canClose: false });

  /** @param {FormData} form */
  async function tryKey(form) {
    sessionStorage.setItem("key", String(form.get("key")).trim());
    onSignedIn(await fetchRole());
  }
}

/**
 * Throws if the stored key is not valid, or is not meant for this page.
 * @returns {Promise<string>}
 */
async function fetchRole() {
  const { role } = await get("me");
  if (!mayUsePage(role)) {
    throw new Error(`A ${role}'s key cannot use this page.`);
  }
  return role;
}
