// Puts the bundled sheets into the site: the lessons as one file, which the page fetches when it
// needs one, and the samples as they are. Runs in Node when the site is built.
import * as fs from "node:fs";
import * as path from "node:path";

/**
 * @param {string} folder
 * @param {string} name
 */
function readLesson(folder, name) {
  const text = fs.readFileSync(path.join(folder, name), "utf8");
  const title = /^# (.*\S)/.exec(text)?.[1];
  if (!title) throw new Error(`${name} must start with "# Title"`);
  return { id: name.replace(/^\d+-|\.md$/g, ""), title, exercise: /^problem:/m.test(text), text };
}

/**
 * Writes `lessons.json` and `samples/` into `site`. The lessons of `root` come in the order of their names.
 * @param {string} root
 * @param {string} site
 */
export function buildLessons(root, site) {
  const names = fs.readdirSync(root).filter((name) => name.endsWith(".md"));
  fs.writeFileSync(path.join(site, "lessons.json"), JSON.stringify(names.sort().map((name) => readLesson(root, name))));
  fs.cpSync(path.join(root, "samples"), path.join(site, "samples"), { recursive: true });
}
