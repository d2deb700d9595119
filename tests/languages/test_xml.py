"""The `xml` grammar against expat, without namespaces or external entities."""

from xml.parsers import expat

from oracles import accepted_by_us, check_texts, compare, corpus_files, mutants

# To find these errors, a parser must compare one name with another.
ABOUT_NAMES = {expat.errors.XML_ERROR_TAG_MISMATCH, expat.errors.XML_ERROR_DUPLICATE_ATTRIBUTE,
               expat.errors.XML_ERROR_UNDEFINED_ENTITY, expat.errors.XML_ERROR_UNKNOWN_ENCODING}


def error_of(path):
    try:
        expat.ParserCreate().Parse(path.read_bytes(), True)
    except expat.ExpatError as error:
        return expat.ErrorString(error.code)
    except (LookupError, ValueError):
        return expat.errors.XML_ERROR_UNKNOWN_ENCODING
    return None


def oracle(paths):
    return [error_of(path) is None for path in paths]


def with_subset(declarations):
    return f"<!DOCTYPE a [{declarations}]><a/>"


VALID = [
    "<a/>", "\n<a></a >\n", "\ufeff<?xml version='1.0'?><a/>", "<a>é</a>".encode("utf-16"),
    '<?xml version = "1.0" encoding="UTF-8" standalone=\'yes\' ?>\n<!-- c --><?p?> <a/><!---->',
    "<?xml-stylesheet href='s'?><a/>", "<a><?xm?><?p a?b ??></a>",
    "<é:b-1.c x = '\">' y=\"&lt;&#60;&#x3c;\"\n/>", "<a>t<b/> <c>&amp;&#9;</c>u</a>",
    "<a>] ]] ]> > ]]</a>", "<a><![CDATA[<&]]]]><![CDATA[]]></a>", "<a><!-- - <b> & --></a>",
    "<!DOCTYPE a><a/>", "<!DOCTYPE a SYSTEM 'a<&'><a/>", "<!DOCTYPE a PUBLIC 'p' \"s\" [ ] ><a/>",
    with_subset("<!ELEMENT a EMPTY><!ELEMENT b ANY><!ELEMENT c (d, (e | f+)*, (g))?>"),
    with_subset("<!ELEMENT a (#PCDATA)><!ELEMENT b (#PCDATA)*><!ELEMENT c ( #PCDATA | a | b )*>"),
    with_subset("<!ATTLIST a><!ATTLIST a b ID #REQUIRED c (1 | x) '1' d CDATA #FIXED 'v'"
                " e NOTATION (n | m) #IMPLIED>"),
    with_subset("<!ENTITY e '<b>]></b>'><!ENTITY f SYSTEM 's' NDATA n><!ENTITY % p ''> %p;"),
    with_subset("<!NOTATION n PUBLIC 'p'><!NOTATION m PUBLIC 'p' 's'><!-- ]> --><?p ]>?>"),
    with_subset("<!ELEMENT EMPTY (ANY | SYSTEM)><!ATTLIST ID CDATA CDATA #IMPLIED>"),
]
INVALID = [
    "", "<a>", "<a></a></a>", "<a/><b/>", "t<a/>", "<a/>t", "<a/>&amp;", "<![CDATA[]]><a/>",
    "< a/>", "<a></ a>", "<a/ >", "<1/>", "<a></a b='c'>", "<a b/>", "<a b=c/>", "<a b='<'/>",
    "<a b='&'/>", "<a b='1'c='2'/>", "<a>&</a>", "<a>&#x;</a>", "<a>]]></a>", "<a>b]]]></a>",
    "<a><![CDATA[</a>", "<a><!-- -- --></a>", "<a><!-- ---></a>", "<a><? p?></a>",
    "<a><?XML b?></a>", " <?xml version='1.0'?><a/>", "<?xml encoding='UTF-8'?><a/>",
    "<?xml version='1.0'encoding='UTF-8'?><a/>", "<?xml version='1.0' standalone='1'?><a/>",
    b"<a>\xe9</a>", "<a/><!DOCTYPE a>", "<!DOCTYPE a><!DOCTYPE a><a/>",
    "<!DOCTYPE a PUBLIC 'p'><a/>", with_subset("t"), with_subset("<![INCLUDE[]]>"),
    with_subset("<!ELEMENT a (b, c | d)>"), with_subset("<!ELEMENT a (#PCDATA | b)>"),
    with_subset("<!ELEMENT a (b) *>"), with_subset("<!ELEMENT a ()>"),
    with_subset("<!ATTLIST a b CDATA>"), with_subset("<!ENTITY % p SYSTEM 's' NDATA n>"),
]
# The next two lists follow those of docs/languages/xml.md.
INVALID_BUT_ACCEPTED = [
    "<a></b>", "<a b='1' b='2'/>", "<a>&e;</a>", "<a>&#0;</a>", "<a>\x01</a>", "<a×/>",
    "<?xml version='1.0' encoding='none'?><a/>", with_subset("<!ENTITY e '&'>"),
    "<!DOCTYPE a SYSTEM's'><a/>",
]
VALID_BUT_REJECTED = [
    b"<?xml version='1.0' encoding='ISO-8859-1'?><a>\xe9</a>", "<?xml version='2'?><a/>",
]


def test_small_documents(parsebench, tmp_path):
    check_texts(parsebench, "xml", oracle, tmp_path, VALID, INVALID, INVALID_BUT_ACCEPTED,
                VALID_BUT_REJECTED)


def test_generated_text_is_accepted(parsebench, tmp_path):
    path = tmp_path / "generated.xml"
    path.write_text(parsebench("generate", "xml", "--tokens", 2000).stdout, encoding="utf-8")
    assert accepted_by_us(parsebench, "xml", [path]) == [True]


def test_the_corpus_is_accepted(parsebench):
    found = compare(parsebench, "xml", oracle, corpus_files(parsebench, "xml"))
    assert found.accepted_share >= 0.995, found.wrongly_rejected


def test_mutants_are_rejected_unless_only_a_name_is_wrong(parsebench, tmp_path):
    paths = mutants(corpus_files(parsebench, "xml"), tmp_path, 1000)
    found = compare(parsebench, "xml", oracle, paths)
    assert found.rejected_share >= 0.95
    others = [path for path in found.wrongly_accepted if error_of(path) not in ABOUT_NAMES]
    assert len(others) <= 0.005 * found.invalid, others
