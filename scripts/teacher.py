"""Fine-tunes XLM-R as a tagger, and lets it label raw text for the bundled models to learn from.

It needs the `teacher` extra. Both commands go on from where they were stopped.
"""

import json
import os
import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import torch
import typer
from transformers import AutoModel, AutoTokenizer

from labels import Labelled, read_any, read_labels, write_labels

ENCODER = "FacebookAI/xlm-roberta-base"
TAGS = (
    *("CC", "DEM", "INJ", "INTF", "JJ", "NEG", "NN", "NNP", "NST", "PRP", "PRPC", "PSP", "QC"),
    *("QF", "QFC", "QO", "RB", "RBC", "RDP", "RP", "SYM", "UNK", "VAUX", "VM", "WQ"),
)
WORDS_PER_STEP = 400
STEPS_PER_CHECKPOINT = 150
SENTENCES_PER_FILE = 2000
# So that no sentence outgrows the encoder's 512 positions.
MAX_PIECES_PER_WORD = 6
WARM_UP_SHARE = 0.05

app = typer.Typer(add_completion=False)
torch.set_num_threads(int(os.environ.get("OMP_NUM_THREADS", "1")))


class WordEncoder(torch.nn.Module):
    """The encoder's first layers. A word's state is that of its first and its last piece."""

    def __init__(self, layers: int) -> None:
        super().__init__()
        self.tokenizer = AutoTokenizer.from_pretrained(ENCODER)
        self.encoder = AutoModel.from_pretrained(
            ENCODER,
            num_hidden_layers=layers,
            add_pooling_layer=False,
            attention_probs_dropout_prob=0.0,
        )
        self.width = 2 * self.encoder.config.hidden_size
        self._pieces: dict[str, list[int]] = {}

    def pieces(self, word: str) -> list[int]:
        if word not in self._pieces:
            ids = self.tokenizer(word, add_special_tokens=False)["input_ids"]
            self._pieces[word] = ids[:MAX_PIECES_PER_WORD] or [self.tokenizer.unk_token_id]
        return self._pieces[word]

    def batches(self, sentences: Sequence[Labelled], size: int) -> Iterator[list[int]]:
        """Indices of about `size` words, in sentences of like length so that little is padding."""
        lengths = [sum(len(self.pieces(word)) for word in s.words) for s in sentences]
        batch: list[int] = []
        for index in sorted(range(len(sentences)), key=lengths.__getitem__):
            batch.append(index)
            if sum(len(sentences[i].words) for i in batch) >= size:
                yield batch
                batch = []
        if batch:
            yield batch

    def states(self, sentences: Sequence[Labelled]) -> torch.Tensor:
        rows, places = [], []
        for row, sentence in enumerate(sentences):
            ids = [self.tokenizer.cls_token_id]
            for word in sentence.words:
                first = len(ids)
                ids += self.pieces(word)
                places.append((row, first, len(ids) - 1))
            rows.append(torch.tensor([*ids, self.tokenizer.sep_token_id]))
        pad = self.tokenizer.pad_token_id
        padded = torch.nn.utils.rnn.pad_sequence(rows, batch_first=True, padding_value=pad)
        states = self.encoder(padded, attention_mask=padded != pad).last_hidden_state
        row, first, last = torch.tensor(places).T
        return torch.cat([states[row, first], states[row, last]], dim=1)

    def learnt(self) -> dict[str, torch.Tensor]:
        """All but the embeddings, which are never trained."""
        return {k: v for k, v in self.state_dict().items() if ".embeddings." not in k}


class Teacher(WordEncoder):
    def __init__(self, layers: int, tags: Sequence[str] = TAGS) -> None:
        super().__init__(layers)
        self.tags = list(tags)
        self.classifier = torch.nn.Linear(self.width, len(tags))

    def forward(self, sentences: Sequence[Labelled]) -> torch.Tensor:
        return self.classifier(self.states(sentences))


def load(checkpoint: Path) -> Teacher:
    saved = torch.load(checkpoint)
    teacher = Teacher(saved["layers"], saved.get("tags", TAGS))
    teacher.load_state_dict(saved["weights"], strict=False)
    return teacher


@app.command()
def train(
    checkpoint: Path,
    text: Path,
    corpora: Annotated[list[str], typer.Argument(help="PATH, or PATH:TIMES to weigh it.")],
    start: Annotated[Path | None, typer.Option(help="A checkpoint to begin from.")] = None,
    layers: int = 10,
    frozen: int = 3,
    rate: float = 1e-4,
    final_share: Annotated[float, typer.Option(help="Of the rate, at the last step.")] = 0.0,
    seed: int = 0,
) -> None:
    """Train on each corpus as many times as its weight, which may be a fraction."""
    chance = random.Random(seed)
    torch.manual_seed(seed)
    origin = checkpoint if checkpoint.exists() else start
    teacher = load(origin) if origin else Teacher(layers)
    sentences: list[Labelled] = []
    for corpus in corpora:
        path, _, times = corpus.partition(":")
        found, (whole, part) = read_any(Path(path), text), divmod(float(times or 1), 1)
        sentences += found * int(whole) + chance.sample(found, int(part * len(found)))
    fit(teacher, sentences, checkpoint, chance, frozen, rate, final_share)


def fit(
    teacher: Teacher,
    sentences: list[Labelled],
    checkpoint: Path,
    chance: random.Random,
    frozen: int = 3,
    rate: float = 1e-4,
    final_share: float = 0.0,
) -> None:
    chance.shuffle(sentences)
    pools = [sentences[i : i + 1000] for i in range(0, len(sentences), 1000)]
    steps = [[p[i] for i in batch] for p in pools for batch in teacher.batches(p, WORDS_PER_STEP)]
    chance.shuffle(steps)

    teacher.encoder.embeddings.requires_grad_(False)
    teacher.encoder.encoder.layer[:frozen].requires_grad_(False)
    trained = [weights for weights in teacher.parameters() if weights.requires_grad]
    optimizer = torch.optim.AdamW(trained, lr=rate, fused=True)
    done = 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        optimizer.load_state_dict(saved["optimizer"])
        done = saved["step"]
    teacher.train()
    for step, batch in enumerate(steps[done:], done + 1):
        progress = step / len(steps)
        share = min(progress / WARM_UP_SHARE, 1 - progress * (1 - final_share))
        optimizer.param_groups[0]["lr"] = rate * share
        gold = torch.tensor([teacher.tags.index(tag) for each in batch for tag in each.tags])
        loss = torch.nn.functional.cross_entropy(teacher(batch), gold)
        loss.backward()
        torch.nn.utils.clip_grad_norm_(trained, 1.0)
        optimizer.step()
        optimizer.zero_grad()
        if step % 25 == 0:
            print(f"step {step} of {len(steps)}: loss {loss.item():.3f}", flush=True)
        if step % STEPS_PER_CHECKPOINT == 0 or step == len(steps):
            state = {
                "layers": len(teacher.encoder.encoder.layer),
                "tags": teacher.tags,
                "weights": teacher.learnt(),
                "optimizer": optimizer.state_dict(),
                "step": step,
            }
            torch.save(state, checkpoint.with_suffix(".draft"))
            checkpoint.with_suffix(".draft").replace(checkpoint)


@torch.inference_mode()
def tagged(teacher: Teacher, sentences: Sequence[Labelled]) -> list[Labelled]:
    # In full precision: with 8-bit weights this encoder loses much of its lead over its student.
    result = list(sentences)
    for batch in teacher.batches(sentences, WORDS_PER_STEP):
        tags = iter(teacher([sentences[i] for i in batch]).argmax(dim=1).tolist())
        for i in batch:
            names = [teacher.tags[next(tags)] for _ in sentences[i].words]
            result[i] = replace(sentences[i], tags=names)
    return result


@app.command()
def label(checkpoint: Path, text: Path, chosen: Path, output: Path) -> None:
    """Label the sentences that `choose_text.py` chose, in their order, a file at a time."""
    teacher, sentences = load(checkpoint).eval(), read_labels(chosen, text)
    for number, first in enumerate(range(0, len(sentences), SENTENCES_PER_FILE)):
        path = output / f"{chosen.stem}-{number:03}.tsv.gz"
        if not path.exists():
            write_labels(path, text, tagged(teacher, sentences[first : first + SENTENCES_PER_FILE]))
            print(path, flush=True)


@app.command()
def score(checkpoint: Path, text: Path, corpora: list[Path]) -> None:
    """Print the teacher's accuracy on each corpus."""
    teacher = load(checkpoint).eval()
    for corpus in corpora:
        gold = read_any(corpus, text)
        right = [
            ours == theirs
            for one, other in zip(tagged(teacher, gold), gold, strict=True)
            for ours, theirs in zip(one.tags, other.tags, strict=True)
        ]
        print(json.dumps({corpus.stem: round(100 * sum(right) / len(right), 2)}), flush=True)


if __name__ == "__main__":
    app()
