// Written into index.html, so that the linked demo's part downloads alongside app.js and not after it.

/* global SITE */

const demo = location.hash.slice(1).split("?")[0] || SITE.showcase;
if (SITE.demos.includes(demo)) {
  const script = document.createElement("script");
  const samplescopeFirstPart = new Promise((resolve) => (script.onload = script.onerror = resolve));
  Object.assign(globalThis, { samplescopeFirstPart });
  script.src = `parts/${demo}.js?${SITE.build}`;
  document.head.append(script);
}
