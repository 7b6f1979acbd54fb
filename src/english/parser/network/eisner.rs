//! Finds the best projective tree, by Eisner's algorithm.

/// Each word's head. `scores` has a row for each dependent, and the one root is its own head.
pub fn best_tree(scores: &[f32], count: usize) -> Vec<usize> {
    // Spans are found at `head * count + far end`. A whole span is a head's phrase on one side,
    // and an open one an arc whose dependent may still grow outward.
    let mut whole = vec![(0.0, 0); count * count];
    let mut open = whole.clone();
    for width in 1..count {
        for left in 0..count - width {
            let right = left + width;
            let (joined, cut) = highest(left..right, |cut| {
                whole[left * count + cut].0 + whole[right * count + cut + 1].0
            });
            open[left * count + right] = (joined + scores[right * count + left], cut);
            open[right * count + left] = (joined + scores[left * count + right], cut);
            for (head, end, dependents) in
                [(left, right, left + 1..right + 1), (right, left, left..right)]
            {
                whole[head * count + end] = highest(dependents, |dependent| {
                    open[head * count + dependent].0 + whole[dependent * count + end].0
                });
            }
        }
    }
    let Some(last) = count.checked_sub(1) else { return Vec::new() };
    let (_, root) = highest(0..count, |root| {
        whole[root * count].0 + whole[root * count + last].0 + scores[root * count + root]
    });
    let mut heads = vec![root; count];
    let mut spans = vec![(root, 0), (root, last)];
    while let Some((head, end)) = spans.pop() {
        if head != end {
            let dependent = whole[head * count + end].1;
            let cut = open[head * count + dependent].1;
            heads[dependent] = head;
            spans.extend([
                (dependent, end),
                (head.min(dependent), cut),
                (head.max(dependent), cut + 1),
            ]);
        }
    }
    heads
}

#[inline(always)]
fn highest(choices: std::ops::Range<usize>, score: impl Fn(usize) -> f32) -> (f32, usize) {
    let mut best = (f32::MIN, choices.start);
    for choice in choices {
        let score = score(choice);
        if score > best.0 {
            best = (score, choice);
        }
    }
    best
}
