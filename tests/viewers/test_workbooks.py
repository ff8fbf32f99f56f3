"""Workbooks as openpyxl and LibreOffice write them, and as people keep them, against CSV."""

import datetime
import time
import zipfile
from pathlib import Path

import openpyxl
from trial import Trial

NAMES = ["X", "Y", "Z", "rock", "value"]
ROWS = [
    [
        5 + 10 * i,
        5 + 10 * j,
        102.125 + 10 * k,
        "fresh",
        14.625 if (i, j, k) == (2, 1, 0) else -1.125,
    ]
    for k in range(2)
    for j in range(3)
    for i in range(5)
]


def add_sheet(book, name, rows, top=1, left=1):
    sheet = book.create_sheet(name)
    for row, cells in enumerate(rows, top):
        for column, cell in enumerate(cells, left):
            sheet.cell(row, column, cell)
    return sheet


def new_book():
    book = openpyxl.Workbook()
    book.remove(book.active)
    return book


def kept_book():
    """files/kept.xlsx is this one, with formulas for its values, as LibreOffice 7.4 saved it."""
    book = new_book()
    add_sheet(book, "Read me", [["Resource update"], ["Price", 4.25], ["Recovery", 0.9]])
    names = ["X (m)", "Y (m)", "Z (m)", "rock", "value", "logged\non", "checked"]
    rows = [[*row, datetime.date(2031, 7, 4), True] for row in ROWS]
    units = ["m", "m", "m", None, "$"]
    sheet = add_sheet(book, "Block model", [names, units, *rows[:9], [], *rows[9:]], top=4, left=2)
    sheet["B1"] = "North pit, block model"
    sheet.merge_cells("B1:F1")
    sheet["B2"], sheet["C2"] = "Updated", datetime.datetime(2031, 7, 4, 13, 5)
    sheet["K8"] = 'ask about the "fault", east side'
    for cell in sheet["F"]:
        cell.number_format = '"$"#,##0.0;[Red]("$"#,##0.0)'
    sheet["B7"] = str(sheet["B7"].value)
    sheet.row_dimensions[9].hidden = True
    sheet.freeze_panes = "B6"
    sheet["B38"], sheet["F38"] = "Total", "=SUM(F6:F36)"
    sheet["B40"] = "Values are before tax."
    sheet["Z900"].number_format = "0.00"
    add_sheet(book, "Old model", [NAMES, *ROWS[:15]]).sheet_state = "hidden"
    book.create_sheet("Sheet3")
    return book


class Workbooks(Trial):
    def save(self, book):
        book.save(self.folder / "book.xlsx")
        return "book.xlsx"

    def one_sheet(self, rows):
        book = new_book()
        add_sheet(book, "Blocks", rows)
        return book

    def assert_is_the_model(self, blocks, x="X"):
        self.assertEqual([float(b["value"]) for b in blocks], [row[4] for row in ROWS])
        self.assertEqual([float(b[x]) for b in blocks], [row[0] for row in ROWS])
        self.assertEqual(sum(b["pit"] == "1" for b in blocks), 6)

    def test_a_plain_sheet_gives_the_blocks_csv_of_its_text(self):
        text = self.write("model.csv", "\n".join(",".join(map(str, r)) for r in [NAMES, *ROWS]))
        expected = self.blocks(text)
        self.assert_is_the_model(expected)
        self.assertEqual(self.blocks(self.save(self.one_sheet([NAMES, *ROWS]))), expected)
        streamed = openpyxl.Workbook(write_only=True)
        sheet = streamed.create_sheet()
        for row in [NAMES, *ROWS]:
            sheet.append(row)
        self.assertEqual(self.blocks(self.save(streamed)), expected)

    def test_a_workbook_as_people_keep_it(self):
        for file in (self.save(kept_book()), Path(__file__).parent / "files" / "kept.xlsx"):
            with self.subTest(file):
                blocks = self.blocks(file)
                self.assert_is_the_model(blocks, x="X (m)")
                self.assertEqual(blocks[3]["logged on"], "2031-07-04")
                self.assertEqual(blocks[3]["checked"], "TRUE")
                self.assertIn('read the sheet "Block model"', self.log)
                self.assertIn("2 rows of totals or notes", self.log)
                self.assertEqual(len(self.blocks(file, "--sheet=old model", "--block-size=10")), 15)

    def test_each_table_of_a_study_may_be_a_sheet_of_one_workbook(self):
        book = self.one_sheet([NAMES, *ROWS])
        corners = [(0, 0), (50, 0), (50, 30), (0, 30)]
        add_sheet(book, "Topo", [["x", "y", "z"], *[[*at, 110] for at in corners]])
        add_sheet(book, "Fence", [["x", "y"], [20, 0], [30, 0], [30, 10], [20, 10]])
        add_sheet(book, "Arcs", [[7, 2, 15, 16], *[[at, 0] for at in range(30) if at != 7]])
        add_sheet(book, "Weak", [["i", "j", "cost"], [7, 0, 1.5]])
        add_sheet(book, "Pit", [["pit"], *[[int(at == 7)] for at in range(30)]])
        file = self.save(book)
        self.assert_is_the_model(self.blocks(file))
        add_sheet(book, "Blocks (2)", [NAMES, *ROWS])
        self.assert_refused(r'"Blocks", "Blocks \(2\)"; choose one with --sheet', self.save(book))
        model = (file, "--sheet", "Blocks")

        def mined(*options):
            return [at for at, b in enumerate(self.blocks(*model, *options)) if b["pit"] == "1"]

        topography = ("--topography", file, "--topography-layer", "Topo")
        self.assertEqual(mined(*topography), [7])
        self.assertEqual(mined(*topography, "--weak-arcs", f"{file}#Weak"), [0, 7])
        self.assertEqual(mined("--precedence", f"{file}#Arcs"), [7, 15, 16])
        self.assert_refused("#NAME", *model, "--precedence", file)
        self.assert_refused("--topography-layer", *model, "--topography", file)
        fence = '[limits]\nexclusions = [{ file = "book.xlsx", layer = "Fence" }]'
        self.assertEqual(mined("--study", self.write("study.toml", f"format = 1\n{fence}")), [])
        self.run_pitcut(0, "verify", *model, *topography, "--pits", f"{file}#Pit")

    def test_hidden_rows_count(self):
        book = self.one_sheet([NAMES, *ROWS])
        book["Blocks"].row_dimensions[9].hidden = True
        self.assert_is_the_model(self.blocks(self.save(book)))
        self.assertRegex(self.log, "1 rows are hidden")

    def test_a_formula_that_was_never_calculated_is_refused(self):
        book = self.one_sheet([NAMES, *ROWS])
        book["Blocks"]["E9"] = "=A9*2"
        self.assert_refused('line 9: .*formula in column "value"', self.save(book))

    def test_a_workbook_that_unpacks_to_too_much_is_refused_at_once(self):
        with (
            zipfile.ZipFile(self.folder / self.save(self.one_sheet([NAMES, *ROWS]))) as small,
            zipfile.ZipFile(self.folder / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as big,
        ):
            for name in small.namelist():
                padding = b" " * 120_000_000 if name.endswith("sheet1.xml") else b""
                big.writestr(name, small.read(name) + padding)
        start = time.monotonic()
        self.assert_refused("unpacks to more than the limit of 100 MB", "big.xlsx")
        self.assertLess(time.monotonic() - start, 5)
