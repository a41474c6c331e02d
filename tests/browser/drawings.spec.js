// Pictures that the user defines.
import { editor, expect, expectAccessible, expectNoOverflow, open, openPanel, PHONE, programText, setProgram, settled, test } from "./helpers.js";
import { sheetLink, turn } from "./sheets.js";

const picture = (page) => page.getByTestId("picture");
const labels = (within) => within.locator("svg text");
const messages = (page) => page.getByTestId("message");

/** A document whose second tab is a drawing, and is in the editor. */
const drawn = (program, text, more = {}) => ({ program, files: [{ name: "program.lp" }, { name: "viz.lp", text, viz: true }], tab: 1, ...more });

test("the selected model is drawn, answer set or not, with its hidden atoms", async ({ page }) => {
  await open(page, drawn("h(1). p :- p. #show p/0.", "node(X) :- h(X). node(loop) :- p."));
  await expect(labels(picture(page))).toHaveText(["1"]);

  await page.locator('[data-testid="model"][data-answer-set="false"]').click();
  await expect(labels(picture(page))).toHaveText(["1", "loop"]);
  await expect(messages(page)).toHaveCount(0);
});

test("nothing that only drawings need is fetched without one", async ({ page, context }) => {
  const fetched = [];
  context.on("request", (request) => request.serviceWorker() ?? fetched.push(request.url()));
  const heavy = () => ["graphviz-", "fages-dot-wasm", "sanitise-"].filter((name) => fetched.some((url) => url.includes(name)));

  await open(page, "#example=queens");
  await settled(page);
  expect(heavy()).toEqual([]);

  await open(page, "#example=light-up");
  await expect(picture(page).locator("svg ellipse").first()).toBeVisible();
  expect(heavy()).toHaveLength(3);
});

test("it redraws as it is typed, and its messages are at its own lines", async ({ page }) => {
  const files = [{ name: "program.lp" }, { name: "viz.lp", text: "node(X) :- p(X).", viz: true }, { name: "more.lp", text: "q :- missing." }];
  await open(page, { program: "p(1).", files, tab: 1 });
  await expect(labels(picture(page))).toHaveText(["1"]);

  await setProgram(page, 'node(a)\nattr(node,a,label,"{{ 6*7 }}").');
  const error = messages(page).filter({ hasText: "Error" });
  await expect(error).toContainText("viz.lp, line 1");
  await expect(page.locator(".cm-lintRange-error, .cm-lintPoint-error")).toHaveCount(1);
  await expect(page.locator(".cm-lintRange-warning")).toHaveCount(0);
  await expect(picture(page)).toContainText("This is its last picture");
  await expect(labels(picture(page))).toHaveText(["1"]);

  await error.getByRole("button").last().click();
  await expect(labels(picture(page))).toHaveText(["42"]);

  await setProgram(page, 'node(a).\nattr(node,a,image,"a.png").\nattr(node,a,xlabel,"{{ x").\nattr(node,a,color,@mine(1)).\nattr(node,a,shape,blob).');
  for (const text of [/line 2.*needs an image file/, /line 3.*template fails/, /line 4.*@mine needs Python/, /Graphviz says.*blob/]) {
    await expect(messages(page).filter({ hasText: text })).toHaveCount(1);
  }
  await expect(labels(picture(page))).toHaveText(["a"]);

  await messages(page).getByRole("button", { name: "more.lp, line 1" }).click();
  await expect.poll(() => programText(page)).toBe("q :- missing.");
  await messages(page).getByRole("button", { name: "viz.lp, line 4" }).click();
  await expect.poll(() => page.evaluate(() => String(getSelection()))).toBe("@mine(1)");
});

test("clingraph's options are settings, with the guess on display", async ({ page }) => {
  await open(page, drawn("p.", "viz_edge((a,b)). viz_node(a;b). viz_attr(node,a,pos,@pos(0,0)). viz_attr(node,b,pos,@pos(3,0)). viz_attr(graph,g,label,title)."));
  const settings = picture(page).getByRole("button", { name: "Settings" });
  await expect(settings).toContainText("undirected, viz_, default, neato");
  const isRow = async () => new Set(await picture(page).locator("ellipse").evaluateAll((all) => all.map((it) => it.getAttribute("cy")))).size === 1;
  await expect.poll(isRow).toBe(true);

  await settings.click();
  await page.getByLabel("Edges").selectOption("directed");
  await expect(picture(page).locator(".edge polygon")).toHaveCount(1);
  await page.getByLabel("Default graph").selectOption("g");
  await expect(labels(picture(page))).toHaveText(["title", "a", "b"]);
  await page.getByLabel("Engine").selectOption("dot");
  await expect.poll(isRow).toBe(false);
});

const FRAMES = "graph(T) :- t(T). node(n(T),T) :- t(T).";

test("several graphs are frames, with the slider and the clicker", async ({ page }) => {
  await open(page, drawn("t(9..11).", FRAMES, { choices: { "picture.step": 1 } }));
  await expect(labels(picture(page))).toHaveText(["n(10)"]);
  await page.getByRole("button", { name: "Later" }).click();
  await expect(labels(picture(page))).toHaveText(["n(11)"]);
  await expect(picture(page)).toContainText("frame 3 of 3");

  await page.getByRole("button", { name: "Present" }).click();
  const slide = page.getByTestId("presenter");
  const seen = [];
  await expect(async () => {
    await settled(page);
    seen.push(...(await labels(slide).allTextContents()));
    await page.keyboard.press("PageDown");
    expect(seen.join(" ")).toContain("n(9) n(10) n(11)");
  }).toPass({ intervals: [500] });
});

test("each step of a sheet shows its own drawing", async ({ page }) => {
  const step = (title, value) => `## ${title}\n\n'''lp\np(${value}).\n'''\n\n'''lp viz\nnode(${title.toLowerCase()}(X)) :- p(X).\n'''\n\n`;
  await open(page, sheetLink(`# Week 1\n\n${step("One", 1)}${step("Two", 2)}`));
  await expect(labels(picture(page))).toHaveText(["one(1)"]);

  await turn(page, "Next", "Two");
  await expect(labels(picture(page))).toHaveText(["two(2)"]);
});

test("an exercise's feedback is drawn by its drawing, on the instance that failed", async ({ page }) => {
  const files = [
    { name: "answer.lp" },
    { name: "one.lp", text: "node(1).", instance: true },
    { name: "two.lp", text: "node(1..2).", instance: true, off: true },
    { name: "viz.lp", text: "node(in(X)) :- pick(X). node(out(X)) :- free(X).", viz: true },
  ];
  const instances = [
    { name: "one.lp", sets: [["pick(1)"]] },
    { name: "two.lp", sets: [["pick(1)", "pick(2)"]] },
  ];
  const exercise = { kind: "encoding", expected: { shown: "#show pick/1.", instances } };
  await open(page, { program: "pick(1). free(X) :- node(X), not pick(X).", files, exercise });

  await page.getByRole("button", { name: "Check", exact: true }).click();
  await expect(page.getByTestId("marking")).toContainText("two.lp");
  await expect(labels(page.getByTestId("marking"))).toHaveText(["in(1)", "out(2)"]);
});

test("fonts that Graphviz cannot measure are no fault, and a label stays in its box", async ({ page }) => {
  await open(page, drawn("p.", 'node(a;b). attr(graph_nodes,default,shape,box). attr(node,a,fontname,monospace). attr(node,a,label,"iiiiiiiiiiiiiiii"). attr(node,b,fontname,"Copperplate"). attr(node,b,label,"♜").'));
  const width = (part) => picture(page).locator(`.node ${part}`).first().evaluate((it) => it.getBBox().width);
  await expect(labels(picture(page))).toHaveCount(2);

  expect(await width("text")).toBeLessThan(await width("polygon"));
  await expect(messages(page)).toHaveCount(0);
});

test("a stranger's drawing runs nothing and fetches nothing", async ({ page, site }) => {
  const bait = `${site}bait`;
  const fetched = [];
  page.on("request", (request) => request.url().includes("bait") && fetched.push(request.url()));

  const quoted = (text) => JSON.stringify(text);
  const attributes = [
    ["graph,default,stylesheet", bait],
    ["node,a,href", "javascript:window.ran=1"],
    ["node,a,image", bait],
    ["node,a,id", "app"],
    ["node,a,class", 'presenter" onclick="window.ran=1'],
    ["node,a,tooltip", "tip: <b>"],
    ["node,b,fontname", `x" onmouseover="window.ran=1" style="position:fixed" filter="url(${bait})" a="`],
    ["node,c,fontname", `x"/><script>window.ran=1</script><image href="${bait}"/><style>*{display:none}</style><foreignObject><img src="${bait}"/></foreignObject><path fill="url(${bait})"/><text a="`],
    ["node,d,label", `<<table><tr><td href="javascript:window.ran=1">cell</td><td><img src="${bait}"/></td></tr></table>>`],
    ["node,e,label", "<script>window.ran=1</script>!"],
    ["node,e,style", "filled"],
    ["node,e,fillcolor", "red:blue"],
  ];
  await open(page, drawn("p.", `node(a;b;c;d;e).\n${attributes.map(([slot, value]) => `attr(${slot},${quoted(value)}).`).join("\n")}`));

  const svg = picture(page).locator("svg");
  await expect(svg).toContainText("<script>window.ran=1</script>!");
  await expect(svg).toContainText("cell");
  await expect(svg.locator("title", { hasText: "tip: <b>" })).toHaveCount(1);
  await expect(svg.locator("stop").first()).toHaveCSS("stop-color", "rgb(255, 0, 0)");
  for (const node of await svg.locator(".node").all()) await node.click({ force: true });

  await expect(svg.locator('a, script, style, image, foreignObject, use, [style], [filter], [href], .presenter, [id]:not([id^="gradient-"])')).toHaveCount(0);
  const values = await svg.locator("*").evaluateAll((all) => all.flatMap((it) => [...it.attributes].map(({ name, value }) => `${name}=${value}`)));
  expect(values.filter((it) => /^on|window\.ran|^(fill|stroke)=url\((?!#gradient-)/.test(it))).toEqual([]);
  expect(values.filter((it) => it.startsWith("fill=url(#gradient-"))).toHaveLength(1);
  expect([await page.evaluate(() => window.ran), fetched]).toEqual([undefined, []]);
});

test("Stop ends a long layout, and the page goes on", async ({ page }) => {
  await open(page, drawn("v(1..150).", "edge((X,Y)) :- v(X), v(Y), X < Y."));
  await expect.poll(() => page.workers().some((worker) => worker.url().includes("graphviz"))).toBe(true);
  await page.getByTestId("stop").click();
  await expect(picture(page)).toContainText("Stopped before a picture");
  await expect.poll(() => page.workers().some((worker) => worker.url().includes("graphviz"))).toBe(false);

  await setProgram(page, "node(small).");
  await expect(labels(picture(page))).toHaveText(["small"]);
});

test("where the picture would be a guess, an example can be started", async ({ page }) => {
  await open(page, { program: "step(a,1,m,2). { start(a,1,3) } = 1." });
  const panel = await openPanel(page, "picture");
  await panel.getByRole("button", { name: "A Gantt chart" }).click();

  await expect(editor(page)).toContainText("change the body of this rule");
  await expect(labels(picture(page)).filter({ hasText: /^[am]$/ })).toHaveCount(2);
  await expect(messages(page)).toHaveCount(0);
});

for (const [id, label] of Object.entries({ "light-up": "4", workshop: "lathe", crate: "robot" })) {
  test(`the example ${id} is drawn without a message, on a phone too`, async ({ page }) => {
    await page.setViewportSize(PHONE);
    await open(page, `#example=${id}`);
    await expect(labels(picture(page)).filter({ hasText: label })).toHaveCount(1);
    await settled(page);
    await expect(messages(page)).toHaveCount(0);
    await expectNoOverflow(page);
    if (id === "crate") await expectAccessible(page);
  });
}
