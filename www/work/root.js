// Where the app is served from. The build joins modules, so no other may rely on its own address.

export const ROOT = new URL("../../", import.meta.url);
