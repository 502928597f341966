"""Forces that cross two or more welds in turn, or reach one from two sides. Verdicts are model-labelled."""

from detailed.braces import ACROSS, UP
from detailed.catalogue import FORCES_ONLY, detail
from detailed.parts import fin_plate, ring
from shop_details import End, double_fillet, fillet
from shop_ifc import LEVEL, X, Y, Z, v
from shop_sections import BOX400, H500, HEB200, HEB300, HEM300, IPE300, IPE400, IPE500, IPE600, SHS100, SHS200, UPE300


def side_beads(x, half, spans, leg):
    """Upright fillets on both edges of a plate that lies on the face at `x`. Spans are from the beams' level."""
    return [
        fillet((x, k * half, LEVEL + low), (x, k * half, LEVEL + high), k * Y, X, leg)
        for k in (1, -1)
        for low, high in spans
    ]


def side_beam(m, name, support, x, k, face, clear, leg=6, depth=200, t=10):
    """An IPE300 along Y from `clear`, bolted 40 mm further on to a fin that is welded to the face at `face`."""
    m.beam(name, IPE300, (x - 3.55 - t / 2, k * clear, LEVEL), (x - 3.55 - t / 2, k * 4000, LEVEL))
    low, high = LEVEL - depth / 2, LEVEL + depth / 2
    fin = m.slab("Fin plate", (x - t / 2, k * face, low), (x + t / 2, k * (clear + 80), high))
    m.bolts([(x - t / 2, k * (clear + 40), z) for z in (low + 35, LEVEL, high - 35)], X)
    m.weld(double_fillet((x, k * face, low), (x, k * face, high), k * Y, X, t, leg), fin, support)


def box_doubler(m, shear):
    """A fin with 14 mm fillets on a doubler of 340 x 260, which has 6 mm fillets down its sides to a box column."""
    c = m.column("C1", BOX400)
    doubler = m.slab("Doubler", (200, -130, LEVEL - 170), (219, 130, LEVEL + 170))
    m.weld(side_beads(200, 130, [(-170, 170)], 6), doubler, c)
    m.beam("B1", H500, (234, 0, LEVEL), (5000, 0, LEVEL))
    fin, beads = fin_plate(m, 219, 10, 320, 55, t=16)
    m.weld(beads(14), fin, doubler)
    m.forces(f"B1,start,0,{shear},0")


@detail("pass", "C1", "aij", turn=12)
def fin_on_the_doubler_of_a_box_column(m):
    """100 kN at 74 mm: 152 N/mm along and 206 across make 256, against 6 x 64 = 384."""
    box_doubler(m, 100)


@detail("fail", "C1", "aij", solids="breps")
def doubler_slides_down_its_box_column(m):
    """320 kN against 2 x 340 x 6 x 64 = 261; the fin's beads take 827 N/mm of 896."""
    box_doubler(m, 320)


@detail("no_pass", "C1", turn=-23)
def cleat_on_a_channel_twists_it_off_the_column(m):
    """250 kN at 550 mm are 137 kNm, on two beads of 300 x 5, 300 apart, which carry 112 at the very most."""
    c = m.column("C1", HEB300)
    channel = m.beam("Outrigger", UPE300, (200, 650, LEVEL), (200, -150, LEVEL))
    edges = [(LEVEL + 150 * k, k * Z) for k in (1, -1)]
    m.weld([fillet((150, -150, z), (150, 150, z), out, X, 5) for z, out in edges], channel, c)
    cleat = m.slab("Cleat", (159.5, 542.5, LEVEL - 115), (340, 557.5, LEVEL + 115))
    m.weld(double_fillet((159.5, 550, LEVEL - 115), (159.5, 550, LEVEL + 115), X, Y, 15, 14), cleat, channel)
    m.beam("B1", IPE400, (260, 538.2, LEVEL), (5000, 538.2, LEVEL))
    m.bolts([(300, 542.5, LEVEL + z) for z in (-75, 0, 75)], Y)
    m.forces("B1,start,0,250,0")


def lug_on_a_cover(m, lug_leg, cover_leg, pull):
    """A lug of 200 x 25 on a cover plate of 240 x 120 x 25, which has a fillet along each side to a beam."""
    b, z = m.beam("B1", HEM300, (-3000, 0, LEVEL), (3000, 0, LEVEL)), LEVEL + 170
    cover = m.slab("Cover plate", (-120, -60, z), (120, 60, z + 25))
    m.weld([fillet((-120, 60 * k, z), (120, 60 * k, z), k * Y, Z, cover_leg) for k in (1, -1)], cover, b)
    outline = (-100, 0), (100, 0), (100, 170), (50, 240), (-50, 240), (-100, 170)
    lug = m.plate("Lug", [(x, -12.5, z + 25 + up) for x, up in outline], 25 * Y)
    m.weld(double_fillet((-100, 0, z + 25), (100, 0, z + 25), Z, Y, 25, lug_leg), lug, cover)
    m.forces(f"Lug,,{pull},0,0")


@detail("pass", "B1", "aisc360", solids="mapped")
def lug_on_a_cover_plate(m):
    """300 kN against 2 x 200 x 10 x 230 = 920 on the lug and 2 x 240 x 8 x 153 = 588 at least on the cover."""
    lug_on_a_cover(m, 10, 8, 300)


@detail("fail", "B1", "aisc360", turn=47)
def lug_lifts_its_cover_plate_off(m):
    """1,080 kN against 2 x 240 x 8 x 230 = 883; the lug's beads carry 1,472."""
    lug_on_a_cover(m, 16, 8, 1080)


@detail("fail", "Lug", "aisc360", linked=False)
def lug_tears_off_a_well_welded_cover_plate(m):
    """900 kN against 2 x 200 x 8 x 230 = 736; the cover's beads carry 1,546."""
    lug_on_a_cover(m, 8, 14, 900)


def spreader(m, low, high, spans, leg):
    """A plate of 140 x 25 on the flange of a heavy column."""
    c = m.column("C1", HEM300, high=6000)
    plate = m.slab("Spreader", (170, -70, LEVEL + low), (195, 70, LEVEL + high))
    m.weld(side_beads(170, 70, spans, leg), plate, c)
    return plate


def bolted_gusset(m, plate, z, along, across):
    """A gusset with 360 mm of 8 mm fillets. Its bolted brace aims at their middle."""
    at = v(195, 0, LEVEL + z)
    up = Z * (1 if along[2] > 0 else -1)
    outline = (0, -180), (380, 230), (230, 380), (0, 180)
    gusset = m.plate("Gusset", [at + x * X + h * up - 7.5 * Y for x, h in outline], 15 * Y)
    m.weld(double_fillet(at - 180 * Z, at + 180 * Z, X, Y, 15, 8), gusset, plate)
    m.angle("IfcMember", "Brace", at + 180 * along - 34 * across + 7.5 * Y, 2500 * along, 120 * across, 120 * Y, 12)
    m.bolts([at + s * along + 26 * across for s in (230, 305, 380)], Y)


@detail("pass", "C1", solids="triangles")
def gusset_on_a_spreader_plate(m):
    """350 kN against 2 x 388 x 6 x 178 = 829 on the spreader, and 980 on the gusset."""
    bolted_gusset(m, spreader(m, -200, 200, [(-200, 200)], 6), 0, UP, ACROSS)
    m.forces("Brace,start,350,0,0")


@detail("fail", "C1", turn=31)
def gusset_tears_its_stitched_spreader_off(m):
    """450 kN against 4 x 80 x 5 x 218 = 349 at the very most; the gusset's beads carry 980."""
    bolted_gusset(m, spreader(m, -200, 200, [(-200, -120), (120, 200)], 5), 0, UP, ACROSS)
    m.forces("Brace,start,450,0,0")


@detail("fail", "C1")
def fin_and_gusset_together_overload_one_spreader(m):
    """200 + 198 kN down against 6 x 60 x 5 x 178 = 320, before the 198 kN that pull outwards."""
    plate = spreader(m, -620, 170, [(-620, -560), (-255, -195), (110, 170)], 5)
    bolted_gusset(m, plate, -420, v(1, 0, -1) / 2**0.5, UP)
    m.beam("B1", IPE400, (210, 0, LEVEL), (5000, 0, LEVEL))
    fin, beads = fin_plate(m, 195, 8.6, 290, 55, t=12)
    m.weld(beads(8), fin, plate)
    m.forces("B1,start,0,200,0", "Brace,start,280,0,0")


def fin_on_a_stiffener(m, depth, lap_leg, shear, stitched=False):
    """A fin lapped 70 mm on a girder's stiffener, with an upright fillet at each edge. Its bolts are 105 mm out."""
    g, h = m.beam("G1", IPE600, (0, -3000, LEVEL), (0, 3000, LEVEL)), 281
    foot = [(6, -254), (110, -254)] if stitched else [(6, -254), (33, -h), (110, -h)]
    rib = m.plate("Stiffener", [(x, -15, LEVEL + z) for x, z in [*foot, (110, h), (33, h), (6, 254)]], 15 * Y)
    leg, beads = 5 if stitched else 10, []
    for low, high in [(-254, -194), (194, 254)] if stitched else [(-254, 254)]:
        beads += double_fillet((6, -7.5, LEVEL + low), (6, -7.5, LEVEL + high), X, Y, 15, leg)
    for k in (1,) if stitched else (1, -1):
        beads += double_fillet((33, -7.5, LEVEL + k * h), (110, -7.5, LEVEL + k * h), -k * Z, Y, 15, leg)
    m.weld(beads, rib, g)
    low, high = LEVEL - depth / 2, LEVEL + depth / 2
    fin = m.slab("Fin plate", (40, 0, low), (225, 20, high))
    lap = [fillet((x, 0, low), (x, 0, high), k * X, -k * Y, lap_leg) for x, k in ((40, -1), (110, 1))]
    m.weld(lap, fin, rib)
    m.beam("B1", IPE500, (135, 25.1, LEVEL), (5000, 25.1, LEVEL))
    m.bolts([(180, 20, z) for z in (low + 40, LEVEL, high - 40)], Y)
    m.forces(f"B1,start,0,{shear},0")


@detail("pass", "Stiffener", turn=-36)
def fin_lapped_on_a_girder_stiffener(m):
    """100 kN at 105 mm: 400 N/mm on the lap against 1,424; at 174 mm, 230 on the web's beads against 1,780."""
    fin_on_a_stiffener(m, 300, 8, 100)


@detail("fail", "Fin plate", solids="triangles")
def fin_twists_off_its_girder_stiffener(m):
    """400 kN at 105 mm: 833 N/mm along and a plastic 1,215 from the twist, against 1,090 at most."""
    fin_on_a_stiffener(m, 240, 5, 400)


@detail("fail", "G1", solids="breps")
def lapped_fin_drags_a_stitched_stiffener_down(m):
    """500 kN against 4 x 60 x 5 x 178 + 2 x 77 x 5 x 218 = 381; the lap takes 1,250 N/mm of 2,136."""
    fin_on_a_stiffener(m, 400, 12, 500, stitched=True)


def outrigger_with_joists(m, leg, shear, *rows):
    """An IPE300 with a joist on each side of its web, at 600 and at 1,100 mm from a heavy column."""
    c = m.column("C1", HEM300)
    b = m.beam("B1", IPE300, (170, 0, LEVEL), (1370, 0, LEVEL))
    m.weld(End(IPE300, (170, 0, LEVEL)).all_round(leg, min(leg, 6)), b, c)
    joists = {"J1": (770, 1), "J2": (770, -1), "J3": (1270, 1), "J4": (1270, -1)}
    for name, (x, k) in joists.items():
        side_beam(m, name, b, x, k, 3.55, 85)
    m.forces(*(f"{name},start,0,{shear},0" for name in joists), *rows)


@detail("pass", "B1", config=FORCES_ONLY, turn=18)
def outrigger_with_joists_along_its_sides(m):
    """51 kNm are 176 kN in a flange, and 10 mm develops it, as a bare column needs; a fin takes 310 N/mm of 1,068."""
    outrigger_with_joists(m, 10, 15, "B1,start,0,60,-51")


@detail("no_pass", "C1", config=FORCES_ONLY)
def joists_along_its_sides_overload_an_outrigger(m):
    """100 kN at 600 mm and 100 at 1,100 are 170 kNm, on 5 mm beads that carry 135 at most."""
    outrigger_with_joists(m, 5, 50)


@detail("no_pass", "C1", config=FORCES_ONLY, solids="mapped")
def fin_on_the_side_of_a_tube_stub_bends_and_twists_it(m):
    """160 kN at 500 mm are 80 kNm, with 24 of twist, against a plastic 1.5 x 200^2 x 5 x 218 = 65."""
    c = m.column("C1", HEM300)
    tube = SHS200._replace(name="SHS200x200x16", tw=16, tf=16, r=24)
    stub = m.beam("Stub", tube, (170, 0, LEVEL), (770, 0, LEVEL))
    m.weld(ring(End(tube, (170, 0, LEVEL)), 5), stub, c)
    side_beam(m, "J1", stub, 670, 1, 100, 112, leg=14, depth=150, t=20)
    m.forces("J1,start,0,160,0")


def fins_on_a_bracket(m, sides, *rows):
    """A plate of 300 x 18 with 6 mm fillets to a column, and fins square to it 250 mm out."""
    c = m.column("C1", HEB300)
    plate = m.slab("Bracket", (150, -9, LEVEL - 150), (460, 9, LEVEL + 150))
    m.weld(double_fillet((150, 0, LEVEL - 150), (150, 0, LEVEL + 150), X, Y, 18, 6), plate, c)
    for name, k in zip(("J1", "J2"), sides):
        side_beam(m, name, plate, 400, k, 9, 24, leg=8, depth=220, t=12)
    m.forces(*rows)


@detail("pass", "Bracket", "aisc360", turn=-14)
def two_fins_on_a_plate_bracket(m):
    """70 kN at 250 mm: 117 N/mm along and 583 across, against 6 x 153 = 918."""
    fins_on_a_bracket(m, (1, -1), "J1,start,0,35,0", "J2,start,0,35,0")


@detail("fail", "C1", "aisc360", solids="breps")
def two_fins_overload_their_plate_bracket(m):
    """300 kN at 250 mm are 75 kNm, against a plastic 2 x 300^2/4 x 6 x 230 = 62 with no shear."""
    fins_on_a_bracket(m, (1, -1), "J1,start,0,150,0", "J2,start,0,150,0")


@detail("fail", "C1", "aisc360", turn=58)
def tie_on_a_fin_bends_its_plate_bracket_in_plan(m):
    """60 kN at 250 mm are 15 kNm, on beads whose couple is 300 x 6 x 230 x 0.024 = 10."""
    fins_on_a_bracket(m, (1,), "J1,start,60,10,0")


def capped_knife(m, leg):
    """A tube slotted 200 mm on a knife plate of 160 x 16, whose cap is bolted to a column. N = 430 kN."""
    m.column("C1", HEM300)
    cap = m.slab("Cap", (170, -90, LEVEL - 100), (200, 90, LEVEL + 100))
    m.bolts([(170, y, LEVEL + z) for y in (-55, 55) for z in (-50, 50)], X, 120)
    knife = m.slab("Knife plate", (200, -8, LEVEL - 80), (480, 8, LEVEL + 80))
    m.weld(double_fillet((200, 0, LEVEL - 80), (200, 0, LEVEL + 80), X, Y, 16, leg), knife, cap)
    tie = m.member("IfcMember", "Tie", SHS100, (280, 0, LEVEL), (4000, 0, LEVEL))
    m.notch(tie, (270, -8, LEVEL - 60), (480, 8, LEVEL + 60))
    walls = [(LEVEL + 50 * k, k * Z) for k in (1, -1)]
    m.weld([b for z, out in walls for b in double_fillet((280, 0, z), (480, 0, z), out, Y, 16, 5)], tie, knife)
    m.forces("Tie,start,430,0,0")


@detail("pass", "Cap", turn=41)
def knife_plate_with_a_bolted_cap(m):
    """430 kN against 4 x 190 x 5 x 178 = 676 in the slot, and 2 x 140 x 10 x 218 = 610 on the cap."""
    capped_knife(m, 10)


@detail("fail", "Cap", solids="triangles", linked=False)
def knife_plate_tears_off_its_cap(m):
    """430 kN against 2 x 160 x 5 x 218 = 349."""
    capped_knife(m, 5)


def plate_through_a_web(m, sides, shear):
    """One plate of 220 x 15 through a closed slot in a girder, with 5 mm fillets and a beam bolted to each end."""
    g = m.beam("G1", IPE600, (0, -3000, LEVEL), (0, 3000, LEVEL))
    low, high = LEVEL - 110, LEVEL + 110
    m.notch(g, (-20, -7.5, low), (20, 7.5, high))
    plate = m.slab("Through plate", (-100, -7.5, low), (100, 7.5, high))
    m.weld([b for k in sides for b in double_fillet((6 * k, 0, low), (6 * k, 0, high), k * X, Y, 15, 5)], plate, g)
    for name, k in (("B1", 1), ("B2", -1)):
        m.beam(name, IPE300, (20 * k, 11.05, LEVEL), (4000 * k, 11.05, LEVEL))
        m.bolts([(60 * k, 7.5, LEVEL + z) for z in (-70, 0, 70)], Y)
    m.forces(f"B1,start,0,{shear},0", f"B2,start,0,{shear},0")


@detail("pass", "Through plate", solids="breps")
def two_beams_on_a_plate_through_a_girder_web(m):
    """Each pair takes 100 kN at 54 mm: 238 N/mm along and 367 across even unbalanced, against 890."""
    plate_through_a_web(m, (1, -1), 100)


@detail("no_pass", "Through plate", turn=-27)
def plate_through_a_girder_web_welded_on_one_face(m):
    """Both beams' 480 kN against 2 x 220 x 5 x 178 = 392, unless the slot is fitted to bear."""
    plate_through_a_web(m, (1,), 240)


@detail("fail", "B1", "aij", grade="SS400", turn=22)
def lapped_hanger_pulls_its_plate_through_a_tube(m):
    """240 kN against 4 x 150 x 5 x 64 = 192 in the slots; the hanger's laps carry 2 x 332 x 9 x 64 = 382."""
    b = m.beam("B1", SHS200, (-1000, 0, LEVEL), (1000, 0, LEVEL))
    m.notch(b, (-75, -8, LEVEL - 110), (75, 8, LEVEL + 110))
    plate = m.slab("Hanger plate", (-75, -8, LEVEL - 500), (75, 8, LEVEL + 125))
    walls = [(LEVEL + 100 * k, k * Z) for k in (1, -1)]
    m.weld([d for z, out in walls for d in double_fillet((-75, 0, z), (75, 0, z), out, Y, 16, 5)], plate, b)
    flat = m.f.createIfcRectangleProfileDef("AREA", "FL110x19", None, 110.0, 19.0)
    at = m.axes((0, 17.5, LEVEL - 150), -Z, X)
    hanger = m.element("IfcMember", "Hanger", [m.extrusion(flat, 2500)], "SweptSolid", at, m.grade)
    laps = [fillet((55 * k, 8, LEVEL - 500), (55 * k, 8, LEVEL - 150), k * X, Y, 9) for k in (1, -1)]
    m.weld(laps, hanger, plate)
    m.forces("Hanger,start,240,0,0")


@detail("no_pass", "Base plate", turn=-9)
def tie_on_a_capped_stool_bends_it_off_its_base(m):
    """250 kN at 550 mm are 137 kNm, on 5 mm beads that carry a plastic 95."""
    base = m.slab("Base plate", (-220, -170, -30), (220, 170, 0))
    m.anchors([(x, y) for x in (-170, 170) for y in (-110, 110)])
    stool = m.column("Stool", HEB200, high=425)
    m.weld(End(HEB200, (0, 0, 0), Z, X).all_round(5, 5), stool, base)
    cap = m.slab("Cap plate", (-150, -120, 425), (150, 120, 450))
    m.weld(End(HEB200, (0, 0, 425), -Z, X).all_round(10, 8), stool, cap)
    gusset = m.slab("Gusset", (-140, -8, 450), (140, 8, 650))
    m.weld(double_fillet((-140, 0, 450), (140, 0, 450), Z, Y, 16, 10), gusset, cap)
    m.angle("IfcMember", "Tie", (-90, 8, 522), 4000 * X, 100 * Z, 100 * Y, 10)
    m.bolts([(x, 8, 577) for x in (-50, 25, 100)], Y)
    m.forces("Tie,start,250,0,0")
