// The page's front end. It collects files and flags, and draws what the worker answers.

import { find } from "./dom.js";
import { setUpFiles } from "./files.js";
import { setUpMix } from "./mix.js";
import { setUpReading } from "./reading.js";
import { setUpResult } from "./result.js";
import * as solver from "./solver.js";
import { setUpSolving } from "./solving.js";
import { setUpWishes } from "./wishes.js";

setUpFiles();
setUpWishes();
setUpMix();
setUpReading();
setUpSolving();
setUpResult();

// Asking for the version also starts the solver, while the organiser is still looking for their files.
const footer = find("#version", HTMLElement);
solver.version().then(
  (version) => footer.replaceChildren(`egcc ${version}`),
  (error) => footer.replaceChildren(error.message),
);
