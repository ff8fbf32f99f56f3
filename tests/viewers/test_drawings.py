"""Topography, leases and exclusions as ezdxf writes them, against their own geometry."""

import itertools
import math

import ezdxf
import study
from ezdxf.math import Vec3
from ezdxf.render import MeshBuilder
from trial import Trial

EAST, NORTH, BASE = 512_000, 7_204_000, 900
CENTRES = [(EAST + 10 * i + 5, NORTH + 10 * j + 5) for j in range(12) for i in range(16)]
XS, YS = range(EAST - 20, EAST + 181, 20), range(NORTH - 20, NORTH + 141, 20)


def valley(x, y):
    """Two planes that meet along a line of the lattice, so every format can hold it exactly."""
    return BASE + 21.3 + 0.37 * abs(x - EAST - 60) + 0.11 * (y - NORTH)


def node(x, y):
    return (x, y, valley(x, y))


SQUARES = [
    [node(x, y), node(x + 20, y), node(x + 20, y + 20), node(x, y + 20)]
    for x in XS[:-1]
    for y in YS[:-1]
]


def add_faces(space, **attributes):
    for square in SQUARES:
        space.add_3dface(square, dxfattribs=attributes)


def add_triangles(space):
    for a, b, c, d in SQUARES:
        space.add_3dface([a, b, d])
        space.add_3dface([b, c, d])


def add_polyface(space):
    space.add_polyface().append_faces(SQUARES)


def add_polygon_mesh(space):
    mesh = space.add_polymesh((len(XS), len(YS)))
    for (m, x), (n, y) in itertools.product(enumerate(XS), enumerate(YS)):
        mesh.set_mesh_vertex((m, n), node(x, y))


def add_mesh(space):
    mesh = MeshBuilder()
    for square in SQUARES:
        mesh.add_face(square)
    mesh.render_mesh(space)


def add_points(space):
    for x, y in itertools.product(XS, YS):
        space.add_point(node(x, y))


def add_sections(space):
    for x in XS:
        space.add_polyline3d([node(x, YS[0]), node(x, YS[-1])])


def add_inserted_block(space):
    block = space.doc.blocks.new("Ground", base_point=(3, 4, 5))
    insert = space.add_blockref("GROUND", (EAST, NORTH, BASE), dxfattribs={"rotation": 30})
    insert.dxf.xscale, insert.dxf.yscale, insert.dxf.zscale = -2, 2, 0.5
    inverse = insert.matrix44()
    inverse.inverse()
    for square in SQUARES:
        block.add_3dface(list(inverse.transform_vertices(square)))


class DrawingTrial(Trial):
    def draw(self, *steps, version="R2010"):
        drawing = ezdxf.new(version, setup=version != "R12")
        for step in steps:
            step(drawing.modelspace())
        drawing.modelspace().add_text("Survey of July")
        drawing.layout().add_line((0, 0, 7), (420, 297, 7))
        drawing.saveas(self.folder / "plan.dxf")
        return "plan.dxf"

    def write_model(self, benches):
        rows = [f"{x},{y},{BASE + 10 * k + 5},1" for k in range(benches) for x, y in CENTRES]
        self.write("model.csv", "\n".join(["x,y,z,value", *rows]))

    def assert_mines(self, is_mined, *options):
        """Every block pays, so the pit is all that may be mined."""
        blocks = self.blocks("model.csv", "--block-size", "10", *options)
        wrong = [b for b in blocks if (b["pit"] == "1") != is_mined(*study.centroid(b))]
        self.assertEqual(wrong, [])
        self.assertEqual({block["pit"] for block in blocks}, {"0", "1"})


class Topography(DrawingTrial):
    def setUp(self):
        super().setUp()
        self.write_model(benches=8)

    def assert_ground(self, file, *options, ground=valley, warning=None):
        self.assert_mines(lambda x, y, z: z < ground(x, y), "--topography", file, *options)
        warnings = [line for line in self.log.splitlines() if "warning" in line and file in line]
        self.assertRegex("".join(warnings), warning or "^$")

    def test_one_ground_in_every_format_gives_one_pit(self):
        rows = [" ".join(str(valley(x, y)) for x in XS) for y in YS]
        esri = f"ncols {len(XS)}\nnrows {len(YS)}\nxllcenter {XS[0]}\nyllcenter {YS[0]}\n"
        self.assert_ground(self.write("g.asc", esri + "cellsize 20\n" + "\n".join(rows[::-1])))
        surfer = f"DSAA\n{len(XS)} {len(YS)}\n{XS[0]} {XS[-1]}\n{YS[0]} {YS[-1]}\n0 1\n"
        self.assert_ground(self.write("g.grd", surfer + "\n\n".join(rows)))
        # Spot heights, in an order that would make nonsense of a line through them.
        spots = sorted(itertools.product(XS, YS), key=lambda at: math.sin(at[0] * at[1]))
        lines = ["ground,04-Jul-31,,", "0, 0, 0, 0, 0, 0, 0"]
        lines += [f"7, {y}, {x}, {valley(x, y)}, peg" for x, y in spots]
        self.assert_ground(self.write("g.str", "\n".join([*lines, "0,0,0,0,", "0,0,0,0,END"])))
        for add in (add_faces, add_triangles, add_polyface, add_polygon_mesh, add_points):
            for version in ("R12", "R2018"):
                with self.subTest(add.__name__, version=version):
                    self.assert_ground(self.draw(add, version=version))
        for add in (add_mesh, add_sections, add_inserted_block):
            with self.subTest(add.__name__):
                self.assert_ground(self.draw(add))

    def test_contours_of_few_points_make_no_terraces(self):
        def hillside(x, y):
            return BASE + 11.3 + 0.4 * (x - EAST)

        def contours(add):
            def add_all(space):
                for level in range(BASE, BASE + 101, 20):
                    x = EAST + (level - BASE - 11.3) / 0.4
                    add(space, level, [(x, NORTH - 500), (x, NORTH + 3), (x, NORTH + 700)])

            return add_all

        for add in (
            lambda s, z, line: s.add_lwpolyline(line, dxfattribs={"elevation": z}),
            lambda s, z, line: s.add_polyline2d(line, dxfattribs={"elevation": (0, 0, z)}),
            lambda s, z, line: s.add_polyline3d([(*at, z) for at in line]),
            lambda s, z, line: s.add_line((*line[0], z), (*line[2], z)),
            lambda s, z, line: s.add_open_spline([(*at, z) for at in line], degree=2),
            lambda s, z, line: s.add_lwpolyline(
                [(-x, y) for x, y in line], dxfattribs={"elevation": -z, "extrusion": (0, 0, -1)}
            ),
        ):
            self.assert_ground(self.draw(contours(add)), ground=hillside)

    def test_major_and_minor_contours_are_one_ground_and_a_frame_is_no_part_of_it(self):
        def cone(x, y):
            return BASE + 100 - math.hypot(x - EAST + 50, y - NORTH - 60) / 2.5

        def add(space):
            for level in range(BASE, BASE + 100, 5):
                layer = {"layer": "MINOR" if level % 25 else "MAJOR"}
                space.add_circle((EAST - 50, NORTH + 60, level), (BASE + 100 - level) * 2.5, layer)
            space.add_lwpolyline(CENTRES[20:60], dxfattribs={"layer": "FRAME"})

        self.assert_ground(self.draw(add), ground=cone, warning='left out 1 .*"MAJOR", "MINOR"')

    def test_layers_that_could_be_different_things_need_a_choice(self):
        def add(space):
            add_faces(space, layer="Topografía 2031")
            space.add_3dface([Vec3(at) + (0, 0, 30) for at in SQUARES[30]], {"layer": "DUMP"})

        file = self.draw(add, version="R2000")
        options = ("model.csv", "--topography", file)
        self.assert_refused('"Topografía 2031", "DUMP".*--topography-layer', *options)
        self.assert_refused('did you mean "DUMP"', *options, "--topography-layer", "DUMB")
        for choice in ("topografía 2031", "TOPO*"):
            self.assert_ground(file, "--topography-layer", choice)
        self.blocks(*options, "--topography-layer", "*")
        self.assertIn("faces at several heights over 4 of", self.log)

    def test_a_binary_drawing_is_called_what_it_is(self):
        ezdxf.new().saveas(self.folder / "plan.dxf", fmt="bin")
        self.assert_refused("binary DXF", "model.csv", "--topography", "plan.dxf")


def box(west, south, east, north):
    return [
        (EAST + x, NORTH + y)
        for x, y in ((west, south), (east, south), (east, north), (west, north))
    ]


def in_box(x, y, west, south, east, north):
    return west < x - EAST < east and south < y - NORTH < north


class Outlines(DrawingTrial):
    def setUp(self):
        super().setUp()
        self.write_model(benches=1)

    def limits(self, text):
        return ("--study", self.write("study.toml", f"format = 1\n[limits]\n{text}\n"))

    def test_a_bulge_is_an_arc(self):
        def is_inside(x, y, z):
            """A box with half a disc added in the east, and half a disc cut from the west."""
            west, east = (math.hypot(x - EAST - at, y - NORTH - 60) < 40 for at in (20, 100))
            return east or (in_box(x, y, 20, 20, 100, 100) and not west)

        corners = [(*at, b) for at, b in zip(box(20, 20, 100, 100), (0, 1, 0, -1), strict=True)]
        mirrored = [(-x, y, -bulge) for x, y, bulge in corners]
        for add in (
            lambda s: s.add_lwpolyline(corners, "xyb", close=True),
            lambda s: s.add_polyline2d(corners, "xyb", close=True),
            lambda s: s.add_lwpolyline(corners, "xyb", close=True).explode(),
            lambda s: s.add_lwpolyline(
                mirrored, "xyb", close=True, dxfattribs={"extrusion": (0, 0, -1)}
            ),
        ):
            self.assert_mines(is_inside, *self.limits(f'lease = "{self.draw(add)}"'))

    def test_an_ellipse_and_its_spline_hold_the_same_blocks(self):
        def ellipse(space):
            return space.add_ellipse((EAST + 80, NORTH + 60), (64, 0), 0.5)

        for add in (ellipse, lambda space: ellipse(space).to_spline()):
            self.assert_mines(
                lambda x, y, z: math.hypot(x - EAST - 80, 2 * (y - NORTH - 60)) > 64,
                *self.limits(f'exclusions = ["{self.draw(add)}"]'),
            )

    def test_each_outline_counts_and_the_user_is_told(self):
        zones = [(0, 0, 30, 30), (20, 20, 60, 50), (100, 70, 150, 110)]

        def add(space):
            for zone in zones:
                space.add_lwpolyline(box(*zone), close=True, dxfattribs={"layer": "CREEKS"})
            space.add_lwpolyline(box(10, 10, 140, 100), close=True, dxfattribs={"layer": "LEASE"})

        def in_zone(x, y, z=None):
            return any(in_box(x, y, *zone) for zone in zones)

        self.draw(add)
        lease, creeks = (f'{{ file = "plan.dxf", layer = "{at}" }}' for at in ("lease", "creeks"))
        self.assert_mines(
            lambda x, y, z: in_box(x, y, 10, 10, 140, 100) and not in_zone(x, y),
            *self.limits(f"lease = {lease}\nexclusions = [{creeks}]"),
        )
        self.assertIn("has 3 outlines", self.log)
        self.assert_mines(in_zone, *self.limits(f"lease = {creeks}"))
        options = ("model.csv", "--block-size", "10", *self.limits('lease = "plan.dxf"'))
        self.assert_refused('several layers: "CREEKS", "LEASE"', *options)

    def test_an_outline_within_another_is_never_guessed_to_be_a_hole(self):
        def add(space):
            space.add_lwpolyline(box(40, 40, 60, 60), close=True)
            space.add_lwpolyline(box(10, 10, 100, 100), close=True)

        self.draw(add)
        options = ("model.csv", "--block-size", "10", *self.limits('lease = "plan.dxf"'))
        self.assert_refused("lies within another", *options)
        options = ("model.csv", "--block-size", "10", *self.limits('exclusions = ["plan.dxf"]'))
        self.assert_refused("lies within another", *options)
