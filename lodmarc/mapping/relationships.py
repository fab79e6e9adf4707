"""How resources relate: each relationship with its reciprocal, in BIBFRAME and in RDA."""

from lodmarc.mapping.nodes import Node, written
from lodmarc.mapping.result import Level, Relationship
from lodmarc.rdf.namespaces import expand

_TERMS = "http://id.loc.gov/vocabulary/relationship/"
_LEVELS: dict[str, Level] = {"1": "hub", "2": "work", "3": "instance"}
_PREFIXES = {"1": "rdaw", "2": "rdae", "3": "rdam"}
_JOIN_INSTANCES = ("otherPhysicalFormat", "reproductionOf", "issuedWith")

# Each column but the last gives both directions: the name, the BIBFRAME property, the term of id.loc.gov (where it has
# none, the RDA element serves), and the RDA elements. The first element is the usual one; a designator that names a
# level chooses among them. The last column says whether both ends carry one work.
_TABLE = """
continues/continuedBy continues/continuedBy continuationof/continuedby 10226/10191,20149/20191 different
continuesInPart/continuedInPartBy continuesInPart/continuedInPartBy continuedinpart/continuedinpartby 10168/10104,20167/20101 different
replacementOf/replacedBy replacementOf/replacedBy precededby/succeededby 10207/10022,20199/20076 different
replacementInPartOf/replacedInPartBy replacementOf/replacedBy precededby/succeededby 10206/10021,20198/20075 different
mergerOf/mergedToForm mergerOf/mergedToForm mergerof/mergedtoform 10213/10212,20201/20212 different
absorbed/absorbedBy absorbed/absorbedBy absorptionof/absorbedby 10224/10145,20137/20143 different
absorbedInPart/absorbedInPartBy absorbed/absorbedBy absorptioninpartof/absorbedinpartby 10225/10146,20138/20144 different
separatedFrom/separatedInto separatedFrom/continuedInPartBy separatedfrom/continuedinpartby 10169/10104,20168/20101 different
splitFrom/splitInto continuesInPart/splitInto continuedinpart/splitinto 10168/10211,20167/20200 different
precededBy/succeededBy precededBy/succeededBy precededby/succeededby 10156/10170,20154/20169 different
mergedWith/mergedWith relatedTo/relatedTo lm:mergedWith/lm:mergedWith 10198/10198 different
sequel/sequelTo succeededBy/precededBy / 10020/10122,20335/20334 different
hasSeries/seriesOf hasSeries/seriesOf series/ 10102/10141 different
volumeOf/hasVolume partOf/hasPart series/part 10019/10147 different
subseriesOf/hasSubseries subseriesOf/hasSubseries series/subseries 10101/10080 different
partOf/hasPart partOf/hasPart partof/part 10019/10147,20074/20145,30020/30033 different
supplement/supplementTo supplement/supplementTo supplement/supplementto 10172/10154,20172/20151 different
specialIssue/specialIssueOf supplement/supplementTo supplement/supplementto 10410/10411 different
appendix/appendixTo supplement/supplementTo / 10123/10151,20118/20089 different
addenda/addendaTo supplement/supplementTo / 10112/10177,20109/20177 different
errata/errataTo supplement/supplementTo / 10092/10149,20093/20146 different
augmentedBy/augmentationOf accompaniedBy/accompanies / 10108/10192,20105/20192 different
complementedBy/complementedBy relatedTo/relatedTo / 10103/10103,20100/20100 different
guide/guideTo accompaniedBy/accompanies / 10124/10150,20120/20147 different
index/indexOf index/indexOf indexedin/ 10198/10627 different
libretto/librettoFor relatedTo/relatedTo / 10165/10030,20163/20084 different
translationOf/translatedAs translationOf/translation translationof/translatedas 20141/20171 same
otherEdition/otherEdition otherEdition/otherEdition otheredition/otheredition 20205/20205 same
revisionOf/revisedAs otherEdition/otherEdition / 20189/20211 same
arrangementOf/arrangedAs arrangementOf/arrangement arrangementof/ 20139/20165 unknown
abridgementOf/abridgedAs derivativeOf/hasDerivative / 10125/10167,20121/20166 unknown
expandedVersionOf/expandedAs derivativeOf/hasDerivative / 10184/10119,20184/20115 unknown
basedOn/hasDerivative derivativeOf/hasDerivative / 10190/10148,20574/20575 different
adaptationOf/adaptedAs derivativeOf/hasDerivative / 10142/10155,20152/20153 different
filmAdaptationOf/adaptedAsFilm derivativeOf/hasDerivative / 10129/10025,20125/20009 different
televisionAdaptationOf/adaptedForTelevision derivativeOf/hasDerivative / 10132/10085,20128/20066 different
radioAdaptationOf/adaptedForRadio derivativeOf/hasDerivative / 10131/10076,20127/20060 different
operaAdaptationOf/adaptedAsOpera derivativeOf/hasDerivative / 10234/10236,20240/20242 different
graphicNovelizationOf/adaptedAsGraphicNovel derivativeOf/hasDerivative / 10252/10251,20256/20255 different
dramatizationOf/dramatizedAs derivativeOf/hasDerivative / 10127/10016,20123/20073 different
novelizationOf/adaptedAsNovel derivativeOf/hasDerivative / 10130/10034,20126/20088 different
librettoBasedOn/adaptedAsLibretto derivativeOf/hasDerivative / 10189/10113,20190/20110 different
musicalSettingOf/setToMusicAs derivativeOf/hasDerivative / 10161/10033,20159/20087 different
variationsOn/variedAs derivativeOf/hasDerivative / 10027/10028,20081/20082 different
freeTranslationOf/freelyTranslatedAs derivativeOf/hasDerivative / 10143/10099,20140/20119 different
parodyOf/parodiedAs derivativeOf/hasDerivative / 10197/10144,20196/20142 different
paraphraseOf/paraphrasedAs derivativeOf/hasDerivative / 10186/10166,20186/20164 different
remakeOf/remadeAs derivativeOf/hasDerivative / 10185/10032,20185/20086 different
summaryOf/summarisedIn derivativeOf/hasDerivative / 10179/10109 different
abstractOf/abstractedAs derivativeOf/hasDerivative / 10126/10107 different
inspiredBy/inspirationFor derivativeOf/hasDerivative / 10290/10291 different
reviewOf/reviewedIn references/referencedBy / 10178/10114 different
critiqueOf/critiquedIn references/referencedBy / 10182/10115 different
commentaryOn/commentaryIn references/referencedBy / 10187/10116 different
analysisOf/analysedIn references/referencedBy / 10140/10121 different
evaluationOf/evaluatedIn references/referencedBy / 10153/10120 different
descriptionOf/describedIn references/referencedBy / 10100/10118 different
dataSource/dataSourceOf dataSource/relatedTo datasource/ 10190/10148 different
otherPhysicalFormat/otherPhysicalFormat otherPhysicalFormat/otherPhysicalFormat otherphysicalformat/otherphysicalformat 30026/30026 same
equivalent/equivalent otherPhysicalFormat/otherPhysicalFormat / 30024/30024 same
mirrorSite/mirrorSite otherPhysicalFormat/otherPhysicalFormat / 30028/30028 same
reproductionOf/reproducedAs reproductionOf/hasReproduction / 30043/30039 same
electronicReproductionOf/electronicReproduction reproductionOf/hasReproduction / 30136/30016 same
facsimileOf/facsimile reproductionOf/hasReproduction / 30047/30031 same
reprintOf/reprintedAs reproductionOf/hasReproduction / 30093/30038 same
digitalTransferOf/digitalTransfer reproductionOf/hasReproduction / 30040/30029 same
issuedWith/issuedWith issuedWith/issuedWith issuedwith/issuedwith 30027/30027 different
screenplayBasedOn/adaptedAsScreenplay derivativeOf/hasDerivative / 10133/10095,20129/20096 different
motionPictureScreenplayBasedOn/adaptedAsMotionPictureScreenplay derivativeOf/hasDerivative / 10134/10094,20130/20095 different
musicalTheatreAdaptationOf/adaptedAsMusicalTheatre derivativeOf/hasDerivative / 10233/10235,20239/20241 different
oratorioAdaptationOf/adaptedAsOratorio derivativeOf/hasDerivative / 10288/10289,20281/20282 different
choreographicAdaptationOf/adaptedAsChoreography derivativeOf/hasDerivative / 10183/10091,20183/20092 different
videoGameAdaptationOf/adaptedAsVideoGame derivativeOf/hasDerivative / 10250/10249 different
verseAdaptationOf/adaptedInVerseAs derivativeOf/hasDerivative / 10128/10023,20124/20077 different
digestOf/digestedAs derivativeOf/hasDerivative / 10139/10171,20135/20170 different
imitationOf/imitatedAs derivativeOf/hasDerivative / 10196/10117,20195/20114 different
screenplayFor/screenplay relatedTo/relatedTo / 10105/10159,20102/20157 different
screenplayForMotionPicture/motionPictureScreenplay relatedTo/relatedTo / 10173/10160,20173/20158 different
incidentalMusicFor/incidentalMusic relatedTo/relatedTo / 10106/10031,20103/20085 different
choreographyFor/choreography relatedTo/relatedTo / 10248/10247,20254/20253 different
illustrationsFor/illustrations accompanies/accompaniedBy / 10152/10093,20148/20094 different
cadenzaComposedFor/cadenza accompanies/accompaniedBy / 10029/10026,20083/20080 different
dubbedVersionOf/dubbedVersion translationOf/translation / 20078/20079 same
preservationFacsimileOf/preservationFacsimile reproductionOf/hasReproduction / 30045/30021 same
onDiscWith/onDiscWith issuedWith/issuedWith / 30036/30036 different
filmedWith/filmedWith issuedWith/issuedWith / 30037/30037 different
relatedTo/relatedTo relatedTo/relatedTo relatedwork/relatedwork 10198/10198,20205/20205,30048/30048 unknown
"""  # noqa: E501


def _element(number: str) -> str:
    return f"{_PREFIXES[number[0]]}:P{number}"


def _term(name: str, element: str) -> str:
    """Our own terms stay prefixed names, since their IRIs depend on the base."""
    return name if ":" in name else _TERMS + name if name else expand(element)


def _rows(line: str) -> list[Relationship]:
    names, properties, terms, pairs, work = line.split()
    level: Level = "instance" if properties.startswith(_JOIN_INSTANCES) else "work"
    rows = []
    for place, pair in enumerate(pairs.split(",")):
        rda_level = _LEVELS[pair[0]]
        elements = [_element(number) for number in pair.split("/")]
        name = [f"{name}/{rda_level}" if place else name for name in names.split("/")]
        bibframe = [f"bf:{name}" for name in properties.split("/")]
        term = list(map(_term, terms.split("/"), elements))
        for this, other in ((1, 0), (0, 1)):
            rows.append(
                Relationship(
                    name[this], name[other], level, bibframe[this], bibframe[other], rda_level, elements[this],
                    elements[other], term[this], term[other], work,  # type: ignore[arg-type]
                )
            )  # fmt: skip
    return rows


BY_NAME = {row.name: row for line in _TABLE.strip().split("\n") for row in _rows(line)}


def relation(work: Node, term: str, designator: str = "") -> Node:
    """The `bf:relation` node of a link; the caller gives it its `bf:associatedResource`."""
    node = work.node("bf:relation", "bf:Relation").iri("bf:relationship", term)
    if designator:
        node.node("bf:relationship", "bf:Relationship").label(designator)
    return node


def reciprocal(
    base: str,
    relationship: Relationship,
    designator: str,
    source_id: str,
    target_id: str,
    source_hub: str,
    target_hub: str,
) -> dict[Level, str]:
    """The triples that a link adds to its target's Work, Instance and Hub. The hubs are paths, as in `hub/123`."""
    source: dict[Level, str] = {"work": f"work/{source_id}", "instance": f"instance/{source_id}", "hub": source_hub}
    target: dict[Level, str] = {"work": f"work/{target_id}", "instance": f"instance/{target_id}", "hub": target_hub}
    nodes = {level: Node() for level in target}
    nodes[relationship.level].iri(relationship.inverse_bibframe, base + source[relationship.level])
    level = relationship.rda_level
    if relationship.inverse_rda and source[level] != target[level]:
        nodes[level].iri(relationship.inverse_rda, base + source[level])
    back = relation(nodes["work"], relationship.inverse_term).iri("bf:associatedResource", base + source["work"])
    # The designator reads from the other end: the "Print version" of an online title is not its own print version.
    back.text("lm:inverseDesignator", designator)
    return {level: written(target[level], node.take(), base).decode() for level, node in nodes.items()}
