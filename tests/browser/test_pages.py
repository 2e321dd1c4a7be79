"""The HTML report in headless Chromium, opened from its files."""

import os

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select
from support import FAULTY, PRELUDE, ROOT, ScratchTest

MARKUP = '<img src=x onerror="document.title=1">&amp;\\N'

# Its picture is much taller than a small window, and the fault is about the last block.
TALL = PRELUDE + "int main(void) {\n" + "".join(
    f"    int *p{i} = malloc(4); if (!p{i}) __builtin_abort(); *p{i} = {i};\n" for i in range(14)
) + "    free(p13);\n    return *p13" + "".join(f" + *p{i}" for i in range(13)) + ";\n}\n"


class Pages(ScratchTest):
    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        for flag in ("--headless=new", "--disable-background-networking", "--no-proxy-server",
                     "--disable-component-update", "--disable-dev-shm-usage",
                     "--host-resolver-rules=MAP * ~NOTFOUND"):
            options.add_argument(flag)
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")  # Chromium refuses to start otherwise
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        cls.browser = webdriver.Chrome(service=Service(os.environ["HP_CHROMEDRIVER"]),
                                       options=options)
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        super().setUp()
        self.emulate(1200, "light")

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def emulate(self, width, theme):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": 700, "deviceScaleFactor": 1, "mobile": False})
        self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {
            "features": [{"name": "prefers-color-scheme", "value": theme}]})

    def open(self, page):
        self.browser.get((self.folder / "report" / page).as_uri())

    def make(self, *arguments, page, status=1):
        self.heapproof("check", "--format=html", "-o", "report", *arguments, status=status)
        self.open(page)

    def make_list(self, page):
        self.make(self.write("list.c", (ROOT / "examples/list-faulty.c").read_text()), page=page)

    def one(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])]"
            ".filter((e) => !e.closest('[hidden]')).map((e) => e.textContent)", selector)

    def press(self, key):
        self.one("body").send_keys(key)

    def test_the_keyboard_steps_through_the_heaps(self):
        self.make_list("index.html")
        self.one("#defects a[href^=defect]").click()
        steps = len(self.texts(".step"))
        self.assertEqual(self.texts("#position"), [f"Step 1 of {steps}"])
        self.assertNotIn("freed", self.texts(".picture text"))
        self.press(Keys.ARROW_RIGHT)
        self.assertEqual(self.texts(".step.current b"), ["2"])
        self.press(Keys.END)
        self.assertIn("node = node->next;", self.texts(".line.current")[0])
        self.assertLessEqual({"freed", "destroy", "node"}, set(self.texts(".picture text")))
        self.press(Keys.ARROW_RIGHT)
        self.press(Keys.ARROW_LEFT)
        self.browser.refresh()
        self.assertEqual(self.texts("#position"), [f"Step {steps - 1} of {steps}"])

    def test_the_index_sorts_and_filters(self):
        self.write("a.c", FAULTY.replace("main", "faulty"))
        self.write("b.c", PRELUDE + "void lose(void) { malloc(1); }\nvoid calm(void) {}\n")
        self.make("a.c", "b.c", page="index.html")
        names = "#functions td:nth-child(2)"
        self.one("#functions th:nth-child(2)").click()
        self.assertEqual(self.texts(names), ["calm", "faulty", "lose"])
        self.one("#functions th:nth-child(2)").click()
        self.assertEqual(self.texts(names), ["lose", "faulty", "calm"])
        for name, value, functions, checks in (("check", "leak", ["lose"], ["leak"]),
                                               ("file", "a.c", ["faulty"], ["use-after-free"]),
                                               ("verdict", "proved", ["calm"], [])):
            choice = Select(self.one(f"select[name={name}]"))
            choice.select_by_value(value)
            self.assertEqual(self.texts(names), functions)
            self.assertEqual(self.texts("#defects td:nth-child(2)"), checks)
            choice.select_by_value("")
        self.one("input").send_keys("CALM")
        self.assertEqual(self.texts("#functions-count"), ["1 of 3"])

    def test_a_proved_loop_shows_its_shape(self):
        self.make(str(ROOT / "examples/list.c"), page="index.html", status=0)
        self.browser.find_element(By.LINK_TEXT, "inferred shape").click()
        self.assertIn("next", self.texts(".shapes text"))
        self.assertTrue({"any number", "one or more"} & set(self.texts(".shapes text")))

    def test_source_and_names_stay_text(self):
        name = self.write(f"{MARKUP}.c", FAULTY.replace("// defect", f"// </script>{MARKUP}"))
        self.make(name, page="index.html")
        for page in "index.html", "defect-1.html", "source-1.html":
            self.open(page)
            self.assertEqual(self.texts("img"), [])
            self.assertIn(name, self.texts("body")[0])
        self.assertIn(f"</script>{MARKUP}", self.texts("#L7")[0])

    def test_labels_of_pictures_stay_text(self):
        report = self.heapproof("check", "--format=json", "--pictures", self.write("a.c", FAULTY),
                                status=1).stdout
        quoted = MARKUP.replace("\\", "\\\\").replace('"', '\\"')
        self.write("a.json", report.replace('"p"', f'"{quoted}"'))
        self.heapproof("merge", "--format=html", "-o", "report", "a.json", status=1)
        self.open("defect-1.html")
        self.press(Keys.END)
        self.assertEqual(self.texts("img"), [])
        self.assertIn(MARKUP, [text.replace("\xa0", " ") for text in self.texts(".picture text")])

    def test_pictures_follow_the_theme(self):
        self.make_list("defect-1.html")
        brightness = ("const sum = (c) => c.match(/\\d+/g).reduce((a, b) => a + Number(b), 0);"
                      "const style = (s) => getComputedStyle(document.querySelector(s));"
                      "return [sum(style('body').backgroundColor), sum(style('svg text').fill)]")
        ground, ink = self.browser.execute_script(brightness)
        self.assertGreater(ground - ink, 300)
        self.emulate(1200, "dark")
        ground, ink = self.browser.execute_script(brightness)
        self.assertGreater(ink - ground, 300)

    def test_a_narrow_screen_does_not_scroll_sideways(self):
        self.emulate(360, "light")
        self.make_list("index.html")
        for page in "index.html", "defect-1.html", "source-1.html":
            self.open(page)
            self.assertLessEqual(
                self.browser.execute_script("return document.documentElement.scrollWidth"), 360)

    def test_a_large_picture_scrolls_to_the_culprit(self):
        self.emulate(360, "light")
        self.make(self.write("a.c", TALL), page="defect-1.html")
        self.press(Keys.END)
        view, culprit = (self.browser.execute_script(
            "return arguments[0].getBoundingClientRect()", self.one(f"figure:not([hidden]) {each}"))
            for each in (".picture", "svg .culprit"))
        self.assertGreater(self.one("figure:not([hidden]) svg").size["height"], view["height"])
        self.assertGreaterEqual(culprit["top"], view["top"])
        self.assertLessEqual(culprit["bottom"], view["bottom"])
