//! The links between chunks, which notation can also set before any chunk is made.

use enumset::EnumSetType;
use strum::{EnumString, IntoStaticStr, VariantNames};

/// How a chunk depends on its head.
#[derive(Debug, EnumSetType, EnumString, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum Dependency {
    Subj,
    Obj,
    Iobj,
    /// What *be* says of its subject.
    Pred,
    Obl,
    Nmod,
    Poss,
    Amod,
    Advmod,
    Nummod,
    Det,
    Compound,
    Conj,
    Appos,
    Acl,
    Relcl,
    Advcl,
    Ccomp,
    Xcomp,
    /// A clause or fragment that simply follows.
    Next,
    /// A segment after a colon, semicolon or dash.
    Segment,
    /// A segment in brackets.
    Aside,
    Title,
    /// The number of "grade 3".
    Label,
    /// The period of "3 times a day".
    Rate,
    Month,
    Year,
    /// A field of a row of notation. No rule sees this link.
    Field,
    Dep,
}
