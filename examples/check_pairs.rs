//! Checks each line's `English TAB Basque`, and prints the pairs that get a warning.
//!
//!     cargo run --example check_pairs < pairs.tsv

use std::io::Write;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let translator = matxinmed::Translator::builder().build()?;
    let (mut pairs, mut warned) = (0, 0);
    for line in std::io::stdin().lines() {
        let line = line?;
        let mut cells = line.split('\t');
        let Some((source, basque)) = cells.next().zip(cells.next()) else { continue };
        let warnings = translator.check(source, basque);
        pairs += 1;
        if !warnings.is_empty() {
            warned += 1;
            let messages: Vec<_> = warnings.into_iter().map(|warning| warning.message).collect();
            writeln!(std::io::stdout(), "{source}\t{basque}\t{}", messages.join("; "))?;
        }
    }
    eprintln!("{warned} of {pairs} pairs have a warning");
    Ok(())
}
