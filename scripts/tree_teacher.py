"""Fine-tunes XLM-R as a biaffine parser (Dozat and Manning, 2017), and lets it parse tagged text.

It needs the `teacher` extra. DATA has the folders `corpora` and `text`.
"""

import random
from collections.abc import Sequence
from pathlib import Path

import torch
import typer
from teacher import SENTENCES_PER_FILE, TAGS, WARM_UP_SHARE, WORDS_PER_STEP, WordEncoder
from torch.nn.functional import cross_entropy
from torch.nn.utils.rnn import pad_sequence
from trees import Tree, attachment_scores, gold_trees, read_trees
from ufal.chu_liu_edmonds import chu_liu_edmonds

from labels import LABELS, Labelled, read_folder, read_treebank, take, write_labels

LAYERS, FROZEN = 9, 3
WIDTH, TAG_WIDTH, RELATION_WIDTH = 384, 64, 128
ENCODER_RATE, HEAD_RATE = 1.2e-4, 1.5e-3
DROPOUT = 0.2
# Arcs longer than this share one score for their length.
LONGEST_ARC = 12
LONGEST_SENTENCE = 25

app = typer.Typer(add_completion=False)


class TreeTeacher(WordEncoder):
    """A word is its own head if it is the root."""

    def __init__(self, relations: Sequence[str]) -> None:
        super().__init__(LAYERS)
        self.relations = list(relations)
        self.tags = torch.nn.Embedding(len(TAGS) + 1, TAG_WIDTH)
        self.narrow = torch.nn.Linear(self.width, WIDTH)
        self.context = torch.nn.LSTM(WIDTH + TAG_WIDTH, WIDTH // 2, 1, True, True, 0, True)
        self.roles = torch.nn.Linear(2 * WIDTH, 2 * WIDTH + 2 * RELATION_WIDTH)
        self.arc = torch.nn.Linear(WIDTH, WIDTH)
        self.length = torch.nn.Linear(WIDTH, 2 * LONGEST_ARC + 1)
        self.relation = torch.nn.Linear(3 * RELATION_WIDTH, len(relations))
        self.dropout = torch.nn.Dropout(DROPOUT)

    def forward(self, sentences: Sequence[Labelled]) -> tuple[torch.Tensor, ...]:
        """Return each word's scores for its head, and its states as a dependent and as a head."""
        lengths = torch.tensor([len(each.words) for each in sentences])
        tags = [TAGS.index(it) if it in TAGS else len(TAGS) for s in sentences for it in s.tags]
        words = self.narrow(self.dropout(self.states(sentences)))
        inputs = torch.cat([words, self.dropout(self.tags(torch.tensor(tags)))], dim=1)
        packed = torch.nn.utils.rnn.pack_sequence(inputs.split(lengths.tolist()), False)
        context, _ = torch.nn.utils.rnn.pad_packed_sequence(self.context(packed)[0], True)
        both = torch.cat([context, pad_sequence(words.split(lengths.tolist()), True)], dim=2)
        roles = self.dropout(torch.nn.functional.gelu(self.roles(self.dropout(both))))
        dependent, head, *labelling = roles.split([WIDTH, WIDTH, *[RELATION_WIDTH] * 2], dim=2)
        places = torch.arange(roles.shape[1])
        spans = (places - places[:, None]).clamp(-LONGEST_ARC, LONGEST_ARC) + LONGEST_ARC
        scores = self.arc(dependent) @ head.transpose(1, 2) / WIDTH**0.25
        scores = scores + self.length(dependent).gather(2, spans.expand(len(sentences), -1, -1))
        return scores.masked_fill((places >= lengths[:, None])[:, None], -1e4), *labelling

    def relation_scores(
        self, dependent: torch.Tensor, head: torch.Tensor, heads: torch.Tensor
    ) -> torch.Tensor:
        chosen = head.gather(1, heads.clamp(min=0)[..., None].expand_as(head))
        return self.relation(torch.cat([dependent, chosen, dependent * chosen], dim=2))

    def loss(self, trees: Sequence[Tree]) -> torch.Tensor:
        scores, dependent, head = self(trees)
        heads = _padded([tree.heads for tree in trees])
        gold = _padded([list(map(self.relations.index, tree.relations)) for tree in trees])
        relations = self.relation_scores(dependent, head, heads)
        return cross_entropy(scores.transpose(1, 2), heads) + cross_entropy(
            relations.transpose(1, 2), gold
        )

    @torch.inference_mode()
    def parse(self, sentences: Sequence[Labelled]) -> list[Tree]:
        self.eval()
        trees = {}
        for batch in self.batches(sentences, WORDS_PER_STEP):
            some = [sentences[index] for index in batch]
            scores, dependent, head = self(some)
            heads = [_best_tree(it, len(s.words)) for it, s in zip(scores, some, strict=True)]
            relations = self.relation_scores(dependent, head, _padded(heads))
            relations[..., self.relations.index("root")] = -torch.inf
            for index, s, its, best in zip(batch, some, heads, relations.argmax(2), strict=True):
                names = ["root" if it == n else self.relations[best[n]] for n, it in enumerate(its)]
                trees[index] = Tree(s.words, s.tags, s.source, s.line, s.offset, its, names)
        return [trees[index] for index in range(len(sentences))]


def _padded(rows: Sequence[Sequence[int]]) -> torch.Tensor:
    return pad_sequence([torch.tensor(row) for row in rows], True, -100)


def _best_tree(scores: torch.Tensor, size: int) -> list[int]:
    """The maximum spanning tree. A high cost on each root leaves only one."""
    scores = scores[:size, :size].double().log_softmax(dim=1)
    graph = torch.full((size + 1, size + 1), torch.nan, dtype=torch.double)
    graph[1:, 1:], graph[1:, 0] = scores, scores.diagonal() - 1e4
    heads, _ = chu_liu_edmonds(graph.fill_diagonal_(torch.nan).numpy())
    return [head - 1 if head else place for place, head in enumerate(heads[1:])]


def load(checkpoint: Path) -> TreeTeacher:
    saved = torch.load(checkpoint)
    teacher = TreeTeacher(saved["relations"])
    teacher.load_state_dict(saved["weights"], strict=False)
    return teacher


@app.command()
def train(checkpoint: Path, data: Path, epochs: int = 8, seed: int = 0) -> None:
    chance = random.Random(seed)
    torch.manual_seed(seed)
    trees, held_out = gold_trees(data / "corpora")
    teacher = TreeTeacher(sorted({name for tree in trees for name in tree.relations}))
    teacher.encoder.embeddings.requires_grad_(False)
    teacher.encoder.encoder.layer[:FROZEN].requires_grad_(False)
    groups: dict[float, list[torch.Tensor]] = {ENCODER_RATE: [], HEAD_RATE: []}
    for name, weights in teacher.named_parameters():
        if weights.requires_grad:
            groups[ENCODER_RATE if name.startswith("encoder.") else HEAD_RATE].append(weights)
    optimizer = torch.optim.AdamW([{"params": it} for it in groups.values()], fused=True)
    for epoch in range(epochs):
        chance.shuffle(trees)
        batches = list(teacher.batches(trees, WORDS_PER_STEP * 2 // 3))
        chance.shuffle(batches)
        teacher.train()
        for step, batch in enumerate(batches, 1):
            progress = (epoch + step / len(batches)) / epochs
            for group, rate in zip(optimizer.param_groups, groups, strict=True):
                group["lr"] = rate * min(progress / WARM_UP_SHARE, 1 - progress)
            teacher.loss([trees[index] for index in batch]).backward()
            torch.nn.utils.clip_grad_norm_(teacher.parameters(), 1.0)
            optimizer.step()
            optimizer.zero_grad()
        print(epoch + 1, attachment_scores(teacher.parse(held_out), held_out), flush=True)
        torch.save({"relations": teacher.relations, "weights": teacher.learnt()}, checkpoint)


@app.command()
def label(checkpoint: Path, data: Path, raw_words: int = 80_000) -> None:
    """Parse short sentences of many genres and then the treebank's, a file at a time."""
    teacher, text = load(checkpoint), data / "text"
    raw = read_folder(LABELS / "seed", text) + read_folder(LABELS / "teacher-default", text)
    random.Random(0).shuffle(raw)
    short = (sentence for sentence in raw if len(sentence.words) <= LONGEST_SENTENCE)
    for name, sentences in ("raw", list(take(short, raw_words))), ("news", read_treebank(text)):
        for number, first in enumerate(range(0, len(sentences), SENTENCES_PER_FILE)):
            path = LABELS / "trees" / f"{name}-{number:03}.tsv.gz"
            if not path.exists():
                trees = teacher.parse(sentences[first : first + SENTENCES_PER_FILE])
                write_labels(path, text, map(Tree.arcs, trees))
                print(path, flush=True)


@app.command()
def score(checkpoint: Path, corpus: Path) -> None:
    """Print the teacher's attachment scores on a treebank, given its gold tags."""
    gold = read_trees(corpus)
    print(attachment_scores(load(checkpoint).parse(gold), gold))


if __name__ == "__main__":
    app()
