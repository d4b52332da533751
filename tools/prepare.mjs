// npm runs this before it packs the package or installs it from git, which both need a build. It also runs it after
// installing the checkout's own tools, which needs none: `npm start` serves the source.
import { execSync } from 'node:child_process';

const { npm_command: command, npm_config_user_agent: agent, INIT_CWD: startedIn } = process.env;
const installsTools =
  agent?.startsWith('npm/') && ['ci', 'install'].includes(command) && startedIn === process.cwd();

if (!installsTools) execSync('npm run --silent build -- --silent', { stdio: 'inherit' });
