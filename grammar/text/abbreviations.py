"""Abbreviations that are written with a full stop."""

import re

from ..words.function_words import word_set

TITLES = word_set("Dr Prof Dipl Ing Hr Hrn Fr Frl Mr Mrs Ms Mme St Hl Abg Pfr Mag")

# Those that are also words (Art., Mai., Gen.) are missing: they end sentences more often.
_OTHERS = word_set("""
    Abb Abk Abs Abschn Abt Adr Anh Anl Anm Apr Aufl Aug Ausg Az Bd Bde Bearb Betr Bez Bhf Bsp Chr
    Co Corp Dez Di Dir Diss Do Drs Dtl Einw Fa Fam Feb Febr Fig Frhr Geb Gebr Ges Hbf Hg Hrsg Inc
    Inh Jg Jh Jhd Jhdt Jr Kap Kfm Kl Kr Lkr Ltd Mi Mill Min Mio Mo Mrd Mt MwSt No Nov Nr Nrn Okt
    Op Pf Pkt Pl Rn Sa Sek Sep Sept Sg Sp Sr Std Stk Str Tel Tsd Verf Vol Ziff Zt
    abzgl ahd allg altgr altgriech amerik arab bes betr bspw bzgl bzw ca chin dgl dt ebd ehem eig
    eigtl einschl engl entspr erw etc ev evang evtl exkl ff franz frz geb gegr gem gest ggf ggfs gr
    griech hebr hl hrsg incl inkl insb insbes insg ital jap jun jur kath kgl lat lt max med mhd min
    mind nat niederl od op österr phil poln port rd reg rer resp röm russ sen sog span stellv syn
    theol türk ugs ungar urspr usf usw verh verw vgl vs wiss wörtl zit zus zzgl
    Vgl Bzw Ca Ggf Sog Evtl Inkl
""")

_ABBREVIATIONS = TITLES | _OTHERS

# No German word has these shapes.
_SHAPE = re.compile(
    r"""
      [B-DF-HJ-NP-TV-XZb-df-hj-np-tv-xz]{1,6}[b-df-hj-np-tv-xz]  # no vowel: Pck., Msp., tgl.
    | [A-ZÄÖÜ]\w{0,8}?(?:Bl|Anz|Drs)                             # a gazette: BGBl., BAnz.
    | [a-zäöüß]\w*[bdfghkmnprstzß](?<![aeiouäöü]h)(?<!ir)l        # -lich, cut short: gesetzl.
    | \w+(?:[bfp]l|schl|[bdfgkpt]r|schr)                         # Wohnfl., Verbr., Bahnhofstr.
    """,
    re.VERBOSE,
)
_LONGEST_SHAPE = 12  # a longer word has one only if it ends in -l or -r
# These have such a shape, but are written without a dot: units, short words, and sounds.
_DOTLESS = word_set("""
    mm cm dm km qm qkm ccm cbm nm mg kg ml cl dl ms ns kt ct kmh mph ppm ppb px pt ft lb lbs
    Hz kHz MHz GHz THz Wh kWh MWh GWh TWh kWp Nm Kb Mb Gb kb mb gb
    Pkw Lkw Kfz Kkw pkw lkw kfz Pc pc tv Tv sms cd dvd wc pdf html http https xml jpg png www
    hm hmm hmmm mh mhm mmh pst psst pff brr grr tss thx lg mfg vlt vllt
""")


def is_abbreviation(letters: str) -> bool:
    """Whether a full stop after these letters belongs to them: z., Dr., Pck., Bahnhofstr."""
    if len(letters) == 1 or letters in _ABBREVIATIONS:
        return True
    if len(letters) > _LONGEST_SHAPE and letters[-1] not in "lr":
        return False
    if letters[-1] in "aeiou" or letters[-2] in "aeiou" or not _SHAPE.fullmatch(letters):
        return False
    # A plural of an acronym has no vowel either: LKWs, Pkws, GmbHs.
    is_plural = letters[-1] == "s" and (letters[:-1] in _DOTLESS or letters[-2].isupper())
    return letters not in _DOTLESS and not is_plural
