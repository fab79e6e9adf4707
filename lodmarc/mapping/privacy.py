"""What of a record is not for the public."""

from lodmarc.records.model import Field, Record
from lodmarc.settings.sections import MappingSettings

_PRIVATE_BY_INDICATOR = frozenset({"361", "541", "542", "561", "583"})
_WITH_NONPUBLIC_NOTE = "361 363 526 583 754 852 857 863 864 865 866 867 868 876 877 878 885"
# 856 $k is a password.
_MARC21_PRIVATE = {**dict.fromkeys(_WITH_NONPUBLIC_NOTE.split(), "x"), "856": "xk"}
_UNIMARC_PRIVATE = {"318": "p", "852": "x", "856": "xkl"}
_MAPPED_X9X = ("090", "490", "690", "691")
_FOREIGN_FIELDS = ("886", "887")
_ITEM_FIELDS, _OF_ACQUISITION = ("876", "877", "878"), "cde"


def is_local(tag: str) -> bool:
    """9XX, and the tags with letters that library systems add."""
    return tag[:1] == "9" or not tag.isdigit()


def may_be_private(tag: str) -> bool:
    return is_local(tag) or tag in _PRIVATE_BY_INDICATOR or tag in _MARC21_PRIVATE


def public_field(field: Field, settings: MappingSettings, unimarc: bool = False) -> Field | None:
    tag = _tag_of(field)
    if is_local(tag) and not settings.publish_local_fields:
        codes = "".join(local.subfields for local in settings.fields if local.tag == tag)
        kept = [subfield for subfield in field.subfields if subfield[0] in codes]
        return field.with_subfields(kept) if kept else None
    if settings.publish_private_notes:
        return field
    if not unimarc and field.ind1 == "0" and tag in _PRIVATE_BY_INDICATOR:
        return None
    if codes := (_UNIMARC_PRIVATE if unimarc else _MARC21_PRIVATE).get(tag, ""):
        kept = [subfield for subfield in field.subfields if subfield[0] not in codes]
        if len(kept) < len(field.subfields):
            return field.with_subfields(kept) if kept else None
    return field


def public_record(record: Record, settings: MappingSettings) -> Record:
    """The record as pages and MARC views may show it."""
    unimarc = record.flavour == "unimarc"
    public = (public_field(field, settings, unimarc) for field in record.fields)
    return record.with_fields([kept for field in public if field and (kept := _without_internal(field, settings))])


def _without_internal(field: Field, settings: MappingSettings) -> Field | None:
    """No rule maps these, so only a view of the record itself could give them away."""
    tag = _tag_of(field)
    if not field.subfields or any(local.tag == tag for local in settings.fields):
        return field
    hidden = "" if settings.publish_private_notes or tag not in _ITEM_FIELDS else _OF_ACQUISITION
    if not settings.publish_local_fields:
        if (tag[1] == "9" and tag not in _MAPPED_X9X) or tag in _FOREIGN_FIELDS:
            return None
        hidden += "9"
    kept = [subfield for subfield in field.subfields if subfield[0] not in hidden]
    return field.with_subfields(kept) if kept else None


def _tag_of(field: Field) -> str:
    linked = field.first("6")[:3] if field.tag == "880" else ""
    return linked if len(linked) == 3 else field.tag
