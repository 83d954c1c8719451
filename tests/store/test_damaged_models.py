"""A damaged model is refused, or harmless, even when its checksums have been made right."""

import gc
import hashlib
import pickle
import zlib
from contextlib import suppress
from pathlib import Path

import msgpack
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from spacy_hindi_hmm import ModelError
from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.lexicon._word_lists import WordLists, make_word_list
from spacy_hindi_hmm.model._confidence import best_sequences
from spacy_hindi_hmm.model._explanation import explain
from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.pipeline._models import model_from_bytes, read_model
from spacy_hindi_hmm.store._container import Packed, pack
from spacy_hindi_hmm.store._folders import write_model
from spacy_hindi_hmm.store._model_format import model_to_bytes
from spacy_hindi_hmm.training._training import hindi_rules, train_model
from spacy_hindi_hmm.training._updating import updated

ROOT = Path(__file__).parents[2]
CORPUS = list(read_corpus([ROOT / "examples" / "train.txt"]))
WORDS = "गीता ने रामपुर में 12 फेंटाबुलोस आम खाए , वाह ! तुम रामपुर देखो example.org 😀 है। I".split()  # noqa: SIM905
METHODS = {
    "default": ["correction.min_tokens=0", "states.lexicalised=60", "guesser=word-classes"],
    "tnt-context": ["rescorer=government", "rescorer.min_tokens=1", "rescorer.min_words=1"],
    "ipt": [],
    "decision-tree": [],
}


@pytest.fixture(scope="module")
def files():
    methods = {name: named_method(name).with_settings(its) for name, its in METHODS.items()}
    return {name: model_to_bytes(train_model(CORPUS, method)) for name, method in methods.items()}


def loaded(data):
    return model_from_bytes(data, "The data")


def use(model):
    """Read all that the model holds."""
    tokens = explain(model, model.batch([WORDS]), WORDS)
    assert {token.tag for token in tokens} <= {*model.labels, "_SP"}
    best_sequences(model, model.batch([WORDS[:4]]), 2)
    model.new_worker().cache.of_known_words()
    updated(model, [(CORPUS[:1], 1)])


def resealed(data, alter):
    packed = Packed(data, "")
    content = {name: packed[name].copy() for name in packed}
    alter(packed.settings, content)
    return pack(packed.settings, content, {name for name in content if packed._table[name]["zlib"]})


def test_resealing_alone_does_no_harm(files):
    for data in files.values():
        assert resealed(data, lambda *_: None) == data
        use(loaded(data))


@given(st.data())
def test_arrays_come_back_as_they_went_in(source):
    dtype = source.draw(
        st.sampled_from(["?", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f4", "f8"])
    )
    array = source.draw(arrays(dtype, array_shapes(min_dims=0, min_side=0, max_side=4)))
    for form in (array, np.sort(array, axis=None)):
        for compressed in ((), ("a",)):
            back = Packed(pack({}, {"a": form}, compressed), "")["a"]
            assert back.dtype == form.dtype
            np.testing.assert_array_equal(back, form)


def test_truncated_or_altered_model_is_refused(files):
    data = files["default"]
    for place in [*range(130), *range(130, len(data), len(data) // 200), len(data) - 1]:
        for damaged in (data[:place], data[:place] + bytes([data[place] ^ 4]) + data[place + 1 :]):
            with pytest.raises(ModelError):
                loaded(damaged)
    assert gc.isenabled()


def test_pickle_is_not_a_model():
    with pytest.raises(ModelError, match="not a model"):
        loaded(pickle.dumps({"format": "spacy-hindi-hmm"}))


def test_newer_format_asks_for_an_upgrade_whatever_it_holds():
    with pytest.raises(ModelError, match=r"format 99.*Upgrade"):
        loaded(msgpack.dumps({"format": "spacy-hindi-hmm", "version": 99}))


def test_an_older_release_can_read_the_version(files):
    assert msgpack.loads(files["ipt"])["version"] == 3


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@settings(max_examples=200)
@given(st.data())
def test_model_with_any_number_changed_is_refused_or_works(files, source):
    def alter(_, content):
        name = source.draw(st.sampled_from(sorted(content)))
        array = content[name]
        if array.size:
            places = source.draw(st.lists(st.integers(0, array.size - 1), min_size=1, max_size=4))
            extremes = st.sampled_from([200, 65535, 2**31 - 1, -(2**31), np.nan, np.inf, 1e300])
            value = source.draw(st.integers(-2, 30) | extremes)
            array.flat[places] = np.array(value).astype(array.dtype)
            content[name] = array[:: source.draw(st.sampled_from([1, 1, 1, -1, 2]))]

    with suppress(ModelError):
        use(loaded(resealed(files[source.draw(st.sampled_from(sorted(files)))], alter)))


@pytest.mark.parametrize("name", METHODS)
def test_each_array_is_checked(files, name):
    changes = (lambda a: a[:0], lambda a: a[..., None], lambda a: a.astype("f2") * np.nan)
    for array_name, array in Packed(files[name], "").items():
        # Compiled code reads the counts only through the tables that they are made into.
        for change in changes if array.size and not array_name.startswith("counts") else ():
            damaged = resealed(
                files[name], lambda _, c, n=array_name, f=change: c.update({n: f(c[n])})
            )
            with suppress(ModelError), np.errstate(all="ignore"):
                use(loaded(damaged))
                assert change is changes[0], array_name


@settings(max_examples=80)
@given(st.data())
def test_model_with_any_setting_changed_is_refused_or_works(files, source):
    def alter(owner, _):
        while True:
            key = source.draw(
                st.sampled_from(list(owner) if type(owner) is dict else range(len(owner)))
            )
            if (
                type(owner[key]) not in (dict, list)
                or not owner[key]
                or not source.draw(st.integers(0, 4))
            ):
                break
            owner = owner[key]
        owner[key] = source.draw(
            st.sampled_from([None, "", "क", "os.system", -1, 0, 1, 10**12, [], [""], {}])
        )

    with suppress(ModelError):
        use(loaded(resealed(files["default"], alter)))


@pytest.mark.parametrize(
    "alter",
    [
        lambda content: content["counts"]["units"].update(shape=[10**9, 2]),
        lambda content: content["counts"]["units"].update(dtype="O"),
        lambda content: content["counts"].update(trigrams=content["counts"]["units"]),
        lambda content: content["counts"].update(weights=content["counts"]["units"]),
        lambda content: content.pop("counts"),
        lambda content: content["labels"].pop(),
        lambda content: content["words"].pop(),
        lambda content: content["words"].append(content["words"][0]),
        lambda content: content["words"].__setitem__(0, 7),
        lambda content: content["words"].__setitem__(0, ""),
        lambda content: content["method"].pop("transitions"),
        lambda content: content["method"]["suffix"].update(name="os.system"),
        lambda content: content["method"]["suffix"].update(max_length=-1),
        lambda content: content.update(lexicon={"घर": ["nonesuch"]}),
        lambda content: content.update(rules=[{"tags": ["NN"]}]),
        lambda content: content.update(pos_map={"NN": "nonesuch"}),
        lambda content: content.update(card={"license": b"bytes"}),
        lambda content: content.update(learnt=[1]),
    ],
)
def test_malformed_model_of_format_1_is_refused(alter):
    envelope = msgpack.loads((ROOT / "tests/models/format-1/pipeline/default/model").read_bytes())
    content = msgpack.loads(zlib.decompress(envelope["payload"]))
    alter(content)
    payload = zlib.compress(msgpack.dumps(content))
    seal = {"payload": payload, "sha256": hashlib.sha256(payload).hexdigest()}
    with pytest.raises(ModelError, match="The data"):
        loaded(msgpack.dumps(envelope | seal))


def test_a_word_list_is_a_file_of_its_own_and_is_checked(tmp_path):
    names = make_word_list("my names", {"license": "MIT"}, {"गीता": "n"}, hindi_rules().speller)
    model = train_model(CORPUS, named_method("hmm"), word_lists=WordLists([names]))
    write_model(model, tmp_path)
    [file] = tmp_path.glob("*.words")
    assert Packed(file.read_bytes(), "").settings["card"] == {"license": "MIT"}
    assert model_to_bytes(read_model(tmp_path)) == model_to_bytes(loaded(model_to_bytes(model)))
    file.write_bytes(file.read_bytes()[:-1])
    with pytest.raises(ModelError, match="my-names"):
        read_model(tmp_path)


def test_overwriting_a_folder_does_not_harm_a_model_read_from_it(files, tmp_path):
    write_model(loaded(files["default"]), tmp_path)
    model = read_model(tmp_path)
    (tmp_path / "model").write_bytes(b"")
    use(model)
    assert model_to_bytes(model) == files["default"]
