//! The encodings that can be read: those of the web, and the code pages of DOS.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

/// The upper halves of the code pages that `encoding_rs` lacks.
const DOS_PAGES: [(i32, &str); 3] = [
    (
        437,
        "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
         └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}",
    ),
    (
        850,
        "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
         └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}",
    ),
    (
        852,
        "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐\
         └┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u{ad}˝˛ˇ˘§÷¸°¨˙űŘř■\u{a0}",
    ),
];

/// A character encoding, named by any of its usual labels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Encoding(Table);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Table {
    Web(&'static encoding_rs::Encoding),
    Dos(i32, &'static str),
}

impl From<&'static encoding_rs::Encoding> for Encoding {
    fn from(encoding: &'static encoding_rs::Encoding) -> Self {
        Self(Table::Web(encoding))
    }
}

impl Encoding {
    pub(crate) const WESTERN: Self = Self(Table::Web(&encoding_rs::WINDOWS_1252_INIT));

    /// The encoding that Windows gives this number.
    pub(crate) fn of_code_page(number: i32) -> Option<Self> {
        if let Some(&(_, upper)) = DOS_PAGES.iter().find(|(own, _)| *own == number) {
            return Some(Self(Table::Dos(number, upper)));
        }
        let label = match number {
            819 => "latin1",
            866 => "ibm866",
            932 => "shift_jis",
            936 => "gbk",
            950 => "big5",
            10000 => "macintosh",
            10007 => "x-mac-cyrillic",
            20866 => "koi8-r",
            28591..=28606 => &format!("iso-8859-{}", number - 28590),
            65001 => "utf-8",
            _ => &format!("windows-{number}"),
        };
        encoding_rs::Encoding::for_label(label.as_bytes()).map(Self::from)
    }

    /// The text of these bytes, less any byte-order mark.
    pub(crate) fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match self.0 {
            Table::Web(encoding) => encoding.decode(bytes).0,
            Table::Dos(_, upper) => {
                let read = |&byte: &u8| match byte.checked_sub(0x80) {
                    Some(index) => upper.chars().nth(index.into()).unwrap_or('\u{fffd}'),
                    None => byte.into(),
                };
                bytes.iter().map(read).collect()
            }
        }
    }

    /// A decoder for a stream, unless every byte stands by itself.
    pub(crate) fn decoder(self) -> Option<encoding_rs::Decoder> {
        match self.0 {
            Table::Web(encoding) => Some(encoding.new_decoder()),
            Table::Dos(..) => None,
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Table::Web(encoding) => f.write_str(&encoding.name().to_lowercase()),
            Table::Dos(number, _) => write!(f, "cp{number}"),
        }
    }
}

impl FromStr for Encoding {
    type Err = String;

    fn from_str(label: &str) -> Result<Self, String> {
        let spellings = [label.to_owned(), label.replace('-', ""), label.replace('_', "-")];
        let of_the_web = spellings
            .iter()
            .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()));
        let plain = label.to_ascii_lowercase().replace(['-', '_'], "");
        let number = match plain.as_str() {
            "macroman" => Some(10000),
            _ => ["cp", "ibm", ""].iter().find_map(|start| plain.strip_prefix(start)?.parse().ok()),
        };
        of_the_web.map(Self::from).or_else(|| Self::of_code_page(number?)).ok_or_else(|| {
            format!("unknown encoding '{label}'; try utf-8, utf-16le or windows-1252")
        })
    }
}
