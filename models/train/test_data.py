"""Tests of the parts of the trainer that need no PyTorch."""

import unittest
from pathlib import Path
from random import Random

from corrections import FOLDER
from grafts import recombined
from mix import own_trees
from project import project
from review import apply
from texts import words_of
from trees import ROOT, ancestors, labelled, text_of
from vary import join_hyphens, vary


def tree_of(line):
    return [labelled(*token.split("|")) for token in line.split()]


def arcs(tree):
    return " ".join(f"{word.form}>{'?' if word.masks_head else word.head + 1}:{word.relation}" for word in tree)


def is_tree(tree):
    roots = [word for word in tree if word.head == ROOT and not word.masks_head]
    return len(roots) == 1 and all(index not in ancestors(tree, index) for index in range(len(tree)))


class Data(unittest.TestCase):
    def test_grafts_are_trees_and_mostly_new_sentences(self):
        trees = own_trees()[::10]
        grafts = recombined(trees, 1, Random(1))
        self.assertTrue(all(map(is_tree, grafts)))
        self.assertGreater(len(set(map(text_of, grafts)) - set(map(text_of, trees))), len(trees) * 0.7)

    def test_our_sentences_stay_trees_however_they_are_varied(self):
        random = Random(1)
        for tree in own_trees():
            self.assertTrue(is_tree(tree), text_of(tree))
            self.assertTrue(is_tree(vary(tree, random, 0.5)), text_of(tree))

    def test_corrections_are_trees_with_no_words(self):
        for path in Path(FOLDER).glob("*.tsv"):
            for line in path.read_text().splitlines()[2:]:
                self.assertRegex(line, r"^[0-9a-f]{16}\t")
                self.assertTrue(is_tree([labelled("x", *label.split("|")) for label in line[17:].split()]), line)

    def test_text_is_cut_as_the_corrections_expect(self):
        text = "Dr. Lee didn't give 5mg or 2.5 mg/kg (b.i.d.) to the 3-year-old."
        forms = "Dr. Lee did n't give 5 mg or 2.5 mg/kg ( b.i.d. ) to the 3-year-old ."
        self.assertEqual([word.form for word in words_of(text)], forms.split())
        self.assertEqual(text_of(words_of(text)), text)

    def test_a_split_word_is_joined(self):
        tree = tree_of("well|RB|3|advmod -|HYPH|3|punct fed|VBN|4|amod cats|NNS|0|root")
        tree[0].space_after = tree[1].space_after = False
        self.assertEqual(arcs(join_hyphens(tree)), "well-fed>2:amod cats>0:root")

    def test_a_phrase_that_is_one_token_becomes_a_preposition(self):
        tree = tree_of("rest|NN|0|root followed|VBN|1|acl by|IN|4|case ice|NN|2|obl")
        spans = [("rest", 0, 4, []), ("followed by", 5, 16, ["ADP", "SCONJ"]), ("ice", 17, 20, [])]
        shown = [dict(zip(("text", "start", "end", "classes"), span)) for span in spans]
        self.assertEqual(arcs(project(tree, shown)), "rest>0:root followed by>3:case ice>1:nmod")

    def test_an_edit_that_makes_no_tree_is_refused(self):
        line = "a|DT|2|det cut|NN|3|nsubj heals|VBZ|0|root"
        for edit, fault in (("2>1", "cycle"), ("1>0:root", "one root"), ("1:article", "unknown"), ("9>1", "read")):
            with self.assertRaisesRegex(ValueError, fault):
                apply(tree_of(line), [edit])
