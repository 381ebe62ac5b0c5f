// Says what a browser lacks. A classic script in old syntax, so that any browser can run it.

(function () {
  // The smallest module with a SIMD instruction.
  var SIMD = [
    0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 10, 1, 8, 0, 65, 0, 253, 15, 253, 98, 11,
  ];

  /** @returns {string} */
  function lacking() {
    if (typeof WebAssembly !== "object") return "WebAssembly";
    if (!WebAssembly.validate(new Uint8Array(SIMD))) return "WebAssembly SIMD";
    if (typeof Worker !== "function") return "Web Workers";
    if (!Array.prototype.toSorted) return "recent JavaScript";
    return "";
  }

  var message =
    location.protocol === "file:"
      ? "Fewfolio cannot run from a file. Serve this folder over HTTP, for example with scripts/serve."
      : lacking() &&
        "Fewfolio needs " +
          lacking() +
          ", which this browser lacks or has turned off. Use a current Chrome, Edge, Firefox or Safari.";
  var view = document.getElementById("view");
  if (message && view) {
    document.documentElement.setAttribute("data-unsupported", "");
    view.className = "banner error";
    view.setAttribute("role", "alert");
    view.textContent = message;
  }
})();
