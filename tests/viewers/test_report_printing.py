"""report.html printed on A4 and Letter, both ways up, and read back from the PDF with Poppler."""

import base64
import re
import subprocess

import browser
import page
import study
from page import rows
from selenium.webdriver.common.print_page_options import PrintOptions

A4, LETTER = (8.27, 11.69), (8.5, 11)  # inches
MAIN_TABLES = ["pits", "pushbacks", "schedule", "reserves"]
CELLS = """return [...document.querySelectorAll(arguments[0] + " tbody tr")]
    .map((row) => [...row.querySelectorAll(":not(.text)")].map((cell) => cell.textContent))"""
# The words that must share a sheet with each picture.
HEADINGS_AND_CAPTIONS = [
    ("What the bottom space changed", "Floor elevation"),
    ("Pit by pit", "marks the final pit"),
    ("Plan and sections", "A section's bearing"),
    ("Schedule and cash flow", "A cut-off is"),
]


def poppler(*arguments):
    return subprocess.run(arguments, capture_output=True, check=True).stdout


def only(sheet):
    return ["-f", str(sheet), "-l", str(sheet)]


def raster(pdf, sheet, *options):
    """The width of a sheet in pixels, and its bytes. There are 72 to the inch, as in the PDF."""
    image = poppler("pdftoppm", "-r", "72", *only(sheet), *options, pdf)
    _, size, _, pixels = image.split(b"\n", 3)
    return int(size.split()[0]), pixels


def longest_ink(greys):
    """Where the longest run of what is not white paper starts and ends."""
    runs = [run.span() for run in re.finditer(rb"[\0-\xfa]+", greys)]
    return max(runs, key=lambda span: span[1] - span[0], default=(0, 0))


class Printing(page.Page):
    def print_on(self, inches, orientation):
        """The PDF, in base64."""
        if self.is_chromium:
            # WebDriver's own command gives up after ten seconds, which a busy machine can need.
            paper = {"paperWidth": inches[0], "paperHeight": inches[1]}
            return self.page.execute_cdp_cmd(
                "Page.printToPDF", paper | {"landscape": orientation == "landscape"}
            )["data"]
        options = PrintOptions()
        options.page_width, options.page_height = (2.54 * length for length in inches)
        options.orientation = orientation
        options.shrink_to_fit = False
        return self.page.print_page(options)

    def print_both_ways(self, inches=A4):
        """Yields the PDF file, and the text of each of its sheets."""
        for orientation in ["portrait", "landscape"]:
            pdf = page.FOLDER / f"{orientation}.pdf"
            pdf.write_bytes(base64.b64decode(self.print_on(inches, orientation)))
            width, height = re.search(rb"size: +(\S+) x (\S+)", poppler("pdfinfo", pdf)).groups()
            self.assertEqual(float(width) > float(height), orientation == "landscape")
            yield pdf, poppler("pdftotext", "-layout", pdf, "-").decode().split("\f")[:-1]

    def check_tables_are_whole(self, out):
        """The screen's tables are those of the files, and each of their rows is a printed line."""
        lines = self.run_script(CELLS, "#differences")
        for table in MAIN_TABLES:
            self.check_table(f"#{table}", rows(out, table))
            lines += self.run_script(CELLS, f"#{table}")
        self.assertGreater(len(lines), 50)
        self.run_script(
            "for (const box of document.querySelectorAll('.table')) box.scrollTo(999, 999)"
        )
        for _, sheets in self.print_both_ways():
            for line in lines:
                figures = [re.escape(figure) for figure in line if figure]
                pattern = r"(?<!\S)" + r" (?:.* )?".join(figures) + r"(?!\S)"
                self.assertTrue(re.search(pattern, "\n".join(sheets)), line)

    def test_every_figure_of_the_main_tables_is_printed_whole(self):
        self.check_tables_are_whole(self.open(page.turned_run()))

    @page.needs_public_data
    def test_marvins_figures_are_printed_whole(self):
        out = page.marvin_run(
            "--factors 0.4:1.2:0.025 --min-width 120 --compare --pushback-count 3 "
            "--discount-rate 10% --mining-capacity 60e6 --processing-capacity 20e6 --capital 6e8"
        )
        self.check_tables_are_whole(self.open(out))

    def test_the_sheets_are_fit_to_send(self):
        out = self.open(page.planned_run())
        self.choose("#colouring", "Pushback")
        on_screen = self.find("#plan canvas").get_property("width")
        for pdf, sheets in self.print_both_ways():
            for unwanted in ["Colour by", "Zoom", "Reset", "Click", "Drag", page.FOLDER.name]:
                self.assertNotIn(unwanted, "".join(sheets))
            sheets_in_words = [" ".join(sheet.split()) for sheet in sheets]
            self.assertTrue(all(len(sheet) > 50 for sheet in sheets_in_words))
            for heading, caption in HEADINGS_AND_CAPTIONS:
                [sheet] = [sheet for sheet in sheets_in_words if heading in sheet]
                self.assertIn(caption, sheet)
            [graph] = [n for n, sheet in enumerate(sheets, 1) if "Pit by pit" in sheet]
            [plan] = [n for n, sheet in enumerate(sheets, 1) if "Plan and sections" in sheet]
            self.check_every_bar_is_seen(pdf, graph, rows(out, "pits"))
            self.check_plan_is_true_to_scale(pdf, plan)
            self.check_legend_has_its_colours(pdf, plan)
        self.wait_until(lambda: self.find("#plan canvas").get_property("width") == on_screen)

    def test_the_plan_and_both_sections_share_a_sheet_of_letter(self):
        self.open(page.operation_run())
        self.choose_year(2)
        for _, sheets in self.print_both_ways(LETTER):
            [sheet] = [sheet for sheet in sheets if "Plan and sections" in sheet]
            self.assertIn("A section's bearing", " ".join(sheet.split()))

    def test_each_sheet_has_the_name_the_date_and_the_title_of_a_table_that_goes_on(self):
        options = "--factors 0.2:3:0.025 --min-pushback-tonnes 12345 --edge open --seed 7"
        self.open(page.deposit_run(f"{page.PRICES} {options}"))
        self.assertIn("--", self.text("#assurance"))
        self.assertIn("--", self.text("#warnings"))
        date = self.text("#date")
        self.assertRegex(date, r"^\d+ [A-Z][a-z]+ \d{4}$")
        for _, sheets in self.print_both_ways():
            for sheet in sheets:
                self.assertRegex(sheet, rf"Nested pits of deposit.csv +{date}")
                self.assertNotRegex(sheet, r"--[a-z]|(?<![\d.])\d{5}")
            with_the_table = [sheet for sheet in sheets if "added (t)" in " ".join(sheet.split())]
            self.assertGreater(len(with_the_table), 1)
            for sheet in with_the_table:
                self.assertIn("Pits: Rock and value", sheet)

    def check_every_bar_is_seen(self, pdf, sheet, pits):
        width, pixels = raster(pdf, sheet)
        lines = (pixels[at : at + 3 * width] for at in range(0, len(pixels), 3 * width))
        ore = rb"(?:[\xef\xf0][\xb8\xb9][\x3e\x3f]){20,}"  # scaling may round the colour down
        bars = max(len(re.findall(ore, line)) for line in lines)
        self.assertEqual(bars, sum(pit["blocks"] != "0" for pit in pits))

    def check_plan_is_true_to_scale(self, pdf, sheet):
        """The plan is the tallest thing on its sheet."""
        width, greys = raster(pdf, sheet, "-gray")
        columns = (longest_ink(greys[x::width]) for x in range(width))
        top, bottom = max(columns, key=lambda span: span[1] - span[0])
        line = (bottom - 9) * width
        left, right = longest_ink(greys[line : line + width])
        across, up = (study.COUNTS[axis] * study.SIZE[axis] for axis in (0, 1))
        self.assertAlmostEqual((right - left) / (bottom - top), across / up, delta=0.03)

    def check_legend_has_its_colours(self, pdf, sheet):
        """The key to the left of the words "pushback 1" has that pushback's colour."""
        words = poppler("pdftotext", "-bbox", *only(sheet), pdf, "-").decode()
        box = re.search(r'xMin="(\S+)" yMin="(\S+)" \S+ yMax="(\S+)">pushback<', words)
        left, top, bottom = map(float, box.groups())
        at = ["-x", str(round(left - 8)), "-y", str(round((top + bottom) / 2))]
        _, pixel = raster(pdf, sheet, *at, "-W", "1", "-H", "1")
        for printed, wanted in zip(pixel, bytes.fromhex("3e4a89"), strict=True):
            self.assertAlmostEqual(printed, wanted, delta=2)


class PrintingInFirefox(Printing):
    start_browser = staticmethod(browser.firefox)
