"""The pushbacks of blocks.vti, where they end at no nested pit."""

import unittest

import page
import study
from vtkmodules.vtkIOXML import vtkXMLImageDataReader


class WidePushbacks(unittest.TestCase):
    def test_each_cell_has_the_pushback_of_blocks_csv(self):
        out = page.planned_run("--pushback-width 40")
        reader = vtkXMLImageDataReader()
        reader.SetFileName(str(out / "blocks.vti"))
        reader.Update()
        image = reader.GetOutput()
        pushbacks = image.GetCellData().GetArray("pushback")
        blocks = page.rows(out, "blocks")
        for block in blocks:
            index = [0.0] * 3
            image.TransformPhysicalPointToContinuousIndex(study.centroid(block), index)
            cell = image.ComputeCellId([int(along) for along in index])
            self.assertEqual(pushbacks.GetValue(cell), int(block["pushback"]))
        pairs = {(block["pit"], block["pushback"]) for block in blocks}
        self.assertGreater(len(pairs), len({pit for pit, _ in pairs}))  # some shell is split
