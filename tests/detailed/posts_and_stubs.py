"""Heads and feet of posts, and stubs that are loaded at their tips. Verdicts are model-labelled."""

from detailed.braced_bays import bolted_brace
from detailed.braces import UP
from detailed.catalogue import FORCES_ONLY, detail
from detailed.parts import fin_plate, ring
from shop_details import End, double_fillet, fillet
from shop_ifc import LEVEL, X, Y, Z, v
from shop_sections import HEA200, HEB200, HEB300, IPE300, IPE400, IPE600, RHS200, SHS100, SHS200, UPE300, Section

SHS150 = Section("SHS150x150x8", "box", 150, 150, 8, 8, 16)
CASES = "member,end,case,N_kN,V_kN,M_kNm"


def capped(m, s, top, leg, half=(130, 100), t=20, low=0):
    """Post C1, welded all round to a cap plate whose upper face is at `top`."""
    c, end = m.column("C1", s, low=low, high=top - t), End(s, (0, 0, top - t), -Z, X)
    cap = m.slab("Cap plate", (-half[0], -half[1], top - t), (*half, top))
    m.weld(end.all_round(leg, leg) if s.shape == "I" else ring(end, leg), c, cap)
    return c, cap


def upright_fin(m, cap, top, half, leg, y=0, t=12, high=300):
    fin = m.slab("Fin plate", (-half, y - t / 2, top), (half, y + t / 2, top + high))
    m.weld(double_fillet((-half, y, top), (half, y, top), Z, Y, t, leg), fin, cap)


def channels_on_a_fin(m, s, post_leg, fin_leg):
    """Two channels end over the post, each bolted 60 mm from its axis to one fin 220 long."""
    _, cap = capped(m, s, LEVEL - 170, post_leg, t=25)
    upright_fin(m, cap, LEVEL - 170, 110, fin_leg)
    m.beam("B1", UPE300, (10, 56, LEVEL), (5000, 56, LEVEL))
    m.beam("B2", UPE300, (-5000, 56, LEVEL), (-10, 56, LEVEL))
    m.bolts([(x, 6, LEVEL + z) for x in (-60, 60) for z in (-80, 0, 80)], Y)


@detail("pass", "Fin plate", turn=21)
def two_channels_on_the_fin_of_a_post(m):
    """One beam's 80 kN at 60 mm: 190 + 325 N/mm against 1,308. Both put 160 kN on a ring of 572 x 6 x 218 = 748."""
    channels_on_a_fin(m, SHS150, 6, 6)
    m.forces("*,,0,80,0", "C1,,-160,0,0")


@detail("no_pass", "C1", solids="breps")
def wind_lifts_two_channels_off_a_post(m):
    """2 x 230 kN of uplift against a ring of 383 x 4.5 x 218 = 376. The post has a row for gravity alone."""
    channels_on_a_fin(m, SHS100, 4.5, 10)
    m.table("forces", CASES, "B*,,gravity,0,90,0", "B*,,wind,0,-230,0", "C1,,gravity,-180,0,0")


def fork(m):
    """A tube beam ends between two fins, 120 long, and is bolted through them over the post's axis."""
    _, cap = capped(m, SHS150, LEVEL - 120, 8, half=(100, 100))
    m.beam("B1", RHS200, (-90, 0, LEVEL), (4000, 0, LEVEL))
    m.bolts([(0, 0, LEVEL + z) for z in (-45, 45)], Y, 170)
    return cap


@detail("pass", "Fin plate", solids="mapped")
def tube_beam_in_a_fork_head(m):
    """110 kN down or 60 up, against 4 x 111 x 6 x 218 = 581 on the fins and 572 x 8 x 218 = 998 round the post."""
    cap = fork(m)
    for y in (-56, 56):
        upright_fin(m, cap, LEVEL - 120, 60, 6, y, high=210)
    gravity = "B1,start,gravity,0,110,0", "C1,end,gravity,-110,0,0", "C1,start,gravity,-111,0,0"
    m.table("forces", CASES, *gravity, "B1,start,wind,0,-60,0", "C1,end,wind,60,0,0", "C1,start,wind,59,0,0")


@detail("fail", "Fin plate", turn=-40)
def fork_head_welded_outside_only(m):
    """320 kN of uplift against 2 x 120 x 5 x 218 = 262."""
    cap, z = fork(m), LEVEL - 120
    for k in (1, -1):
        fin = m.slab("Fin plate", (-60, 50 * k, z), (60, 62 * k, z + 210))
        m.weld([fillet((-60, 62 * k, z), (60, 62 * k, z), Z, k * Y, 5)], fin, cap)
    m.forces("B1,start,0,-320,0", "C1,end,320,0,0")


@detail("pass", "Cleat", turn=63)
def angle_cleat_on_the_cap_of_a_post(m):
    """40 kN either way, nearly all on the heel's bead of 131 x 6 x 218 = 171; the post's ring carries 500."""
    z = LEVEL - 170
    _, cap = capped(m, SHS100, z, 6, half=(90, 120), t=15)
    cleat = m.angle("IfcMember", "Cleat", (-70, 0, z), 140 * X, -100 * Y, 200 * Z, 12)
    m.weld([fillet((-70, y, z), (70, y, z), out, Z, 6) for y, out in ((0, Y), (-100, -Y))], cleat, cap)
    m.beam("B1", UPE300, (-80, 50, LEVEL), (4000, 50, LEVEL))
    m.bolts([(x, 0, z + up) for x in (-35, 35) for up in (90, 160)], Y)
    rows = "B1,start,gravity,0,40,0", "C1,end,gravity,-40,0,0", "B1,start,wind,0,-40,0", "C1,end,wind,40,0,0"
    m.table("forces", CASES, *rows)


@detail("pass", "C1", solids="triangles")
def two_beams_seated_on_a_cap_with_only_their_shears(m):
    """300 kN on 1,050 x 6 x 218 = 1,370; one beam alone at 150 mm pulls a flange with 122 + 75 kN of 470."""
    capped(m, HEB200, LEVEL - 200, 6, half=(190, 115))
    for k, name in ((1, "B1"), (-1, "B2")):
        m.beam(name, IPE400, (5 * k, 0, LEVEL), (6000 * k, 0, LEVEL))
        m.bolts([(150 * k, y, LEVEL - 200) for y in (-50, 50)], Z)
    m.forces("*,,0,150,0")


def girder_over_a_cap(m, s, leg, half, bearing, force):
    capped(m, s, LEVEL - 300, leg, half, t=30)
    m.beam("G1", IPE600, (-6000, 0, LEVEL), (6000, 0, LEVEL))
    m.bolts([(k * (half[0] - 40), y, LEVEL - 300) for k in (1, -1) for y in (-60, 60)], Z, 100)
    m.table("welds", "member,end,bearing", f"C1,end,{bearing}")
    m.forces(f"C1,end,{-force},20,0", f"C1,start,{-force - 4},20,0")


@detail("pass", "C1", schema="IFC2X3")
def column_head_fitted_to_bear(m):
    """The sawn end bears 2,600 kN of 5,290; the beads have 20 kN of shear on 2 x 262 x 6 x 178 = 560."""
    girder_over_a_cap(m, HEB300, 6, (240, 170), "yes", 2600)


@detail("fail", "C1", turn=12)
def tube_head_not_fitted_to_bear(m):
    """1,100 kN pass through a ring of 772 x 5 x 218 = 841."""
    girder_over_a_cap(m, SHS200, 5, (190, 120), "no", 1100)


@detail("pass", "Rib", solids="breps", turn=48)
def beam_seated_on_a_ribbed_cap_beside_its_column(m):
    """100 kN at 110 mm on the rib's upright beads alone: 720 and 235 N/mm against 1,424. The column's have 0.3."""
    z = LEVEL - 170
    c = m.column("C1", HEB200, high=z)
    cap = m.slab("Cap plate", (-120, -115, z), (290, 115, z + 20))
    m.weld(End(HEB200, (0, 0, z), -Z, X).all_round(8, 8), c, cap)
    outline = (115, 0), (280, 0), (280, -30), (130, -240), (100, -240), (100, -15)
    rib = m.plate("Rib", [(x, -6, z + down) for x, down in outline], 12 * Y)
    m.weld(double_fillet((100, 0, z - 240), (100, 0, z - 15), X, Y, 12, 8), rib, c)
    m.weld(double_fillet((115, 0, z), (280, 0, z), -Z, Y, 12, 8), rib, cap)
    m.beam("B1", IPE300, (130, 0, LEVEL), (5000, 0, LEVEL))
    m.bolts([(210, y, z + 20) for y in (-45, 45)], Z)
    m.forces("B1,start,0,100,0", "C1,end,-100,0,21")


def stay_on_a_cap(m, cap, leg):
    """A stay at 45 degrees, bolted to a gusset 200 long on the cap of a pedestal. It aims at the beads' centre."""
    outline = (-100, 0), (100, 0), (380, 240), (240, 380), (-100, 80)
    plate = m.plate("Gusset", [(x, -7.5, 500 + z) for x, z in outline], 15 * Y)
    m.weld(double_fillet((-100, 0, 500), (100, 0, 500), Z, Y, 15, leg), plate, cap)
    bolted_brace(m, "Stay", v(0, 0, 500))


@detail("pass", "Gusset", turn=-17)
def stay_on_the_cap_of_a_pedestal(m):
    """150 kN on 2 x 191 x 6 x 178 = 408; the pedestal's web beads have 106 of 363, and a flange's 325 of 464."""
    c, cap = capped(m, HEB200, 500, 6, half=(120, 120), low=25)
    m.weld(End(HEB200, (0, 0, 25), Z, X).all_round(6, 6), c, m.slab("Base plate", (-200, -200, 0), (200, 200, 25)))
    m.anchors([(x, y) for x in (-155, 155) for y in (-155, 155)])
    stay_on_a_cap(m, cap, 6)
    m.forces("Stay,start,150,0,0", "C1,end,106,106,2", "C1,start,106,106,50")


@detail("fail", "Gusset", solids="triangles")
def stay_tears_its_gusset_off_a_cap(m):
    """520 kN against 2 x 200 x 5 x 218 = 436 at the very most."""
    stay_on_a_cap(m, capped(m, HEB300, 500, 10, half=(170, 170), t=30)[1], 5)
    m.forces("Stay,,520,0,0", "C1,end,368,368,11")


@detail("no_pass", "C1", linked=False)
def stay_on_a_cap_welded_to_the_web_only(m):
    """450 kN against 2 x 170 x 5 x 218 = 371 at the very most. The pedestal has only a nominal row."""
    c, cap = m.column("C1", HEB200, high=475), m.slab("Cap plate", (-110, -110, 475), (110, 110, 500))
    m.weld(End(HEB200, (0, 0, 475), -Z, X).web(5), c, cap)
    stay_on_a_cap(m, cap, 12)
    m.forces("Stay,start,450,0,0", "C*,,-50,10,0")


def foot_with_a_gusset(m, web, outline, leg):
    """An HEB200 whose web runs along `web`. The outline starts along the base plate and ends down the column."""
    c, plate = m.column("C1", HEB200, low=30, up=web), m.slab("Base plate", (-200, -200, 0), (350, 200, 30))
    m.anchors([(x, y) for x in (-150, 200) for y in (-150, 150)])
    m.weld(End(HEB200, (0, 0, 30), Z, web).all_round(8, 8), c, plate)
    corners = [v(x, 0, z) for x, z in outline]
    gusset = m.plate("Gusset", [p - 7.5 * Y for p in corners], 15 * Y)
    m.weld(double_fillet(*corners[:2], Z, Y, 15, leg), gusset, plate)
    m.weld(double_fillet(*corners[-2:], X, Y, 15, leg), gusset, c)


@detail("pass", "Gusset", solids="mapped", turn=29)
def brace_gusset_between_a_web_and_its_base_plate(m):
    """177 kN along each edge, of 2 x 267 x 6 x 178 = 570 and 515; the column's beads have 630 kN of 1,830."""
    foot_with_a_gusset(m, Y, [(24.5, 30), (300, 30), (430, 320), (290, 460), (4.5, 300), (4.5, 50)], 6)
    bolted_brace(m, "Brace", v(0, 0, 30) + 60 * UP)
    east = "Brace,,east,250,0,0", "C1,start,east,-150,5,0"
    m.table("forces", CASES, *east, "Brace,,west,-250,0,0", "C1,start,west,-450,-5,0")


@detail("fail", "Gusset")
def small_gusset_in_the_corner_of_a_base(m):
    """620 kN against 4 x 130 x 4.5 x 218 = 510 at the very most."""
    foot_with_a_gusset(m, X, [(120, 30), (250, 30), (480, 270), (340, 410), (100, 180), (100, 50)], 4.5)
    bolted_brace(m, "Brace", v(100, 0, 30))
    m.forces("*,,0,100,0", "Brace,,620,0,0", "C1,start,-300,10,0")


@detail("pass", "C1", turn=-71)
def stool_between_a_girder_and_a_plant_beam(m):
    """80 kN and 1.5 kNm: 210 + 115 N/mm against 6 x 218 = 1,308, or 0.5 with only half the ring at the foot."""
    girder, z = m.beam("G1", HEB300, (-3000, 0, LEVEL), (3000, 0, LEVEL)), LEVEL + 150
    c, _ = capped(m, SHS100, z + 315, 6, half=(90, 120), t=15, low=z)
    m.weld(ring(End(SHS100, (0, 0, z), Z, X), 6), c, girder)
    m.beam("B1", HEA200, (0, -100, z + 410), (0, 4000, z + 410))
    m.bolts([(x, y, z + 315) for x in (-55, 55) for y in (-80, 80)], Z)
    m.forces("B1,start,0,80,0", "C1,end,-80,5,0", "C1,start,-80,5,1.5")


def outrigger(m, s, length, leg):
    """An I-section from x = 175, welded all round to an end plate that is bolted to a column."""
    m.column("C1", HEB300)
    plate = m.slab("End plate", (150, -120, LEVEL - 190), (175, 120, LEVEL + 190))
    m.bolts([(150, y, LEVEL + z) for y in (-60, 60) for z in (-150, -40, 40, 150)], X, 90)
    stub = m.beam("Stub", s, (175, 0, LEVEL), (175 + length, 0, LEVEL))
    m.weld(End(s, (175, 0, LEVEL)).all_round(leg, leg), stub, plate)
    return stub


@detail("pass", "Stub", config=FORCES_ONLY, solids="breps")
def stub_with_a_fin_plate_on_its_tip(m):
    """60 kN at 375 mm pull a flange with 125 kN of 360 x 6 x 218 = 470; the fin has 305 N/mm of 1,424."""
    stub = outrigger(m, HEA200, 300, 6)
    tip = m.slab("Tip plate", (475, -110, LEVEL - 120), (490, 110, LEVEL + 120))
    m.weld(End(HEA200, (475, 0, LEVEL), -X).all_round(6, 6), stub, tip)
    m.beam("B1", IPE300, (500, 0, LEVEL), (5000, 0, LEVEL))
    fin, beads = fin_plate(m, 490, 7.1, 210, 60)
    m.weld(beads(8), fin, tip)
    m.forces("B1,start,0,60,0", "Stub,start,0,60,-22.5", "Stub,end,0,-60,-4.5")


def hanger_at_the_tip(m, leg):
    """A lug, 140 long with 8 mm fillets, under the web and 750 mm from the end plate."""
    stub, z = outrigger(m, HEB200, 850, leg), LEVEL - 100
    lug = m.slab("Lug", (855, -7.5, z - 220), (995, 7.5, z))
    m.weld(double_fillet((855, 0, z), (995, 0, z), -Z, Y, 15, 8), lug, stub)
    m.angle("IfcMember", "Hanger", (885, 7.5, z - 40), -2000 * Z, 80 * X, 80 * Y, 8)
    m.bolts([(925, 7.5, z - down) for down in (80, 130, 180)], Y)


@detail("pass", "Stub", config=FORCES_ONLY, turn=36)
def outrigger_with_a_hanger_at_its_tip(m):
    """50 kN at 750 mm pull a flange with 203 kN of 355 x 8 x 218 = 619; the lug's beads carry 450."""
    hanger_at_the_tip(m, 8)
    m.forces("Hanger,,50,0,0", "Stub,start,0,50.5,-37.7", "Stub,end,0,0,0")


@detail("no_pass", "Stub", config=FORCES_ONLY, solids="mapped")
def hanger_bends_an_outrigger_that_has_a_blanket_shear(m):
    """160 kN at 750 mm are 120 kNm, against a plastic 391 x 5 x 218 x 0.185 = 79 and 16 in the web."""
    hanger_at_the_tip(m, 5)
    m.forces("*,,0,200,0", "Hanger,,160,0,0")


def edge_beams_on_the_tip(m, leg, shear):
    """Two edge beams end on the top flange, bolted down 650 mm from the end plate. One row serves all beams."""
    outrigger(m, HEB200, 750, leg)
    for k, name in ((1, "B1"), (-1, "B2")):
        m.beam(name, IPE300, (825, 5 * k, LEVEL + 250), (825, 5000 * k, LEVEL + 250))
        m.bolts([(x, 55 * k, LEVEL + 100) for x in (780, 870)], Z)
    m.forces(f"*,,0,{shear},0")


@detail("pass", "Stub", config=FORCES_ONLY, solids="triangles")
def edge_beams_seated_on_an_outrigger(m):
    """2 x 30 kN at 650 mm pull a flange with 211 kN of 355 x 8 x 218 = 619; the web's beads have 60 of 484."""
    edge_beams_on_the_tip(m, 8, 30)


@detail("no_pass", "Stub", config=FORCES_ONLY, turn=-26)
def edge_beams_overload_their_outrigger(m):
    """2 x 95 kN at 650 mm are 124 kNm, against a plastic 79 in the flanges' beads and 16 in the web's."""
    edge_beams_on_the_tip(m, 5, 95)
