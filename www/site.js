// Where the samplescope site is, as seen from the page that holds an element.

/** Looked up at once, while `currentScript` is still this one. */
const scripts = [document.currentScript, ...document.scripts].map((script) =>
  script instanceof HTMLScriptElement ? script.src : "",
);
/** One of the site's scripts. Missing when this one is inline or rebundled. */
let script = scripts.find((address) => /^(https?|file):.*\/samplescope\.js($|\?)/.test(address));
/** @type {{ source: string | null } | undefined} */
let ownPage;

/** The site's page calls this before it changes anything, so that the single file can copy itself. */
export function declareOwnPage() {
  script = scripts[0];
  ownPage = { source: script ? null : document.documentElement.outerHTML };
}

/** This page's markup as it was loaded, if it is the single file. */
export function singleFileSource() {
  return ownPage?.source ?? null;
}

/**
 * The address of one of the site's files, if the site is known.
 * @param {string} name
 */
export function siteFile(name) {
  return script ? new URL(name, script).href : null;
}

/** The page that opens a scene put after its `#`, if there is one. */
export function sitePage() {
  if (!ownPage) return siteFile("index.html");
  return /^(https?|file):/.test(location.href) ? location.href.replace(/[?#].*/, "") : null;
}

/**
 * Why an address is of no use to students, or nothing if it is.
 * @param {string | null} address
 */
export function addressProblem(address) {
  if (!address) return "This copy of samplescope has no web address. Open the scene on a samplescope site.";
  const isLocal = /^(file:|https?:\/\/(localhost|127\.0\.0\.1|\[::1\])[:/])/.test(address);
  return isLocal ? "This address works only on this computer. For students, put the site on a server." : "";
}
