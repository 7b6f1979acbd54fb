//! Builds the chunk tree from a dependency parse.

use compact_str::CompactString;
use enumset::EnumSet;
use petgraph::graph::{DiGraph, NodeIndex};

use super::chunk::{Chunk, ChunkKind, ChunkTree, Feature};
use super::statements::part_statements;
use super::verb_chain;
use crate::english::dependency::Dependency;
use crate::english::parser::segments::{Boundary, Segment, is_quote};
use crate::english::tags::{Penn, Relation, Upos};
use crate::english::token::{Capitals, Reading, Token, TokenKind};
use crate::english::word_lists::QUESTION_WORDS;

/// Positions leave room between tokens for the parts of each.
const POSITIONS_PER_TOKEN: usize = 8;

/// Folds function words into their heads. `None` if the tokens have no root.
pub fn build(mut tokens: Vec<Token>, segments: &[Segment], closing: &str) -> Option<ChunkTree> {
    let mut segments = segments.to_vec();
    verb_chain::raise_copulas(&mut tokens, &mut segments);
    part_statements(&mut tokens, &mut segments);
    let folded = fold_function_words(&mut tokens, &segments);
    let spans = spans(&tokens);
    let mut graph = DiGraph::with_capacity(tokens.len() + 4, tokens.len() + 4);
    let mut nodes = vec![None; tokens.len()];
    for index in (0..tokens.len()).filter(|&index| !folded[index]) {
        let words =
            (0..tokens.len()).filter(|&word| folded[word] && tokens[word].head == Some(index));
        let chunk = chunk(&tokens, index, &words.collect::<Vec<_>>(), spans[index]);
        nodes[index] = Some(add_with_parts(&mut graph, chunk));
    }
    let root = (0..tokens.len()).find_map(|i| nodes[i].filter(|_| tokens[i].head.is_none()))?;
    // Added last to first, since petgraph lists a node's newest edge first.
    for (index, token) in tokens.iter().enumerate().rev() {
        let Some(node) = nodes[index].filter(|&node| node != root) else {
            continue;
        };
        let head = token.head.and_then(|head| nodes[head]).unwrap_or(root);
        let dependency = match segments.iter().rfind(|(head, _)| *head == index) {
            Some((_, Boundary::After(_) | Boundary::Conjoined)) => Dependency::Segment,
            Some((_, Boundary::Between(..))) => Dependency::Aside,
            None => dependency(token.relation, &graph[node]),
        };
        graph.add_edge(head, node, dependency);
    }
    for &(index, boundary) in &segments {
        if let Some(node) = nodes[index] {
            punctuate(&mut graph[node], &tokens, boundary);
        }
    }
    let mut closing = CompactString::from(closing);
    place_quotes(&mut graph, &tokens, &nodes, &mut closing);
    if closing.contains('?') {
        let last =
            segments.iter().rfind(|(_, boundary)| !matches!(boundary, Boundary::Between(..)));
        graph[last.and_then(|(index, _)| nodes[*index]).unwrap_or(root)].features |=
            Feature::Question;
    }
    Some(ChunkTree { graph, root, closing, rows: Vec::new() })
}

/// Marks the tokens that become features of their heads, and hands their dependents to those heads.
fn fold_function_words(tokens: &mut [Token], segments: &[Segment]) -> Vec<bool> {
    let is_boundary = |index| {
        segments.iter().any(|(_, boundary)| match *boundary {
            Boundary::After(mark) => mark == index,
            Boundary::Conjoined => false,
            Boundary::Between(open, close) => open == index || close == index,
        })
    };
    let folded: Vec<bool> = (tokens.iter().enumerate())
        .map(|(index, token)| {
            let Some(head) = token.head else { return false };
            let is_word = token.kind == TokenKind::Word && token.parts.is_empty();
            match token.relation {
                _ if is_boundary(index) || is_quote(tokens, index) || token.is(&[","]) => true,
                _ if segments.iter().any(|(head, _)| *head == index) => false,
                Relation::Det => token.is(&["a", "an", "the"]),
                Relation::Case => {
                    is_word && (index < head || tokens[head].is(&QUESTION_WORDS))
                        || token.is(&["'s", "'", "’"])
                }
                Relation::Cc => {
                    index < head
                        && (tokens[head].relation == Relation::Conj
                            || tokens[head].head.is_none()
                            || segments.iter().any(|(root, _)| *root == head))
                        && token.tag.upos == Upos::Cconj
                }
                Relation::Mark => is_word && index < head,
                Relation::Aux | Relation::AuxPass => is_word && tokens[head].tag.upos != Upos::Noun,
                Relation::Fixed => {
                    is_word
                        && matches!(tokens[head].tag.upos, Upos::Verb)
                        && tokens[head].lemma.contains(' ')
                }
                Relation::Expl => token.is(&["there"]),
                _ => token.lemma == "not",
            }
        })
        .collect();
    for index in 0..tokens.len() {
        let above = std::iter::successors(tokens[index].head, |&head| tokens[head].head);
        let head = above.take(tokens.len()).find(|&head| !folded[head]);
        tokens[index].head = head;
    }
    folded
}

/// The first and last token of each token's phrase, commas and brackets aside.
fn spans(tokens: &[Token]) -> Vec<(usize, usize)> {
    let mut spans: Vec<_> = (0..tokens.len()).map(|index| (index, index)).collect();
    for (index, token) in tokens.iter().enumerate().filter(|(_, token)| !token.is(&[","])) {
        for head in std::iter::successors(token.head, |&head| tokens[head].head).take(tokens.len())
        {
            spans[head] = (spans[head].0.min(index), spans[head].1.max(index));
        }
    }
    spans
}

fn chunk(tokens: &[Token], index: usize, words: &[usize], span: (usize, usize)) -> Chunk {
    let mut chunk = bare_chunk(tokens[index].clone(), index * POSITIONS_PER_TOKEN);
    chunk.span = span;
    let append = |field: &mut CompactString, word: &Token| {
        if !field.is_empty() {
            field.push(' ');
        }
        field.push_str(&word.key);
    };
    for word in words.iter().map(|&word| &tokens[word]) {
        match word.relation {
            _ if word.is(&["'s", "'", "’"]) && word.relation == Relation::Case => {}
            _ if word.kind == TokenKind::Punctuation => continue,
            _ if word.lemma == "not" => {
                chunk.features |= Feature::Negated;
                chunk.negator = Some(word.range.clone());
            }
            Relation::Det if word.is(&["the"]) => chunk.features |= Feature::Definite,
            Relation::Det => chunk.features |= Feature::Indefinite,
            Relation::Mark | Relation::Case
                if word.is(&["to"])
                    && chunk.kind == ChunkKind::Verb
                    && chunk.head.tag.penn != Penn::Vbg =>
            {
                chunk.features |= Feature::Infinitive;
            }
            Relation::Mark | Relation::Case if chunk.kind == ChunkKind::Verb => {
                append(&mut chunk.marker, word)
            }
            Relation::Mark | Relation::Case => append(&mut chunk.preposition, word),
            Relation::Cc if chunk.coordinator == word.key => {}
            Relation::Cc => append(&mut chunk.coordinator, word),
            Relation::Expl => chunk.features |= Feature::Existential,
            _ => {}
        }
        chunk.function_words.push(word.range.clone());
    }
    verb_chain::read_auxiliaries(&mut chunk, tokens, index, words);
    let is_comma = |index: usize| tokens.get(index).is_some_and(|token| token.is(&[","]));
    let flags = [
        (Feature::CommaBefore, is_comma(span.0.wrapping_sub(1))),
        (Feature::CommaAfter, is_comma(span.1 + 1)),
        (
            Feature::Final,
            tokens[span.1 + 1..].iter().all(|token| token.kind == TokenKind::Punctuation),
        ),
    ];
    chunk.features.extend(flags.into_iter().filter_map(|(flag, holds)| holds.then_some(flag)));
    chunk
}

/// A chunk with only what its own token shows.
fn bare_chunk(head: Token, position: usize) -> Chunk {
    let (kind, mut features): (_, EnumSet<Feature>) = match head.kind {
        TokenKind::Word => (word_kind(&head), EnumSet::empty()),
        TokenKind::Name => (ChunkKind::Name, EnumSet::empty()),
        TokenKind::Number if head.unit == "%" => {
            (ChunkKind::Numeral, Feature::Digits | Feature::Quantity | Feature::Percent)
        }
        TokenKind::Number if !head.unit.is_empty() => {
            (ChunkKind::Numeral, Feature::Digits | Feature::Quantity)
        }
        TokenKind::Number => (ChunkKind::Numeral, Feature::Digits.into()),
        TokenKind::Ordinal => (ChunkKind::Adjective, Feature::Digits | Feature::Ordinal),
        TokenKind::Clock => (ChunkKind::Numeral, Feature::Digits | Feature::Clock),
        TokenKind::Date => (ChunkKind::Numeral, Feature::Digits | Feature::Date),
        TokenKind::Year => (ChunkKind::Numeral, Feature::Digits | Feature::Year),
        TokenKind::Code => (ChunkKind::Name, Feature::Code.into()),
        TokenKind::Unit => (ChunkKind::Noun, Feature::Code.into()),
        TokenKind::Phrase | TokenKind::Punctuation | TokenKind::Symbol => {
            (ChunkKind::Other, EnumSet::empty())
        }
    };
    let is_graded =
        head.lemma != head.key && matches!(kind, ChunkKind::Adjective | ChunkKind::Adverb);
    let flags = [
        (Feature::Comparative, is_graded && head.key.ends_with("er")),
        (Feature::Superlative, is_graded && head.key.ends_with("est")),
        (Feature::Capitalized, head.capitals == Capitals::Initial),
        (
            Feature::Upper,
            head.capitals == Capitals::All && head.reading != Reading::Exact && head.text.len() > 1,
        ),
        (Feature::Multiword, head.lemma.contains(' ')),
    ];
    features.extend(flags.into_iter().filter_map(|(flag, holds)| holds.then_some(flag)));
    let token = position / POSITIONS_PER_TOKEN;
    Chunk {
        kind,
        head,
        function_words: Vec::new(),
        negator: None,
        features,
        preposition: CompactString::default(),
        marker: CompactString::default(),
        coordinator: CompactString::default(),
        modal: CompactString::default(),
        lead: CompactString::default(),
        trail: CompactString::default(),
        position: position + POSITIONS_PER_TOKEN - 2,
        span: (token, token),
    }
}

fn word_kind(word: &Token) -> ChunkKind {
    match word.tag.upos {
        Upos::Noun | Upos::X | Upos::Sym | Upos::Punct => ChunkKind::Noun,
        Upos::Propn => ChunkKind::Name,
        Upos::Pron => ChunkKind::Pronoun,
        Upos::Adj => ChunkKind::Adjective,
        Upos::Adv => ChunkKind::Adverb,
        Upos::Verb | Upos::Aux => ChunkKind::Verb,
        Upos::Num => ChunkKind::Numeral,
        Upos::Det => ChunkKind::Determiner,
        Upos::Adp | Upos::Cconj | Upos::Sconj | Upos::Part | Upos::Intj => ChunkKind::Other,
    }
}

fn add_with_parts(graph: &mut DiGraph<Chunk, Dependency>, mut chunk: Chunk) -> NodeIndex {
    let parts = std::mem::take(&mut chunk.head.parts);
    let (position, span, start) = (chunk.position, chunk.span, chunk.head.range.start);
    let node = graph.add_node(chunk);
    for (dependency, part) in parts {
        let mut part = bare_chunk(part, 0);
        part.position =
            if part.head.range.start > start { position + 1 } else { position.saturating_sub(1) };
        part.span = (span.0, span.0);
        part.features |= Feature::Joined;
        if part.kind == ChunkKind::Verb {
            part.features |= Feature::Participle;
        }
        let dependency = match (dependency, part.kind) {
            (Dependency::Compound, ChunkKind::Numeral) => Dependency::Nummod,
            (Dependency::Compound, ChunkKind::Adverb) => Dependency::Advmod,
            (Dependency::Compound, ChunkKind::Adjective) => Dependency::Amod,
            _ => dependency,
        };
        let part = add_with_parts(graph, part);
        graph.add_edge(node, part, dependency);
    }
    node
}

fn dependency(relation: Relation, chunk: &Chunk) -> Dependency {
    match relation {
        Relation::Nsubj | Relation::NsubjPass | Relation::Csubj | Relation::Expl => {
            Dependency::Subj
        }
        Relation::Obj => Dependency::Obj,
        Relation::Iobj => Dependency::Iobj,
        Relation::Cop => Dependency::Pred,
        Relation::Obl | Relation::OblUnmarked => Dependency::Obl,
        Relation::Nmod => Dependency::Nmod,
        Relation::NmodPoss => Dependency::Poss,
        Relation::Amod | Relation::Compound | Relation::Flat | Relation::Nummod => match chunk.kind
        {
            ChunkKind::Adjective | ChunkKind::Verb => Dependency::Amod,
            ChunkKind::Numeral => Dependency::Nummod,
            ChunkKind::Determiner => Dependency::Det,
            ChunkKind::Adverb => Dependency::Advmod,
            _ => Dependency::Compound,
        },
        Relation::Advmod if chunk.kind == ChunkKind::Noun => Dependency::Obl,
        Relation::Advmod | Relation::CompoundPrt => Dependency::Advmod,
        Relation::Det | Relation::DetPredet => Dependency::Det,
        Relation::Conj => Dependency::Conj,
        Relation::Appos => Dependency::Appos,
        Relation::Acl => Dependency::Acl,
        Relation::AclRelcl => Dependency::Relcl,
        Relation::Advcl => Dependency::Advcl,
        Relation::Ccomp => Dependency::Ccomp,
        Relation::Xcomp => Dependency::Xcomp,
        Relation::Parataxis | Relation::List => Dependency::Next,
        _ => Dependency::Dep,
    }
}

fn punctuate(chunk: &mut Chunk, tokens: &[Token], boundary: Boundary) {
    match boundary {
        Boundary::Conjoined => {}
        Boundary::After(mark) => chunk.lead.insert_str(0, &tokens[mark].text),
        Boundary::Between(open, close) => {
            chunk.lead.insert_str(0, &tokens[open].text);
            chunk.trail.push_str(&tokens[close].text);
        }
    }
}

/// Puts each pair of quotation marks around the phrase that heads the words between them.
fn place_quotes(
    graph: &mut DiGraph<Chunk, Dependency>,
    tokens: &[Token],
    nodes: &[Option<NodeIndex>],
    closing: &mut CompactString,
) {
    let quotes: Vec<usize> = (0..tokens.len()).filter(|&index| is_quote(tokens, index)).collect();
    for pair in quotes.chunks(2) {
        let inside = pair[0] + 1..pair.get(1).copied().unwrap_or(tokens.len());
        let is_top =
            |index: &usize| !tokens[*index].head.is_some_and(|head| inside.contains(&head));
        let top = inside.clone().filter(is_top).find_map(|index| nodes[index]);
        let Some(chunk) = top.map(|node| &mut graph[node]) else {
            closing.extend(pair.iter().map(|&quote| tokens[quote].text.as_str()));
            continue;
        };
        chunk.lead.push_str(&tokens[pair[0]].text);
        if let Some(&close) = pair.get(1) {
            chunk.trail.insert_str(0, &tokens[close].text);
        }
    }
}
