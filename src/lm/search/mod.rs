//! The search for the best way through a lattice.
//!
//! Detours further apart than the model can see do not affect each other, so the sentence is
//! cut into regions around them, and the words between regions are never scored.

mod beam;
mod region;

use super::lattice::{Choice, Lattice};
use super::model::LanguageModel;
use beam::Beam;
use region::Region;

impl LanguageModel {
    /// Picks the detours that the model has enough evidence for.
    pub fn choose(&self, lattice: &Lattice) -> Choice {
        let Lattice { words, detours } = lattice;
        let mut choice = Choice::default();
        let mut usable: Vec<usize> = (0..detours.len())
            .filter(|&index| {
                detours[index].start < detours[index].end && detours[index].end <= words.len()
            })
            .collect();
        if usable.is_empty() {
            return choice;
        }
        usable.sort_by_key(|&index| detours[index].start);

        let reach = usize::from(self.kenlm.order()).saturating_sub(1);
        let mut beam = Beam::new(self);
        let mut rest = usable.as_slice();
        while let Some(&first) = rest.first() {
            let mut end = detours[first].end + reach;
            let mut count = 1;
            while let Some(next) =
                rest.get(count).map(|&index| &detours[index]).filter(|next| next.start < end)
            {
                end = end.max(next.end + reach);
                count += 1;
            }
            let span = detours[first].start.saturating_sub(reach)..end.min(words.len());
            let region = Region::new(self, lattice, span, &rest[..count]);
            if !region.edges.is_empty() {
                beam.search(&region, &mut choice);
            }
            rest = &rest[count..];
        }
        choice
    }
}
