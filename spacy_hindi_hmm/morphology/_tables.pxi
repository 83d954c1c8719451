# The analyser's tables of words, by their hashes.

cdef inline uint64_t extend(uint64_t hashed, const uint32_t* points, size_t length) noexcept nogil:
    """Hash backwards, so that a word's suffixes are steps on the way to its own hash."""
    while length:
        length -= 1
        hashed = (hashed ^ (hashed >> 32) ^ points[length]) * 0x9E3779B97F4A7C15ULL + 1
    return hashed


cdef inline uint64_t hash_of(const Points& text) noexcept nogil:
    return extend(0, text.const_data(), text.size())


cdef inline uint64_t entry_key(int kind, int group, uint64_t text) noexcept nogil:
    return (mix(text, group * 8 + kind) >> KEY_SHIFT << KEY_SHIFT - VALUE_BITS) | kind


cdef uint64_t entry_hash(str folded) except? 0:
    cdef Points text
    read_points(folded, text)
    return hash_of(text)


def entry(int kind, int group, str folded, uint32_t value):
    """Return the number under which a word table gives `value` for a word of a class or tag."""
    return entry_key(kind, group, entry_hash(folded)) << VALUE_BITS | value


@cython.final
cdef class WordTable:
    """The compiled side of a checked `WordEntries`."""

    def __init__(self, lexicon, Folder folder):
        cdef Py_ssize_t i
        self.entries, self.suffix_rules = lexicon.entries, lexicon.suffix_rules
        self.shift = 64 - max(1, len(lexicon.entries).bit_length() - 1)
        self.buckets.assign((<size_t>1 << 64 - self.shift) + 1, 0)
        for i in range(self.entries.shape[0]):
            self.buckets[(self.entries[i] >> self.shift) + 1] += 1
        for i in range(1, self.buckets.size()):
            self.buckets[i] += self.buckets[i - 1]
        self.edits.resize(len(lexicon.edits))
        for i, (cut, ending) in enumerate(lexicon.edits):
            self.edits[i].cut = cut
            read_points(ending, self.edits[i].ending)
            read_points(folder.fold(ending), self.edits[i].folded)

    cdef int32_t get(self, int kind, int group, uint64_t text) noexcept nogil:
        cdef uint64_t key = entry_key(kind, group, text)
        cdef size_t i, bucket = key << VALUE_BITS >> self.shift
        for i in range(self.buckets[bucket], self.buckets[bucket + 1]):
            if self.entries[i] >> VALUE_BITS == key:
                return self.entries[i] & ((1 << VALUE_BITS) - 1)
        return -1


@cython.final
cdef class Tables:
    """The compiled side of a checked `Morphology`. It never changes, and threads share it."""

    def __init__(self, morphology, dict derived):
        rules = morphology.rules
        self.folder = Folder(**rules["spelling"])
        self.composer = Folder(rules["unseen"], {}, {}, {}, [])
        self.learnt = WordTable(morphology.learnt, self.folder)
        self.lexicon = WordTable(morphology.lexicon, self.folder)
        read_points(rules["infinitive"], self.infinitive)
        self.letters.resize(max(map(ord, rules["letters"])) + 1)
        for letter in rules["letters"]:
            self.letters[ord(letter)] = COMPOSED if self.composer.fold(letter) == letter else 1
        self.choice_starts, self.choices = morphology.choice_starts, morphology.choices
        self.column_starts, self.columns = morphology.column_starts, morphology.columns
        self.slots, self.weights = morphology.slots, morphology.weights
        self.tag_classes, self.tag_roles = derived["tag_classes"], derived["tag_roles"]
        self.bundle_pos, self.bare_bundles = derived["bundle_pos"], derived["bare_bundles"]
        self.refinements, self.variants = derived["refinements"], morphology.variants
        self.n_bundles, self.may_echo = len(morphology.features), derived["may_echo"]
        self.auxiliary, self.verb = map(rules["pos"].index, ("AUX", "VERB"))
        self.auxiliaries = [entry_hash(self.folder.fold(it)) for it in rules.get("auxiliaries", ())]
        read_points(rules.get("echo_letters", ""), self.echo_letters)
