// The entry of the bundle that analyses: all that `scan` and `hook` need when no daemon answers.
export { serveAssignment } from "../workspace/worker.js";
export { checkLocally } from "./check-locally.js";
