//! What the heading of a column says of it.

/// The names and the codes of each language.
const LANGUAGES: [(Language, &str, &str); 3] = [
    (Language::English, "english ingelesa ingelesez ingeles inglés ingles anglais", "en eng"),
    (Language::Basque, "basque euskara euskaraz euskera euskal vasco vascuence", "eu eus baq"),
    (
        Language::Other,
        "spanish español espanol castellano castilian gaztelania gaztelaniaz gaztelera espainiera \
         erdara erdaraz french français francés frantsesa frantsesez german deutsch alemán italian \
         portuguese catalan català galician galego latin latina latín",
        "es spa cas esp fr fra fre de deu ger it ita pt por ca cat gl la lat",
    ),
];
/// Words that only say that the column has the terms.
const TERMS: &str = "term terms word words source src target tgt trg translation original entry \
    lemma name label text phrase expression equivalent preferred término termino traducción \
    terminoa hitza itzulpena ordaina sarrera";
/// Words that add nothing to the name of a language.
const FILLERS: &str = "in en language us gb uk es fr batua";
const ROLES: [(Role, &str); 4] = [
    (
        Role::Synonyms,
        "synonym synonyms syn alt alternative alternatives variant variants sinónimo sinónimos sinonimoa sinonimoak",
    ),
    (Role::PartOfSpeech, "pos speech grammar kategoria categoría"),
    (Role::Status, "status usage estado egoera"),
    (Role::Features, "features"),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Language {
    English,
    Basque,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Terms,
    Synonyms,
    PartOfSpeech,
    Status,
    /// Those of our own format.
    Features,
    /// Definitions, notes, ids, or anything else.
    Other,
}

#[derive(Clone, Copy)]
pub struct Heading {
    pub language: Option<Language>,
    pub role: Role,
}

/// The words of a heading in lower case, with `TermEN` and `Term_EN` as two.
fn words(cell: &str) -> Vec<String> {
    let (mut spaced, mut previous) = (String::new(), ' ');
    for character in cell.chars().take(80) {
        spaced.extend((previous.is_lowercase() && character.is_uppercase()).then_some(' '));
        spaced.extend(character.to_lowercase());
        previous = character;
    }
    spaced
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

impl Heading {
    pub fn of(cell: &str) -> Self {
        let mut words = words(cell);
        let is_in = |list: &str, word: &String| list.split(' ').any(|own| own == word);
        let find = |by_code: bool| {
            words.iter().enumerate().find_map(|(index, word)| {
                let fits =
                    |own: &&(_, &str, &str)| is_in(if by_code { own.2 } else { own.1 }, word);
                Some((index, LANGUAGES.iter().find(fits)?.0))
            })
        };
        // A name goes first, since "en" may be the Spanish word in "Término en euskera".
        let found = find(false).or_else(|| find(true)).filter(|_| words.len() < 6);
        let language = found.map(|(index, language)| (words.remove(index), language).1);
        let named = ROLES.iter().find(|(_, list)| words.iter().any(|word| is_in(list, word)));
        let is_plain = words
            .iter()
            .all(|word| is_in(TERMS, word) || language.is_some() && is_in(FILLERS, word));
        let role = match named {
            Some((role, _)) => *role,
            None if is_plain && (language.is_some() || !words.is_empty()) => Role::Terms,
            None => Role::Other,
        };
        Self { language, role }
    }
}

/// Whether these are the headings of a glossary: of two columns of terms, in different languages.
pub fn is_header(headings: &[Heading]) -> bool {
    let named = || headings.iter().filter(|own| own.role == Role::Terms || own.language.is_some());
    let has = |language| named().any(|own| own.language == Some(language));
    let unnamed = named().filter(|own| own.language.is_none()).count();
    let is_sure = named().filter(|own| own.role == Role::Terms).count() > 1;
    has(Language::English) && has(Language::Basque)
        || is_sure
            && (unnamed > 0
                || has(Language::Other) && (has(Language::English) || has(Language::Basque)))
}
