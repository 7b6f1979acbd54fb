use super::*;

fn lattice(words: &str, detours: &[(usize, usize, &str, u8)]) -> Lattice {
    Lattice {
        words: words.split(' ').map(str::to_owned).collect(),
        detours: detours
            .iter()
            .map(|&(start, end, text, rank)| Detour { start, end, text: text.into(), rank })
            .collect(),
    }
}

fn model(scheme: Scheme) -> LanguageModel {
    load(&train(REPORTS, 5, scheme))
}

#[test]
fn context_decides() {
    for scheme in [Scheme::Stems, Scheme::Words] {
        let model = model(scheme);
        let taken = |words, detours| model.choose(&lattice(words, detours)).taken;
        assert_eq!(taken("Miaketan kontziente eta orientatuta da.", &[(4, 5, "dago.", 1)]), [0]);
        assert_eq!(taken("Miaketa neurologikoa normala da.", &[(3, 4, "dago.", 1)]), [0; 0]);
        assert_eq!(taken("Ez du bularraren minik izan.", &[(2, 3, "bularreko", 1)]), [0]);
    }
}

#[test]
fn no_evidence_leaves_the_base() {
    let model = model(Scheme::Stems);
    for (words, detour) in [
        ("Atzo xixpla zuen.", (1, 2, "qwrk", 1)),
        ("Atzo xixplaren qwrkezko plofa zuen.", (1, 4, "qwrk", 1)),
        ("Atzo xixplaren qwrkezko plofa zuen.", (1, 4, "migraina", 1)),
        ("Atzo anbulantziaren tinpanoko migraina zuen.", (1, 4, "metformina", 1)),
        ("Atzo migraina zuen.", (1, 2, "qwrk egin", 1)),
        ("Atzo migraina zuen.", (1, 2, "MIGRAINA", 1)),
    ] {
        let choice = model.choose(&lattice(words, &[detour]));
        assert_eq!(choice.taken, [0; 0], "{words} {detour:?}");
        assert_eq!(choice.best_score, choice.base_score);
    }
}

#[test]
fn of_overlapping_detours_the_better_rank_wins() {
    let detours = [(4, 5, "dago.", 2), (3, 5, "orientatuta dago.", 1)];
    let choice =
        model(Scheme::Stems).choose(&lattice("Miaketan kontziente eta orientatuta da.", &detours));
    assert_eq!(choice.taken, [1]);
    assert!(choice.best_score > choice.base_score);
}

#[test]
fn detours_far_apart_are_all_decided() {
    let words = ["Ez du bularraren minik izan, ezta sukarrik ere, xa xe xi xo xu."; 50].join(" ");
    let detours: Vec<_> =
        (0..50).rev().map(|copy| (copy * 13 + 2, copy * 13 + 3, "bularreko", 1)).collect();
    let taken = model(Scheme::Stems).choose(&lattice(&words, &detours)).taken;
    assert_eq!(taken, (0..50).rev().collect::<Vec<_>>());
}

#[test]
fn any_lattice_gives_detours_that_fit_together() {
    let model = model(Scheme::Stems);
    let texts = ["ez du", "minik", "dago.", "da", "", "-", "\0", "😀", "sabeleko mina", "qwrk"];
    let mut seed = 1u64;
    let mut random = |bound: usize| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (seed >> 33) as usize % bound
    };
    let mut taken = 0;
    for _ in 0..2000 {
        let words = (0..random(20)).map(|_| texts[random(texts.len())].to_owned()).collect();
        let detours = (0..random(12)).map(|_| {
            let start = random(20);
            Detour {
                start,
                end: start + random(4),
                text: texts[random(texts.len())].into(),
                rank: random(3) as u8,
            }
        });
        let lattice = Lattice { words, detours: detours.collect() };
        let mut position = 0;
        for index in model.choose(&lattice).taken {
            let detour = &lattice.detours[index];
            assert!(position <= detour.start && detour.end <= lattice.words.len(), "{lattice:?}");
            position = detour.end;
            taken += 1;
        }
    }
    assert!(taken > 100);
}
