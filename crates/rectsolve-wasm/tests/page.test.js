// One process, so that the tests share a server and a browser.

import "./page/demonstrations.js";
import "./page/file.js";
