"""Nodes where every member has a row of forces, and the rows balance. Verdicts are model-labelled."""

from detailed.braces import ACROSS, CHS114, UP
from detailed.catalogue import FORCES_ONLY, detail
from detailed.parts import ring, sloping
from shop_details import End, double_fillet, fillet, flange_levels, stiffeners
from shop_ifc import LEVEL, X, Y, Z, v
from shop_sections import HEB200, HEB300, IPE400, SHS200, Section

SHS100_THICK = Section("SHS100x100x8", "box", 100, 100, 8, 8, 16)
NODE = v(0, 0, LEVEL)


def strip(m, name, start, along, length, across, width, through):
    """A rectangular plate. `start` is the middle of one end of the face that `through` leaves."""
    steps = (0, -1), (length, -1), (length, 1), (0, 1)
    return m.plate(name, [start + s * along + k * width / 2 * across for s, k in steps], through)


def bolted_angle(m, name, start, along, across, t=15):
    """An L150x15 with three bolts, whose centroid runs from `start` in the mid-plane of a plate that faces Y."""
    m.angle("IfcMember", name, start - 42 * across + t / 2 * Y, 3000 * along, 150 * across, 150 * Y, 15)
    m.bolts([start + s * along + 25 * across for s in (40, 105, 170)], Y)


def both_ends(name, force, shear=0):
    return f"{name},start,{force},{shear},0", f"{name},end,{force},{shear},0"


def slot_on(m, name, s, plate, start, along, across, lap, leg, y=0):
    """A square tube slotted over a 15 mm plate, with four fillets."""
    start = start + y * Y
    tube = m.member("IfcMember", name, s, start, start + 3000 * along, up=Y)
    slot = [start + a * along + b * across for a, b in ((-10, -120), (lap + 15, -120), (lap + 15, 120), (-10, 120))]
    m.void(tube, [p - 7.5 * Y for p in slot], 15 * Y)
    roots = [(start + j * s.d / 2 * across + k * 7.5 * Y, j * across, k * Y) for j in (1, -1) for k in (1, -1)]
    m.weld([fillet(at, at + lap * along, one, other, leg) for at, one, other in roots], tube, plate)


def tongue_to_tongue(m, leg, force):
    """Two capped pipes whose tongues of 160 x 15 are bolted together. The second tongue has 10 mm fillets."""
    for k, name, tongue_name, size in ((1, "T1", "Tongue", leg), (-1, "T2", "Mating tongue", 10)):
        back = NODE + 150 * k * X + 7.5 * k * Y
        face = back + 25 * k * X
        cap = strip(m, "Cap", back - 80 * Y, Y, 160, Z, 190, 25 * k * X)
        tongue = strip(m, tongue_name, back - 7.5 * Y, -k * X, 260, Z, 160, 15 * Y)
        tie = m.member("IfcMember", name, CHS114, face, face + 3000 * k * X, up=Y)
        m.weld(ring(End(CHS114, face, k * X, Y), 8), tie, cap)
        m.weld(double_fillet(back - 80 * Z, back + 80 * Z, -k * X, Y, 15, size), tongue, cap)
    m.bolts([NODE + v(x, 0, z) for x in (-65, 0, 65) for z in (-40, 40)], Y)
    m.forces(*both_ends("T1", force), *both_ends("T2", force))


@detail("fail", "Tongue", turn=17)
def coupler_with_one_tongue_under_welded(m):
    """450 kN against 2 x 160 x 5 x 218 = 349."""
    tongue_to_tongue(m, 5, 450)


@detail("pass", "Tongue", solids="breps")
def coupler_with_bolted_tongues(m):
    """400 kN against 2 x 140 x 10 x 218 = 610 on each tongue, and 359 x 8 x 218 = 626 round each pipe."""
    tongue_to_tongue(m, 10, 400)


def knife_to_knife(m, lap, leg):
    """Two slotted tubes whose knife plates, 160 and 200 wide, are lapped and welded on site. N = 400 kN."""
    plates = []
    for k, name, knife, width in ((1, "T1", "Knife", 160), (-1, "T2", "Wide plate", 200)):
        plates.append(strip(m, knife, NODE - k * lap / 2 * X, k * X, lap + 300, Z, width, 15 * k * Y))
        slot_on(m, name, SHS100_THICK, plates[-1], NODE + k * (lap / 2 + 80) * X, k * X, Z, 220, 7, 7.5 * k)
    edges = [(NODE + 80 * k * Z - lap / 2 * X, k * Z) for k in (1, -1)]
    m.weld([fillet(at, at + lap * X, out, Y, leg) for at, out in edges], *plates)
    m.forces(*both_ends("T1", 400), *both_ends("T2", 400))


@detail("fail", "Knife", solids="triangles")
def knife_plates_lapped_too_short(m):
    """400 kN against 2 x 140 x 6 x 178 = 299."""
    knife_to_knife(m, 140, 6)


@detail("pass", "Knife", turn=-31)
def knife_plates_lapped_on_site(m):
    """400 kN against 2 x 224 x 8 x 178 = 638 on the lap, and 4 x 206 x 7 x 178 = 1,027 on each tube."""
    knife_to_knife(m, 240, 8)


def half_welded_splice(m, lap, leg):
    """Flats of 160 x 20 between two covers of 120 x 12, welded to one and bolted to the other. N = 600 kN."""
    flat = m.f.createIfcRectangleProfileDef("AREA", "FL160x20", None, 160.0, 20.0)
    welded, _ = (
        m.element("IfcMember", name, [m.extrusion(flat, 4000)], "SweptSolid", m.axes(at, k * X, Z), m.grade)
        for name, k, at in (("T1", 1, NODE + 5 * X), ("T2", -1, NODE - 5 * X))
    )
    for k in (1, -1):
        cover = strip(m, "Cover", NODE + v(-300, 10 * k, 0), X, 305 + lap, Z, 120, 12 * k * Y)
        edges = [(NODE + v(5, 10 * k, 60 * j), j * Z) for j in (1, -1)]
        m.weld([fillet(at, at + lap * X, out, k * Y, leg) for at, out in edges], cover, welded)
    m.bolts([NODE - x * X for x in (50, 120, 190, 260)], Y)
    m.forces(*both_ends("T1", 600), *both_ends("T2", 600))


@detail("fail", "Cover", turn=42)
def splice_covers_bolted_one_side_and_under_welded(m):
    """600 kN against 4 x 130 x 5 x 178 = 463."""
    half_welded_splice(m, 130, 5)


@detail("pass", "Cover", solids="mapped")
def splice_covers_welded_one_side_and_bolted_the_other(m):
    """600 kN against 4 x 186 x 7 x 178 = 927, and covers of 1,022."""
    half_welded_splice(m, 200, 7)


@detail("fail", "Fin", solids="breps")
def cross_brace_halves_on_two_fins(m):
    """Each half pulls 480 kN on its own fin, against 2 x 170 x 5 x 218 = 371."""
    through = m.member("IfcMember", "X1", HEB200, NODE - 2500 * ACROSS, NODE + 2500 * ACROSS, up=UP)
    for k, name in ((1, "X2"), (-1, "X3")):
        at = NODE + 100 * k * UP
        fin = strip(m, "Fin", at - 7.5 * Y, k * UP, 250, ACROSS, 170, 15 * Y)
        m.weld(double_fillet(at - 85 * ACROSS, at + 85 * ACROSS, k * UP, Y, 15, 5), fin, through)
        bolted_angle(m, name, at + 30 * k * UP, k * UP, ACROSS)
    m.forces(*both_ends("X1", -480), *both_ends("X2", 480), *both_ends("X3", 480))


def pass_through(m, tube, name, along, across, depth, reach, y=0):
    """A 15 mm plate through slots in an SHS200, with 5 mm fillets on both faces at both walls."""
    at = NODE + y * Y
    plate = strip(m, name, at - reach * along - 7.5 * Y, along, 2 * reach, across, depth, 15 * Y)
    corners = (-1, -1), (1, -1), (1, 1), (-1, 1)
    m.void(tube, [at + 120 * i * along + depth / 2 * j * across - 7.5 * Y for i, j in corners], 15 * Y)
    for k in (1, -1):
        wall = at + 100 * k * along
        m.weld(double_fillet(wall - depth / 2 * across, wall + depth / 2 * across, k * along, Y, 15, 5), plate, tube)


@detail("pass", "Centre plate", turn=23)
def cross_brace_plate_through_a_tube(m):
    """The 600 kN stay in a plate of 220 x 15 x 355 = 1,172, and the beads only hold it in place."""
    tube = m.member("IfcMember", "X1", SHS200, NODE - 2500 * ACROSS, NODE + 2500 * ACROSS, up=UP)
    pass_through(m, tube, "Centre plate", UP, ACROSS, 220, 350)
    for k, name in ((1, "X2"), (-1, "X3")):
        bolted_angle(m, name, NODE + 130 * k * UP, k * UP, ACROSS)
    m.forces(*both_ends("X1", -600), *both_ends("X2", 600), *both_ends("X3", 600))


@detail("fail", "Gusset", solids="triangles")
def truss_site_joint_on_two_half_gussets(m):
    """600 + 106 kN cross the joint with 106 of shear, against 2 x 250 x 5 x 218 = 545."""
    outline = (25, -125), (520, -125), (520, 380), (400, 480), (25, 125)
    for k, chord, web in ((1, "Chord 1", "D1"), (-1, "Chord 2", "D2")):
        plate = m.slab("End plate", NODE + v(0, -110, -160), NODE + v(25 * k, 110, 160))
        gusset = m.plate("Gusset", [NODE + v(k * x, -7.5, z) for x, z in outline], 15 * Y)
        m.weld(double_fillet(NODE + v(25 * k, 0, -125), NODE + v(25 * k, 0, 125), k * X, Y, 15, 5), gusset, plate)
        bolted_angle(m, chord, NODE + 290 * k * X, k * X, -Z)
        along, across = (UP, ACROSS) if k > 0 else (ACROSS, UP)
        bolted_angle(m, web, NODE + 360 * along, along, across)
    m.bolts([NODE + v(0, y, z) for y in (-60, 60) for z in (-110, 0, 110)], X, 90)
    m.forces("Chord 1,start,600,0,0", "D1,start,150,0,0", "Chord 2,start,812,0,0", "D2,start,-150,0,0")


def chord_node(m, length):
    """Two diagonals and a post, bolted to a gusset with 5 mm fillets on a chord. They meet on the chord's axis."""
    chord, top = m.beam("Chord", HEB200, NODE - 3000 * X, NODE + 3000 * X), NODE + 100 * Z
    half = length / 2
    outline = (-half, 0), (half, 0), (560, 330), (380, 500), (-380, 500), (-560, 330)
    gusset = m.plate("Gusset", [top + v(x, -7.5, z) for x, z in outline], 15 * Y)
    m.weld(double_fillet(top - half * X, top + half * X, Z, Y, 15, 5), gusset, chord)
    bolted_angle(m, "D1", NODE + 450 * UP, UP, -ACROSS)
    bolted_angle(m, "D2", NODE + 450 * ACROSS, ACROSS, UP)
    bolted_angle(m, "Post", NODE + 380 * Z, Z, X)


@detail("fail", "Gusset", turn=-62)
def truss_node_whose_chord_takes_up_the_diagonals(m):
    """The diagonals add to 849 kN along beads of 2 x 380 x 5 x 178 = 676, before their 85 kNm."""
    chord_node(m, 380)
    diagonals = "D1,start,700,0,0", "D2,start,-500,0,0", "Post,start,-141,0,0"
    m.forces(*diagonals, "Chord,start,1149,0,0", "Chord,end,300,0,0")


@detail("pass", "Gusset", solids="breps")
def truss_node_whose_post_balances_the_diagonals(m):
    """The post's 636 kN meet the diagonals' 2 x 318 in the gusset, and leave nothing for beads of 872."""
    chord_node(m, 400)
    m.forces("D1,start,450,0,0", "D2,start,450,0,0", "Post,start,-636,0,0", *both_ends("Chord", 900))


def capped_post(m, s, leg, top, length=300):
    """A tube with a 25 mm cap whose upper face is at `top`."""
    post = m.column("Post", s, high=top - 25)
    cap = m.slab("Cap", (-length / 2, -s.b / 2 - 25, top - 25), (length / 2, s.b / 2 + 25, top))
    m.weld(ring(End(s, (0, 0, top - 25), -Z, X), leg), post, cap)
    return cap


@detail("fail", "Post", turn=12)
def two_ties_lift_the_cap_off_a_post(m):
    """2 x 380 x 0.707 = 537 kN against 373 x 5 x 218 = 407 round the post; the fin's beads carry 1,130."""
    cap = capped_post(m, SHS100_THICK, 5, LEVEL)
    outline = (-130, 0), (130, 0), (420, 230), (270, 400), (-270, 400), (-420, 230)
    fin = m.plate("Fin", [NODE + v(x, -7.5, z) for x, z in outline], 15 * Y)
    m.weld(double_fillet(NODE - 130 * X, NODE + 130 * X, Z, Y, 15, 10), fin, cap)
    for name, along, across in (("T1", UP, ACROSS), ("T2", ACROSS, UP)):
        bolted_angle(m, name, NODE + 230 * along, along, across)
    m.forces("T1,start,380,0,0", "T2,start,380,0,0", *both_ends("Post", 537))


@detail("pass", "Shoe", solids="triangles", turn=-14)
def truss_shoe_on_the_head_of_a_post(m):
    """Rafter and tie leave 300 kN down, on 2 x 238 x 6 x 218 = 623 under the shoe and 773 x 6 x 218 round the post."""
    top, rafter = LEVEL - 150, sloping(30)
    cap = capped_post(m, SHS200, 6, top)
    outline = (-125, -150), (125, -150), (640, -120), (640, 420), (500, 450), (-125, 60)
    shoe = m.plate("Shoe", [NODE + v(x, -7.5, z) for x, z in outline], 15 * Y)
    m.weld(double_fillet((-125, 0, top), (125, 0, top), Z, Y, 15, 6), shoe, cap)
    bolted_angle(m, "Rafter", NODE + 400 * rafter, rafter, sloping(120))
    bolted_angle(m, "Tie", NODE + 400 * X, X, -Z)
    m.forces("Rafter,start,-600,0,0", "Tie,start,520,0,0", *both_ends("Post", -300))


def bolted_beams(m, gap, reach, depth):
    """Two IPE400 in line, whose webs are bolted beside a 15 mm plate on the X axis."""
    for k, name in ((1, "B1"), (-1, "B2")):
        m.beam(name, IPE400, NODE + v(gap * k, 11.8, 0), NODE + v(5000 * k, 11.8, 0))
        m.bolts([NODE + v(reach * k, 7.5, z) for z in (40 - depth / 2, 0, depth / 2 - 40)], Y)


@detail("fail", "Fin plate", solids="mapped")
def collector_beams_pull_on_the_fins_of_a_post(m):
    """Each fin has 600 kN against 2 x 220 x 5 x 218 = 480, though the post has only their shears."""
    post = m.column("Post", HEB200, high=LEVEL + 200)
    for k in (1, -1):
        at = NODE + 100 * k * X
        fin = strip(m, "Fin plate", at - 7.5 * Y, k * X, 110, Z, 220, 15 * Y)
        m.weld(double_fillet(at - 110 * Z, at + 110 * Z, k * X, Y, 15, 5), fin, post)
    bolted_beams(m, 110, 160, 220)
    m.forces(*both_ends("B1", 600, 40), *both_ends("B2", 600, 40), *both_ends("Post", -80))


@detail("fail", "Upstand", turn=71)
def pinned_post_pulls_its_upstand_off_a_beam(m):
    """450 kN against 2 x 160 x 5 x 218 = 349; the post's own tongue carries 698 and its ring 650."""
    beam, top = m.beam("B1", HEB300, NODE - 1500 * X, NODE + 1500 * X), NODE + 150 * Z
    upstand = strip(m, "Upstand", top - 7.5 * Y, Z, 230, X, 160, 15 * Y)
    m.weld(double_fillet(top - 80 * X, top + 80 * X, Z, Y, 15, 5), upstand, beam)
    under = top + v(0, 15, 260)
    tongue = strip(m, "Tongue", under - 7.5 * Y, -Z, 230, X, 160, 15 * Y)
    foot = m.slab("Foot plate", under + v(-95, -75, 0), under + v(95, 75, 25))
    post = m.column("Post", SHS100_THICK, y=15, low=under[2] + 25, high=6000)
    m.weld(double_fillet(under - 80 * X, under + 80 * X, -Z, Y, 15, 10), tongue, foot)
    m.weld(ring(End(SHS100_THICK, under + 25 * Z, Z, X), 8), post, foot)
    m.bolts([top + v(x, 7.5, z) for x in (-40, 40) for z in (70, 130, 190)], Y)
    m.forces(*both_ends("Post", 450), *both_ends("B1", 0, -225))


@detail("fail", "Post", solids="breps")
def two_roof_beams_lift_the_cap_they_sit_on(m):
    """2 x 260 kN of uplift against 373 x 5 x 218 = 407; either beam alone would hold."""
    capped_post(m, SHS100_THICK, 5, LEVEL - 200, 340)
    for k, name in ((1, "B1"), (-1, "B2")):
        m.beam(name, IPE400, NODE + 5 * k * X, NODE + 6000 * k * X)
        m.bolts([NODE + v(x * k, y, -200) for x in (85, 140) for y in (-45, 45)], Z)
    m.forces(*both_ends("B1", 0, -260), *both_ends("B2", 0, -260), *both_ends("Post", 520))


def gusset_beside_a_column(m, leg, force):
    """A gusset of 220 on the base plate alone. The column presses as hard as the brace lifts."""
    column, at = m.column("C1", HEB200, low=30), v(260, 0, 30)
    base = m.slab("Base plate", (-200, -200, 0), (450, 200, 30))
    m.anchors([(x, y) for x in (-150, 380) for y in (-140, 140)])
    m.weld(End(HEB200, (0, 0, 30), Z, X).all_round(10, 8), column, base)
    outline = (-110, 0), (110, 0), (390, 240), (240, 400), (-110, 80)
    gusset = m.plate("Gusset", [at + v(x, -10, z) for x, z in outline], 20 * Y)
    m.weld(double_fillet(at - 110 * X, at + 110 * X, Z, Y, 20, leg), gusset, base)
    bolted_angle(m, "Brace", at + 200 * UP, UP, ACROSS, 20)
    m.forces(*both_ends("Brace", force), *both_ends("C1", -round(force / 2**0.5)))


@detail("fail", "Gusset", turn=-37)
def brace_lifts_a_base_as_hard_as_its_column_presses(m):
    """The base has no net lift, but the gusset has 600 kN against 2 x 220 x 5 x 218 = 480 at the very most."""
    gusset_beside_a_column(m, 5, 600)


@detail("pass", "Gusset", solids="mapped")
def brace_gusset_beside_a_column_on_one_base(m):
    """300 kN at 45 degrees on 2 x 200 mm: 530 N/mm along and 530 across, against 10 x 178 = 1,780."""
    gusset_beside_a_column(m, 10, 300)


def hanger_past_a_floor(m, leg):
    """Hangers bolted to cleats of 200 x 15 above and below a beam, over its web. The lower has 8 mm fillets."""
    beam = m.beam("B1", HEB300, NODE - 3000 * X, NODE + 3000 * X)
    for k, name, cleat_name, size in ((1, "H1", "Top cleat", leg), (-1, "H2", "Bottom cleat", 8)):
        at = NODE + 150 * k * Z
        cleat = strip(m, cleat_name, at - 7.5 * Y, k * Z, 250, X, 200, 15 * Y)
        m.weld(double_fillet(at - 100 * X, at + 100 * X, k * Z, Y, 15, size), cleat, beam)
        bolted_angle(m, name, at + 30 * k * Z - 10 * X, k * Z, X)


@detail("fail", "Top cleat", solids="triangles")
def upper_hanger_carries_two_floors(m):
    """380 + 180 kN against 2 x 200 x 5 x 218 = 436; the beam brings only the 180."""
    hanger_past_a_floor(m, 5)
    m.forces(*both_ends("H1", 560), *both_ends("H2", 380), *both_ends("B1", 0, -90))


@detail("pass", "Top cleat", turn=53)
def hangers_on_cleats_above_and_below_a_beam(m):
    """420 kN at 10 mm: 1,140 + 370 N/mm against 10 x 218 = 2,180. Below, 330 kN: 900 + 290 against 1,744."""
    hanger_past_a_floor(m, 10)
    m.forces(*both_ends("H1", 420), *both_ends("H2", 330), *both_ends("B1", 0, -45))


@detail("fail", "Hanger", turn=28)
def two_beams_hang_from_one_knife_plate(m):
    """2 x 270 kN against 4 x 120 x 5 x 178 = 427; either beam alone would hold."""
    outline = (-200, -150), (200, -150), (200, 150), (85, 150), (85, 360), (-85, 360), (-85, 150), (-200, 150)
    knife = m.plate("Knife", [NODE + v(x, -7.5, z) for x, z in outline], 15 * Y)
    slot_on(m, "Hanger", SHS100_THICK, knife, NODE + 240 * Z, Z, X, 120, 5)
    bolted_beams(m, 100, 150, 300)
    m.forces(*both_ends("B1", 0, 270), *both_ends("B2", 0, 270), *both_ends("Hanger", 540))


@detail("fail", "Stem", solids="mapped", turn=-9)
def tees_bolted_back_to_back_through_a_web(m):
    """Each stem has 480 kN against 2 x 170 x 5 x 218 = 371, though the column feels nothing."""
    m.column("C1", HEB300, up=Y)
    for k, name in ((1, "T1"), (-1, "T2")):
        back = m.slab("Back plate", NODE + v(5.5 * k, -95, -110), NODE + v(30.5 * k, 95, 110))
        at = NODE + 30.5 * k * X
        stem = strip(m, "Stem", at - 7.5 * Y, k * X, 360, Z, 170, 15 * Y)
        m.weld(double_fillet(at - 85 * Z, at + 85 * Z, k * X, Y, 15, 5), stem, back)
        bolted_angle(m, name, at + 140 * k * X, k * X, Z)
    m.bolts([NODE + v(0, y, z) for y in (-55, 55) for z in (-60, 60)], X, 100)
    m.forces(*both_ends("T1", 480), *both_ends("T2", 480), *both_ends("C1", -500))


def through_plate(m, depth, pull, shear):
    column = m.column("C1", SHS200)
    pass_through(m, column, "Through plate", X, Z, depth, 210)
    bolted_beams(m, 115, 165, depth)
    beams = *both_ends("B1", pull, shear), *both_ends("B2", pull, shear)
    m.forces(*beams, "C1,end,-200,0,0", f"C1,start,{-200 - 2 * shear},0,0")


@detail("fail", "Through plate", solids="breps")
def through_plate_with_a_heavy_beam_on_each_side(m):
    """2 x 440 kN against 4 x 200 x 5 x 178 = 712; their moments cancel, but their shears add."""
    through_plate(m, 200, 0, 440)


@detail("pass", "Through plate", turn=34)
def through_plate_carries_a_collector_past_a_tube(m):
    """The 650 kN stay in a plate of 280 x 15 x 355 = 1,491; the beads have 2 x 90 of 4 x 270 x 5 x 178 = 961."""
    through_plate(m, 280, 650, 90)


@detail("fail", "Stub", config=FORCES_ONLY, turn=-20)
def stubs_on_both_sides_with_balanced_moments(m):
    """300 kNm against a plastic 148 + 76 in 5 mm beads at the column, which itself has no moment."""
    column = m.column("C1", HEB300)
    stiffeners(m, column, HEB300, flange_levels(IPE400))
    for k, name in ((1, "B1"), (-1, "B2")):
        stub = m.beam("Stub", IPE400, NODE + 150 * k * X, NODE + 650 * k * X)
        near, far = (
            m.slab("Splice plate", NODE + v(x * k, -110, -300), NODE + v((x + 25) * k, 110, 300)) for x in (650, 675)
        )
        beam = m.beam(name, IPE400, NODE + 700 * k * X, NODE + 6000 * k * X)
        m.weld(End(IPE400, NODE + 150 * k * X, k * X).all_round(5, 5), stub, column)
        m.weld(End(IPE400, NODE + 650 * k * X, -k * X).all_round(13, 9), stub, near)
        m.weld(End(IPE400, NODE + 700 * k * X, k * X).all_round(13, 9), beam, far)
        m.bolts([NODE + v(675 * k, y, z) for y in (-55, 55) for z in (-250, -130, 130, 250)], X, 90)
    stubs = "Stub,start,0,100,-300", "Stub,end,0,-100,-250"
    m.forces(*stubs, "B1,start,0,100,-245", "B2,start,0,100,-245", "C1,end,-300,0,0", "C1,start,-500,0,0")
