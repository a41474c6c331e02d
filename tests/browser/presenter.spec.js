// Presenter mode.
import { append, blockStorage, button, notices } from "./classroom.js";
import { editor, expect, open, test } from "./helpers.js";
import { look } from "./slides.js";

test.use({ viewport: { width: 1280, height: 720 } });

const picture = (page) => page.getByTestId("picture");
const expectSlide = (page, name) => expect(button(page, name)).toHaveAttribute("aria-pressed", "true");

test("the presenter reveals the counterexample one slide at a time, large and whole", async ({ page }) => {
  await page.goto("./#example=hamiltonian&present");
  const [caption, model] = [page.locator(".caption"), page.getByTestId("model")];
  const expectLegible = async (element) => {
    expect(await element.evaluate((node) => parseFloat(getComputedStyle(node).fontSize))).toBeGreaterThanOrEqual(22);
    await look(page);
    const hidden = await page.locator(".flow, .cm-scroller").evaluateAll((all) => all.map((pane) => pane.scrollHeight - pane.clientHeight + pane.scrollWidth - pane.clientWidth));
    expect(Math.max(...hidden)).toBe(0);
  };
  await expect(caption).toContainText("Is there a Hamiltonian cycle?");
  await expect(page.getByTestId("formula")).toHaveCount(0);
  await expectLegible(page.locator(".cm-line").first());

  await page.keyboard.press("ArrowRight");
  await expectLegible(page.getByTestId("formula").first());
  await expect(model).toHaveCount(0);

  await page.keyboard.press("ArrowRight");
  await expectLegible(model);
  await expect(page.getByTestId("presenter")).not.toContainText(/answer set/i);

  await page.keyboard.press("ArrowRight");
  await expect(model).toHaveAttribute("data-answer-set", "false");
  await expect(caption).toContainText("only because");
  await expectLegible(model);

  for (const key of ["ArrowRight", "ArrowLeft", "PageUp", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(button(page, "Program")).toHaveAttribute("aria-pressed", "true");
  await append(page, "edge(v0,v1). edge(v1,v0).");
  await expect(caption).toBeEmpty();
  await page.keyboard.press("ArrowRight");
  await expect(page.getByTestId("formula")).toHaveCount(0);
  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");
  await expect(button(page, "Present")).toBeFocused();
  await expect(model).toHaveCount(2);
});

test("on the presenter's last slide the arrows go through the models", async ({ page }) => {
  await open(page);
  await button(page, "Present").click();
  await button(page, "Verdicts").click();
  for (const [key, model] of [["ArrowRight", 2], ["ArrowRight", 3], ["ArrowRight", 3], ["ArrowLeft", 2], ["ArrowLeft", 1]]) {
    await page.keyboard.press(key);
    await expect(page.getByTestId("evidence")).toContainText(`Verdict on model ${model}`);
  }
  await page.keyboard.press("ArrowLeft");
  await expect(button(page, "Models")).toHaveAttribute("aria-pressed", "true");
});

test("the blocks-world demo plays its plan move by move, and checks the paper's level mapping", async ({ page }) => {
  for (const id of ["three-blocks", "three-blocks-herbrand"]) {
    await page.goto(`./#example=${id}&present`);
    const click = () => page.keyboard.press("PageDown");
    const caption = page.locator(".caption");
    await expect(caption).toContainText("Each answer set is a plan");
    await expect(picture(page)).toBeVisible();
    await click();
    await expect(caption).toContainText("false plan");
    await look(page);
    while (await page.locator('[data-cue$="→"]').count()) await click();
    for (const move of ["the initial state", "a onto table", "b onto c", "a onto b"]) {
      await click();
      await expect(picture(page)).toContainText(move);
      await expectSlide(page, "Models");
    }
    await click();
    await expect(page.getByLabel("Your level mapping")).toHaveValue(/on\(X,Y,T\) = 4\*T \+ 2/);
    await expect(page.getByTestId("mapping-result")).toHaveAttribute("data-passes", "true");
    for (const part of [page.getByTestId("mapping-result"), picture(page)]) await expect(part).toBeInViewport({ ratio: 1 });
    await click();
    await expect(caption).toContainText("a SAT solver is all we need");
    await expect(page.getByTestId("model")).toHaveAttribute("data-answer-set", "true");
    await expect(picture(page)).toBeInViewport({ ratio: 1 });
  }
});

test("the model that is judged is the one in view, with its picture", async ({ page }) => {
  await page.goto("./#example=large-a&present");
  await button(page, "Verdicts").click();
  await expect(picture(page)).toContainText("Step 0 of 4");
  while (!(await page.getByTestId("evidence").textContent()).includes("model 2")) {
    await page.keyboard.press("ArrowRight");
    await look(page);
  }
  const shown = page.getByTestId("model").filter({ visible: true });
  await expect(shown).toHaveText([/^2/]);
  await expect(picture(page)).toContainText("Step 0 of 4");
  for (const part of [shown, picture(page)]) await expect(part).toBeInViewport({ ratio: 0.99 });
});

test("a long list follows the selected model", async ({ page }) => {
  await page.goto("./#present");
  await editor(page).fill("{ a; b; c; d }.");
  await button(page, "Verdicts").click();
  await expect(page.getByTestId("model")).toHaveCount(16);
  for (let press = 0; press < 15; press += 1) await page.keyboard.press("ArrowRight");
  await expect(page.getByTestId("evidence")).toContainText("model 16");
  await expect(page.getByTestId("model").last()).toBeInViewport({ ratio: 0.9 });
});

for (const slide of ["Program", "Completion", "Models", "Verdicts"]) {
  test(`the graph and the text can be edited on the slide ${slide}`, async ({ page }) => {
    await page.goto("./#example=hamiltonian&present");
    await button(page, slide).click();
    await button(page, "Edit graph").click();
    for (const vertex of ["v0", "v1"]) await picture(page).locator(".vertex").filter({ hasText: vertex }).click();
    await expect(picture(page).locator(".edge")).toHaveCount(3);
    await button(page, "Done").click();
    if (slide === "Models" || slide === "Verdicts") await button(page, "Edit text").click();
    await append(page, " edge(v1,v0).");
    await expectSlide(page, slide);
    await button(page, "Verdicts").click();
    await expect(page.getByTestId("model")).toHaveCount(2);
  });
}

test("no notice about saved work covers a slide", async ({ page }) => {
  await page.addInitScript(blockStorage);
  await open(page, "#example=hamiltonian");
  await append(page, " mine.");
  await page.goto("./#example=hamiltonian&present");
  await expect(page.locator(".caption")).not.toBeEmpty();
  await expect(notices(page)).toBeEmpty();
  await button(page, "Leave").click();
  await expect(notices(page)).toContainText(/edited this before.*cannot be saved/);
});
