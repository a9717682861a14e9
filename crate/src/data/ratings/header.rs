//! What the names in a table's header say about its columns.

/// For user, item and rating, in order of preference. A name with "id" before or after it counts too.
const NAMES: [&str; 3] = [
    "user uid customer cust reviewer member student person username rater reader listener viewer \
     respondent participant benutzer nutzer kunde usuario utilisateur utente gebruiker",
    "item movie film iid product book isbn asin business song track anime game recipe restaurant hotel \
     joke artist album beer wine title movietitle artikel produkt producto produit pelicula película",
    "rating ratings stars star bookrating userrating yourrating myrating starrating overall bewertung \
     score rate value grade vote note nota voto puntuación",
];
/// The names of a rating from this one on are also used for other things.
const FIRST_VAGUE_RATING: &str = "score";

/// Columns that describe a rating, a user or an item, and are none of the three.
const OTHER_NAMES: &str = "id index row reviewid ratingid orderid transactionid sessionid date time timestamp \
    datetime year month day uri url link review text comment comments summary genre genres tag tags category \
    age gender country price runtime director";

/// What programs call a column that has no name, before its number.
const PLACEHOLDERS: &str = "v x c f col column var field unnamed";

/// Lower case, letters and digits only, and without RecBole's `:type`.
fn simplified(name: &str) -> String {
    let without_type = name.split(':').next().unwrap_or("");
    without_type.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

/// How well a name fits a role, if at all. Lower is better, and equals leave the choice open.
fn rank(name: &str, role: usize) -> Option<usize> {
    let index = |name: &str| NAMES[role].split(' ').position(|known| known == name);
    if role == 2 {
        return Some(usize::from(index(name)? >= index(FIRST_VAGUE_RATING)?));
    }
    // An id beats a name beside it, as in "movieId,title".
    let without_id = name.strip_suffix("id").or_else(|| name.strip_prefix("id"));
    if without_id.and_then(index).is_some() { Some(0) } else { Some(1 + index(name)?) }
}

/// The columns whose names best fit the user, the item and the rating.
pub(super) fn contenders(header: &[String]) -> [Vec<usize>; 3] {
    let names: Vec<_> = header.iter().map(|name| simplified(name)).collect();
    [0, 1, 2].map(|role| {
        let ranks: Vec<_> = names.iter().map(|name| rank(name, role)).collect();
        let best = ranks.iter().flatten().min().copied();
        (0..names.len()).filter(|&column| best.is_some() && ranks[column] == best).collect()
    })
}

/// The first column that a header names for the user, for the item and for the rating.
pub(super) fn role_columns(header: &[String]) -> [Option<usize>; 3] {
    contenders(header).map(|columns| columns.first().copied())
}

/// Whether the name is known to be that of something else, such as a date or a review.
pub(super) fn names_something_else(name: &str) -> bool {
    let name = simplified(name);
    is_among(&name, OTHER_NAMES) || ["date", "uri", "url"].iter().any(|ending| name.ends_with(ending))
}

pub(super) fn names_an_id(name: &str) -> bool {
    simplified(name).ends_with("id")
}

/// Whether the name says nothing, like R's V1 or pandas' 0.
pub(super) fn is_placeholder(name: &str) -> bool {
    let name = simplified(name);
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    stem.is_empty() || is_among(stem, PLACEHOLDERS)
}

/// A column of titles, where the header has one besides the item's id.
pub(super) fn title_column(header: &[String]) -> Option<usize> {
    header.iter().position(|name| ["title", "movietitle"].contains(&simplified(name).as_str()))
}
