import { expect, test } from "./site.js";

test("Stop answers in an endless loop, which can then be stepped", async ({ visitor }) => {
  await visitor.visit();
  await visitor.open("loop.a68", "INT i := 0;\nDO\n  i := 1 - i\nOD");
  await visitor.run("Running");
  await expect.poll(() => visitor.cycles()).toBeGreaterThan(1e8);
  await visitor.button("Stop").click();
  await expect(visitor.state).toHaveText("Paused");
  const stopped = await visitor.cycles();
  await visitor.button("Step back").click();
  await expect.poll(() => visitor.cycles()).toBeLessThan(stopped);
});

test("endless printing leaves the page alive and the paper short", async ({ visitor }) => {
  await visitor.visit();
  await visitor.open("flood.a68", 'DO print(("more", newline)) OD');
  await visitor.run("Running");
  await expect(visitor.page.getByText("Older paper is in the download.")).toBeVisible();
  await visitor.button("STOP").click();
  await expect(visitor.state).toHaveText("Paused");
  expect((await visitor.paper.textContent()).length).toBeLessThan(50_000);
});

test("at the speed of 1961 the paper grows a character at a time", async ({ visitor, zam }) => {
  const whole = zam.run("run example:roots");
  await visitor.visit();
  await visitor.button("Watch it as in 1961").click();
  await expect(visitor.page.getByLabel("Speed")).toHaveAttribute("aria-valuetext", "as in 1961");
  await expect(visitor.paper).toContainText("N");
  await visitor.button("STOP").click();
  await expect(visitor.state).toHaveText("Paused");
  const part = await visitor.paper.textContent();
  expect(part).not.toBe(whole);
  expect(whole.startsWith(part)).toBe(true);
  await visitor.page.getByLabel("Speed").press("End");
  await visitor.button("START").click();
  await visitor.expectPaper(whole);
});

test("the keys reach the program, and START goes past a stop", async ({ visitor, zam }) => {
  const program = [
    "INTEGER: N",
    "N = 1",
    "IF KEY 5: NEXT, OTHERWISE 1",
    "N = 2",
    "1) PRINT (2): N",
    "STOP NEXT",
    "PRINT (2): N",
    "END",
  ].join("\n");
  zam.write("keys.sako", program);
  await visitor.visit();
  await visitor.open("keys.sako", program);
  await visitor.button("Key 5").click();
  await expect(visitor.button("Key 5")).toHaveAttribute("aria-pressed", "true");
  await visitor.run();
  await visitor.expectPaper(" 2");
  await visitor.button("START").click();
  await visitor.expectPaper(zam.run("run keys.sako --keys 5 --starts 1"));
});

test("the lamps show the accumulator", async ({ visitor }) => {
  await visitor.visit();
  await visitor.open("five.sako", "INTEGER: N\nN = 5\nEND");
  await visitor.run();
  const lamps = visitor.page.getByRole("img", { name: "Accumulator" });
  await expect(lamps).toHaveAccessibleName(`Accumulator: ${"0".repeat(15)}101${"0".repeat(18)}`);
  await expect(lamps.locator(".lit")).toHaveCount(2);
});

test("typed data is read, and a line can be taken back", async ({ visitor }) => {
  const { keyboard } = visitor.page;
  await visitor.visit();
  await visitor.open("twice.a68", "DO INT n; read(n); print((whole(2 * n, 0), newline)) OD");
  await visitor.run("Waiting for data");
  await keyboard.type("21\n");
  await visitor.expectPaper("42\n");
  await visitor.button("Take back").click();
  await visitor.expectPaper("");
  await expect(visitor.page.getByLabel("A line of data")).toHaveValue("21");
  await keyboard.type("0\n");
  await visitor.expectPaper("420\n");
  await visitor.button("End of data").click();
  await expect(visitor.state).toHaveText("Stopped on an error");
});

test("every instrument changes as the machine works", async ({ visitor }) => {
  const names = ["Reader 1", "Punch 1", "Oscilloscope", "Delay lines", "Drum"];
  const picture = (name) =>
    visitor.page.getByRole("img", { name }).evaluate((canvas) => canvas.toDataURL());
  await visitor.visit("#example=copy");
  // At the stop, the delay lines happen to stand as they did at the start.
  const start = await picture("Delay lines");
  await visitor.obey("stepi 3");
  await expect.poll(() => picture("Delay lines")).not.toBe(start);
  const before = await Promise.all(names.map(picture));
  await visitor.run();
  for (const [index, name] of names.entries()) {
    await expect.poll(() => picture(name), { message: name }).not.toBe(before[index]);
  }
});

test("the teleprinter is silent until the sound is switched on", async ({ visitor }) => {
  const { page } = visitor;
  await page.addInitScript(() => {
    globalThis.strokes = 0;
    AudioBufferSourceNode.prototype.start = () => {
      globalThis.strokes += 1;
    };
  });
  await visitor.visit();
  await visitor.run();
  expect(await page.evaluate("strokes")).toBe(0);
  await page.getByLabel("Sound").check();
  await visitor.button("Watch it as in 1961").click();
  await expect.poll(() => page.evaluate("strokes")).toBeGreaterThan(0);
});
