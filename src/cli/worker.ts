// The entry of a worker thread. It loads the same bundle as the main thread, and so the same bytecode.
void import("./analysis.js").then(({ serveAssignment }) => {
  serveAssignment();
});
