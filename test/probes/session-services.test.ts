import { newUser } from "../support/cli.js";
import { testSessionServices } from "../support/session-services.js";

testSessionServices(newUser, (user, args, env) => user.run(args, { env }).stdout);
