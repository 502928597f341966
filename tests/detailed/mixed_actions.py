"""Eccentric, sideways and patterned forces on ordinary fittings. Verdicts are model-labelled."""

from detailed.braces import ACROSS, UP
from detailed.catalogue import FORCES_ONLY, detail
from detailed.parts import fin_plate, ring
from shop_details import End, double_fillet, fillet, tee
from shop_ifc import LEVEL, X, Y, Z, v
from shop_sections import HEA300, HEB300, HEM300, IPE300, IPE400, IPE600, RHS200, SHS100, UPE300


def bolted_flange_plates(m, minor):
    """Plates of 260 x 20 with 8 mm fillets to a heavy column, and a fin plate. M = 150 kNm."""
    c, _, _ = tee(m, HEA300, HEM300, stiffened=False, gap=10)
    for k in (1, -1):
        z = LEVEL + 145 * k
        plate = m.slab("Flange plate", (170, -130, z), (560, 130, z + 20 * k))
        m.bolts([(x, y, z) for x in (250, 335, 420, 505) for y in (-80, 80)], Z)
        m.weld(double_fillet((170, -130, z + 10 * k), (170, 130, z + 10 * k), X, Z, 20, 8), plate, c)
    plate, beads = fin_plate(m, 170, 8.5, 190, 60)
    m.weld(beads(8), plate, c)
    m.table("forces", "member,end,V_kN,M_kNm,M_minor_kNm", f"B1,start,80,-150,{minor}")


@detail("fail", "Flange plate", config=FORCES_ONLY, turn=24)
def flange_plates_bent_in_plan(m):
    """Each plate has 484 kN of 907 and 63 kNm of a plastic 59: 0.28 + 1.07."""
    bolted_flange_plates(m, 130)


@detail("pass", "Flange plate", config=FORCES_ONLY, solids="breps")
def flange_plates_with_a_small_minor_axis_moment(m):
    """517 kN and 5 kNm on each plate: 1,040 + 240 N/mm against 1,744."""
    bolted_flange_plates(m, 10)


@detail("fail", "Splice plate", solids="triangles")
def lapped_splice_bent_in_plan(m):
    """75 kNm twist each plate's two beads of 200 x 6, which carry 400 x 115 x 6 x 218 = 60 at the very most."""
    beams = {k: m.beam(name, HEA300, (5 * k, 0, LEVEL), (5000 * k, 0, LEVEL)) for k, name in ((1, "B1"), (-1, "B2"))}
    for j in (1, -1):
        z = LEVEL + 145 * j
        plate = m.slab("Splice plate", (-205, -100, z), (205, 100, z + 25 * j))
        for k, b in beams.items():
            beads = [fillet((5 * k, 100 * i, z), (205 * k, 100 * i, z), i * Y, j * Z, 6) for i in (1, -1)]
            m.weld(beads, plate, b)
    m.table("forces", "member,end,N_kN,M_minor_kNm", "B1,start,200,150", "B2,start,200,-150")


def wind_beam(m, sideways):
    """A fin plate of 220 x 15 with 5 mm fillets and bolts at 100 mm. The beam is drawn towards it; forces are kips."""
    c = m.column("C1", HEB300)
    m.beam("B1", IPE400, (6000, 0, LEVEL), (200, 0, LEVEL))
    plate, beads = fin_plate(m, 150, 8.6, 220, 100, t=15)
    m.weld(beads(5), plate, c)
    m.table("forces", "member,end,case,V_kip,V_minor_kip", "B1,end,dead,11,0", f"B1,end,wind,11,{sideways}")


@detail("fail", "Fin plate", turn=-35)
def wind_beam_bends_its_fin_plate_sideways(m):
    """71 kN at 100 mm are 7.1 kNm, on a couple of 220 x 5 x 218 x 0.0185 = 4.4."""
    wind_beam(m, 16)


@detail("pass", "Fin plate", solids="mapped")
def light_wind_beam_on_a_fin_plate(m):
    """49 kN down and 9 sideways: 115 N/mm along and 325 + 280 across, against 890."""
    wind_beam(m, 2)


def offset_gusset(m, offset):
    """A gusset of 300 with 6 mm fillets. The brace's 500 kN cross the flange `offset` above their middle."""
    c, middle = m.column("C1", HEB300), v(150, 0, 1000)
    at = middle + offset * Z
    corners = [middle - 150 * Z, at + 480 * UP - 140 * ACROSS, at + 480 * UP + 110 * ACROSS]
    corners += [at + 170 * UP + 110 * ACROSS, middle + 150 * Z]
    plate = m.plate("Gusset", [p - 10 * Y for p in corners], 20 * Y)
    m.weld(double_fillet(middle - 150 * Z, middle + 150 * Z, X, Y, 20, 6), plate, c)
    m.angle("IfcMember", "Brace", at + 220 * UP - 34 * ACROSS + 10 * Y, 3000 * UP, 120 * ACROSS, 120 * Y, 12)
    m.bolts([at + s * UP + 25 * ACROSS for s in (260, 320, 380, 440)], Y)
    m.forces("Brace,start,500,0,0")


@detail("fail", "Gusset", linked=False, turn=112)
def brace_aimed_at_the_top_of_its_gusset(m):
    """354 kN of shear leave 654 kN or a plastic 49 kNm, against 354 and 53: 0.29 + 1.08."""
    offset_gusset(m, 150)


def twin_hangers(m, *rows):
    """Two hangers 500 mm apart on one plate, which has 300 mm of 6 mm fillets under a beam's web."""
    b, at = m.beam("B1", HEB300, (-3000, 0, LEVEL), (3000, 0, LEVEL)), v(0, 0, LEVEL - 150)
    outline = (-150, 0), (150, 0), (340, -150), (340, -420), (-340, -420), (-340, -150)
    plate = m.plate("Hanger plate", [at + v(x, -10, z) for x, z in outline], 20 * Y)
    m.weld(double_fillet(at - 150 * X, at + 150 * X, -Z, Y, 20, 6), plate, b)
    for k, name in ((1, "H1"), (-1, "H2")):
        m.angle("IfcMember", name, at + v(222 * k, 10, -2200), 2000 * Z, 100 * k * X, 100 * Y, 10)
        m.bolts([at + v(275 * k, 0, z) for z in (-240, -310, -380)], Y)
    m.table("forces", "member,end,case,N_kN", *rows)


@detail("fail", "Hanger plate", solids="breps")
def one_of_two_hangers_loaded(m):
    """280 kN at 250 mm are 70 kNm against a plastic 59, though both hangers together would hold."""
    twin_hangers(m, "H1,end,full,280", "H2,end,full,280", "H1,end,half,280", "H2,end,half,0")


@detail("pass", "Hanger plate", turn=41)
def two_hangers_loaded_alike(m):
    """400 kN against 2 x 291 x 6 x 218 = 761."""
    twin_hangers(m, "H1,end,full,200", "H2,end,full,200")


def runway_end(m, braking):
    """A tee bracket with 6 mm fillets and a table 200 wide. The crane beam ends on it, 300 mm from the column."""
    c = m.column("C1", HEB300)
    top = m.slab("Table", (150, -100, LEVEL - 20), (610, 100, LEVEL))
    outline = (150, -20), (590, -20), (590, -100), (150, -420)
    web = m.plate("Bracket", [(x, -10, LEVEL + z) for x, z in outline], 20 * Y)
    m.weld(double_fillet((150, -100, LEVEL - 10), (150, 100, LEVEL - 10), X, Z, 20, 6), top, c)
    m.weld(double_fillet((150, 0, LEVEL - 420), (150, 0, LEVEL - 20), X, Y, 20, 6), web, c)
    m.weld(double_fillet((150, 0, LEVEL - 20), (590, 0, LEVEL - 20), -Z, Y, 20, 6), web, top)
    m.beam("K1", HEA300, (450, -100, LEVEL + 145), (450, 6000, LEVEL + 145))
    m.bolts([(x, y, LEVEL) for x in (370, 530) for y in (-55, 55)], Z)
    m.table("forces", "member,end,case,N_kN,V_kN", "K1,start,lift,0,100", f"K1,start,buffer,{braking},100")


@detail("fail", "Table", turn=-19)
def buffer_force_bends_a_crane_bracket_in_plan(m):
    """170 kN at 300 mm are 51 kNm, against a plastic 26 in the table's beads and 13 in the web's."""
    runway_end(m, 170)


@detail("pass", "Table", solids="triangles")
def braking_force_on_a_crane_bracket(m):
    """30 kNm down and 6 in plan: 200 + 450 N/mm and 100 of twist at the table's corner, against 1,068."""
    runway_end(m, 20)


def channel_outrigger(m, shear, moment):
    """A channel lapped 280 mm on a column's flange, with 6 mm fillets above and below. Forces are in tonnes."""
    c = m.column("C1", HEB300, up=Y)
    b = m.beam("B1", UPE300, (-130, 200, LEVEL), (1650, 200, LEVEL))
    edges = [(LEVEL + 150 * k, k * Z) for k in (1, -1)]
    m.weld([fillet((-130, 150, z), (150, 150, z), out, Y, 6) for z, out in edges], b, c)
    m.table("forces", "member,end,V_tf,M_tfm", f"B1,start,{shear},{moment}")


@detail("fail", "B1", config=FORCES_ONLY, solids="mapped")
def channel_outrigger_twists_its_lap(m):
    """157 kNm against 560 x 169 x 6 x 218 = 124 at the very most."""
    channel_outrigger(m, 10, -16)


@detail("pass", "B1", config=FORCES_ONLY, turn=66)
def channel_outrigger_lapped_on_a_column(m):
    """43 kNm at the beads' centre and 25 kN: 540 + 45 N/mm against 1,068."""
    channel_outrigger(m, 2.5, -4)


@detail("no_pass", "Post", turn=17)
def parapet_post_with_its_load_at_the_top(m):
    """14 kN at 1,500 mm are 21 kNm, against a plastic 1.5 x 100^2 x 5 x 218 = 16."""
    b, at = m.beam("B1", HEB300, (-3000, 0, LEVEL), (3000, 0, LEVEL)), v(0, 0, LEVEL + 150)
    m.weld(ring(End(SHS100, at, Z, X), 5), m.member("IfcMember", "Post", SHS100, at, at + 1500 * Z, up=X), b)
    m.forces("Post,end,-1,14,0")


@detail("fail", "Lug", solids="breps")
def lug_with_unequal_legs(m):
    """Legs of 12 and 5 have a throat of 4.6: 2 x 150 x 4.6 x 353 = 487 kN at the very most, against 580."""
    b, z = m.beam("B1", HEB300, (-3000, 0, LEVEL), (3000, 0, LEVEL)), LEVEL - 150
    lug = m.slab("Lug", (-75, -10, z - 320), (75, 10, z))
    m.weld([fillet((-75, 10 * k, z), (75, 10 * k, z), -Z, k * Y, 12, 5) for k in (1, -1)], lug, b)
    m.angle("IfcMember", "Hanger", (-34, 10, z - 60), -2000 * Z, 120 * X, 120 * Y, 12)
    m.bolts([(25, 0, z - down) for down in (100, 160, 220, 280)], Y)
    m.forces("Hanger,start,580,0,0")


@detail("no_pass", "Stub", config=FORCES_ONLY)
def stub_under_one_shear_for_all_beams(m):
    """The beam's 150 kN act 480 mm out: 72 kNm against a plastic (100 x 200 + 200^2/2) x 6 x 218 = 52."""
    m.column("C1", HEB300)
    plate = m.slab("End plate", (150, -130, LEVEL - 190), (175, 130, LEVEL + 190))
    stub = m.beam("Stub", RHS200, (175, 0, LEVEL), (575, 0, LEVEL))
    tip = m.slab("Tip plate", (575, -70, LEVEL - 130), (595, 70, LEVEL + 130))
    m.bolts([(150, y, LEVEL + z) for y in (-90, 90) for z in (-150, 150)], X, 90)
    m.weld(ring(End(RHS200, (175, 0, LEVEL)), 6), stub, plate)
    m.weld(ring(End(RHS200, (575, 0, LEVEL), -X), 6), stub, tip)
    m.beam("B1", IPE300, (605, 0, LEVEL), (5000, 0, LEVEL))
    fin, beads = fin_plate(m, 595, 7.1, 220, 60)
    m.weld(beads(8), fin, tip)
    m.forces("*,,0,150,0")


@detail("no_pass", "C1", turn=-28)
def uplift_on_a_fin_beside_the_head_of_a_post(m):
    """140 kN at 150 mm are 21 kNm, against a plastic 16 round the post, whose row has only the pull."""
    z = LEVEL - 130
    c = m.column("C1", SHS100, high=z - 30)
    cap = m.slab("Cap plate", (-90, -70, z - 30), (90, 70, z))
    outline = (-90, 0), (90, 0), (90, 20), (190, 20), (190, 240), (60, 240), (-90, 60)
    fin = m.plate("Fin plate", [(x, 3.55, z + up) for x, up in outline], 20 * Y)
    m.beam("B1", IPE300, (105, 0, LEVEL), (5000, 0, LEVEL))
    m.bolts([(150, 3.55, LEVEL + up) for up in (-70, 0, 70)], Y)
    m.weld(double_fillet((-90, 13.55, z), (90, 13.55, z), Z, Y, 20, 16), fin, cap)
    m.weld(ring(End(SHS100, (0, 0, z - 30), -Z, X), 5), c, cap)
    m.forces("C1,end,140,0,0", "B1,start,0,-140,0")


def chevron_at_the_centre_line(m, force):
    """A gusset 800 long with 5 mm fillets. The braces meet on the beam's centre line, 300 mm below the beads."""
    b, node = m.beam("B1", IPE600, (-4000, 0, LEVEL), (4000, 0, LEVEL)), v(0, 0, LEVEL)
    at = node + 300 * Z
    outline = (-400, 0), (400, 0), (800, 280), (580, 500), (-580, 500), (-800, 280)
    plate = m.plate("Gusset", [at + v(x, -10, z) for x, z in outline], 20 * Y)
    m.weld(double_fillet(at - 400 * X, at + 400 * X, Z, Y, 20, 5), plate, b)
    for name, along, across in (("D1", UP, ACROSS), ("D2", ACROSS, UP)):
        m.angle("IfcMember", name, node + 600 * along - 42 * across + 10 * Y, 3000 * along, 150 * across, 150 * Y, 15)
        m.bolts([node + s * along + 35 * across for s in (650, 720, 790, 860, 930)], Y)
    m.forces(f"D1,start,{force},0,0", f"D2,start,{-force},0,0")


@detail("fail", "Gusset", solids="triangles")
def chevron_moment_overloads_its_gusset(m):
    """1,202 kN of 1,424 along the beads, and 361 kNm of a plastic 349."""
    chevron_at_the_centre_line(m, 850)


@detail("pass", "Gusset", turn=-73)
def chevron_meeting_on_the_centre_line(m):
    """424 kN and 127 kNm: 270 N/mm along and 610 across, against 890."""
    chevron_at_the_centre_line(m, 300)


@detail("fail", "Stool", turn=8)
def strut_beam_pushes_its_stool_over(m):
    """80 kN over 250 mm are at least 10 kNm at each end, on a couple of 200 x 6 x 218 x 0.029 = 7.6."""
    g, z = m.beam("G1", HEB300, (0, -3000, LEVEL), (0, 3000, LEVEL)), LEVEL + 150
    stool = m.slab("Stool", (-12.5, -100, z), (12.5, 100, z + 250))
    cap = m.slab("Cap plate", (-100, -100, z + 250), (100, 100, z + 270))
    m.weld(double_fillet((0, -100, z), (0, 100, z), Z, X, 25, 6), stool, g)
    m.weld(double_fillet((0, -100, z + 250), (0, 100, z + 250), -Z, X, 25, 6), stool, cap)
    m.beam("B1", IPE300, (-100, 0, z + 420), (5000, 0, z + 420))
    m.bolts([(x, y, z + 270) for x in (-60, 60) for y in (-45, 45)], Z)
    m.forces("B1,start,-80,40,0")


def tie_on_a_stiffener(m, leg, force):
    """A level plate fitted between a column's flanges runs out past their tips to a bolted tie."""
    c = m.column("C1", HEB300)
    outline = (-101, 5.5), (101, 5.5), (131, 35.5), (131, 520), (-131, 520), (-131, 35.5)
    plate = m.plate("Stiffener", [(x, y, LEVEL - 10) for x, y in outline], 20 * Z)
    beads = double_fillet((-101, 5.5, LEVEL), (101, 5.5, LEVEL), Y, Z, 20, leg)
    for k in (1, -1):
        beads += double_fillet((131 * k, 35.5, LEVEL), (131 * k, 150, LEVEL), -k * X, Z, 20, leg)
    m.weld(beads, plate, c)
    m.angle("IfcMember", "Tie", (-42, 170, LEVEL + 10), 4000 * Y, 150 * X, 150 * Z, 15)
    m.bolts([(35, y, LEVEL + 10) for y in (210, 275, 340, 405, 470)], Z)
    m.forces(f"Tie,start,{force},0,0")


@detail("fail", "Stiffener", solids="mapped")
def tie_pulls_a_stiffener_out_of_its_column(m):
    """1,020 kN against 5 x (458 x 178 + 404 x 218) = 848."""
    tie_on_a_stiffener(m, 5, 1020)


@detail("pass", "Stiffener", turn=57)
def tie_on_an_extended_stiffener(m):
    """300 kN against 4 x 103 x 8 x 178 = 587 on the flanges' beads alone."""
    tie_on_a_stiffener(m, 8, 300)


def hinge_splice(m, shear):
    """A web plate of 220 x 15, lapped 80 mm on a cantilever with 5 mm fillets on three sides, and bolted to a span."""
    b = m.beam("B1", IPE400, (1500, 0, LEVEL), (5, 0, LEVEL))
    m.beam("B2", IPE400, (-5, 0, LEVEL), (-6000, 0, LEVEL))
    low, high = LEVEL - 110, LEVEL + 110
    plate = m.slab("Web plate", (-115, 4.3, low), (85, 19.3, high))
    beads = [fillet((5, 4.3, z), (85, 4.3, z), out, Y, 5) for z, out in ((low, -Z), (high, Z))]
    m.weld([*beads, fillet((85, 4.3, low), (85, 4.3, high), X, Y, 5)], plate, b)
    m.bolts([(-70, 4.3, LEVEL + z) for z in (-70, 0, 70)], Y)
    m.forces(f"B1,end,0,{-shear},0", f"B2,start,0,{shear},0")


@detail("fail", "Web plate", turn=-12)
def hinge_splice_twists_its_web_plate(m):
    """280 kN at 138 mm are 39 kNm, against a plastic 34 at the very most with no shear."""
    hinge_splice(m, 280)


@detail("pass", "Web plate", solids="breps")
def hinge_splice_with_one_web_plate(m):
    """70 kN at 138 mm: 400 N/mm of twist and 185 of shear, against 890."""
    hinge_splice(m, 70)


@detail("fail", "Fin plate", linked=False)
def hanger_on_the_tail_of_a_fin_plate(m):
    """150 kN at 60 mm and 400 at 200: 550 kN of 712, and 89 kNm of a plastic 87."""
    c, b, _ = tee(m, stiffened=False, gap=10)
    outline = (150, 110), (260, 110), (420, -230), (420, -520), (280, -520), (150, -290)
    plate = m.plate("Fin plate", [(x, 4.3, LEVEL + z) for x, z in outline], 20 * Y)
    m.notch(b, (140, 4.3, LEVEL - 210), (440, 100, LEVEL - 160))
    m.bolts([(210, 4.3, LEVEL + z) for z in (-70, 0, 70)], Y)
    m.weld(double_fillet((150, 14.3, LEVEL - 290), (150, 14.3, LEVEL + 110), X, Y, 20, 5), plate, c)
    m.angle("IfcMember", "Hanger", (322, 24.3, LEVEL - 250), -2000 * Z, 90 * X, 90 * Y, 10)
    m.bolts([(370, 24.3, LEVEL + z) for z in (-290, -350, -410, -470)], Y)
    m.forces("B1,start,0,150,0", "Hanger,start,400,0,0")


@detail("fail", "Fin plate", turn=32)
def uplift_on_a_fin_over_the_head_of_a_post(m):
    """450 kN against 2 x 160 x 5 x 218 = 349. The post's row has the same pull."""
    z = LEVEL - 220
    c = m.column("C1", SHS100, high=z - 30)
    cap = m.slab("Cap plate", (-90, -70, z - 30), (90, 70, z))
    fin = m.slab("Fin plate", (-80, -7.5, z), (80, 7.5, z + 350))
    m.beam("B1", UPE300, (-80, 57.5, LEVEL), (5000, 57.5, LEVEL))
    m.bolts([(x, 7.5, LEVEL + up) for x in (-40, 40) for up in (-80, 0, 80)], Y)
    m.weld(double_fillet((-80, 0, z), (80, 0, z), Z, Y, 15, 5), fin, cap)
    m.weld(ring(End(SHS100, (0, 0, z - 30), -Z, X), 8), c, cap)
    m.forces("C1,end,450,0,0", "B1,start,0,-450,0")
