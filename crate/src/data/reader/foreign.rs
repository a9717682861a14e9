//! Recognises files that cannot be read, so that a refusal can say what they are.

const UNPACK: &str = "Unpack it first; zip, gzip and tar archives are read as they are.";
const EXPORT: &str = "Save the data as CSV first.";

/// The first bytes of a format, its name, and what to do about it.
const BINARY_FORMATS: [(&[u8], &str, &str); 12] = [
    (b"\xD0\xCF\x11\xE0", "an Excel workbook", "Save the sheet as CSV first."),
    (b"\xFD7zXZ", "an xz archive", UNPACK),
    (b"7z\xBC\xAF", "a 7-Zip archive", UNPACK),
    (b"Rar!\x1A", "a RAR archive", UNPACK),
    (b"\x28\xB5\x2F\xFD", "a Zstandard archive", UNPACK),
    (b"\x04\x22\x4D\x18", "an LZ4 archive", UNPACK),
    (b"\x1F\x9D", "a .Z archive", UNPACK),
    (b"PAR1\x15", "a Parquet file", EXPORT),
    (b"ARROW1\0", "an Arrow or Feather file", EXPORT),
    (b"\x93NUMPY", "a NumPy array", EXPORT),
    (b"SQLite format", "an SQLite database", EXPORT),
    (b"%PDF-", "a PDF document", EXPORT),
];

/// The refusal of a file that begins with these bytes, if they mark a binary format.
pub(crate) fn binary_format(opening: &[u8]) -> Option<String> {
    // The digit after "BZh" varies.
    if let [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] = opening {
        return Some(format!("This is a bzip2 archive. {UNPACK}"));
    }
    let (_, name, advice) = BINARY_FORMATS.iter().find(|(mark, ..)| opening.starts_with(mark))?;
    Some(format!("This is {name}. {advice}"))
}

/// The refusal of a text that begins like this, if it is not a table.
pub(crate) fn text_format(opening: &str) -> Option<&'static str> {
    let start: String = opening.chars().filter(|c| !c.is_whitespace()).take(20).collect();
    let start = start.to_ascii_lowercase();
    let begins_with = |marks: &[&str]| marks.iter().any(|mark| start.starts_with(mark));
    let is_list_on_a_line =
        start.starts_with('[') && opening.lines().all(|line| line.trim_end().ends_with(']'));
    if begins_with(&["<!doctype", "<html"]) {
        Some("This is a web page, not a file of data. Check its address.")
    } else if begins_with(&["<?xml"]) {
        Some("This is XML, not a table. Save the data as CSV first.")
    } else if begins_with(&["{\"", "{'", "[{", "[[", "[\""]) || is_list_on_a_line {
        Some(
            "This is JSON or JSON lines, not a table. Save it as CSV first. In pandas: \
             read_json(file).to_csv(\"data.csv\"), with lines=True for JSON lines.",
        )
    } else if begins_with(&["versionhttps://git-"]) {
        Some("This is a Git LFS pointer, not the file itself. Fetch that with git lfs pull.")
    } else {
        None
    }
}
