"""Abbreviations that are written with a full stop."""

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


def is_abbreviation(letters: str) -> bool:
    """Whether a full stop after these letters belongs to them: z., Dr., Bahnhofstr."""
    return len(letters) == 1 or letters in _ABBREVIATIONS or letters.endswith("str")
