# Finds a word's lemma: the dictionary's, or else one by its suffix.

cdef inline const Edit* listed(Tables tables, int word_class, uint64_t word) noexcept nogil:
    cdef int32_t found = tables.learnt.get(LEMMA, word_class, word)
    if found >= 0:
        return &tables.learnt.edits[found]
    found = tables.lexicon.get(LEMMA, word_class, word)
    return &tables.lexicon.edits[found] if found >= 0 else NULL


cdef inline bint is_lemma(Tables tables, int word_class, uint64_t word) noexcept nogil:
    cdef const Edit* edit = listed(tables, word_class, word)
    if edit != NULL:
        return edit.cut == 0 and edit.ending.empty()
    return word_class == NOUN and tables.lexicon.get(GENDER, 0, word) >= 0


cdef inline uint64_t edited(const Points& key, const Edit* edit) noexcept nogil:
    return extend(hash_of(edit.folded), key.const_data(), key.size() - min(edit.cut, key.size()))


cdef const Edit* by_suffix(
    Tables tables, WordTable table, int word_class, const Points& key, size_t length,
    const Edit** usual
) noexcept nogil:
    """Return the first edit for this suffix that gives a known lemma; put the first in `usual`."""
    cdef const Edit* edit
    cdef Py_ssize_t i
    cdef uint64_t suffix = extend(0, key.const_data() + key.size() - length, length)
    cdef int32_t rule = table.get(SUFFIX, word_class, suffix)
    for i in range(table.suffix_rules.shape[1] if rule >= 0 else 0):
        if table.suffix_rules[rule, i] < 0:
            break
        edit = &table.edits[table.suffix_rules[rule, i]]
        if usual[0] == NULL:
            usual[0] = edit
        if is_lemma(tables, word_class, edited(key, edit)):
            return edit
    return NULL


cdef const Edit* find_edit(
    Tables tables, int word_class, const Points& key, uint64_t word
) noexcept nogil:
    """Return the change that gives the lemma, or NULL for none."""
    cdef const Edit* edit = listed(tables, word_class, word)
    cdef const Edit* usual = NULL
    cdef size_t length = min(key.size(), <size_t>LONGEST_SUFFIX + 1)
    if edit != NULL or word_class == POSTPOSITION or word_class == OTHER_CLASS:
        return edit
    if word_class == PRONOUN:  # many decline as adjectives: सारी
        return listed(tables, ADJECTIVE, word)
    # A shorter suffix is tried for a verb alone, where a known lemma is seldom hit by chance.
    while length and edit == NULL and (usual == NULL or word_class == VERB):
        length -= 1
        edit = by_suffix(tables, tables.learnt, word_class, key, length, &usual)
        if edit == NULL:
            edit = by_suffix(tables, tables.lexicon, word_class, key, length, &usual)
    # The tag may be wrong, and the word known in another class.
    if edit == NULL and word_class != NOUN:
        edit = listed(tables, NOUN, word)
    if edit == NULL and word_class != ADJECTIVE:
        edit = listed(tables, ADJECTIVE, word)
    # The adjectives that decline are few and known; new ones (लग्ज़री) do not.
    return edit if edit != NULL or word_class == ADJECTIVE else usual


cdef inline bint is_in_script(Tables tables, const Points& key) noexcept nogil:
    return (
        0 < key.size() <= <size_t>LONGEST_WORD
        and max(key[0], key[key.size() - 1]) < tables.letters.size()
        and tables.letters[key[0]] and tables.letters[key[key.size() - 1]]
    )


cdef inline bint is_composed(Tables tables, const Points& text) noexcept nogil:
    cdef size_t i
    for i in range(text.size()):
        if text[i] >= tables.letters.size() or tables.letters[text[i]] != COMPOSED:
            return False
    return True


cdef inline bint ends_with(const Points& text, const Points& ending) noexcept nogil:
    return text.size() > ending.size() and hash_of(ending) == extend(
        0, text.const_data() + text.size() - ending.size(), ending.size()
    )


cdef bint is_auxiliary(Tables tables, const Points& lemma) noexcept nogil:
    cdef uint64_t each, word = hash_of(lemma)
    for each in tables.auxiliaries:
        if each == word:
            return True
    return False


cdef int write_lemma(
    Analyser self, TaggedType* type, int which, int word_class, size_t cut, const Points& ending
) except -1 nogil:
    """Keep the word's own spelling in what the edit leaves of it, and add the ending."""
    cdef size_t kept = self.key.size() - min(cut, self.key.size())
    cdef size_t length = self.written.size() - min(cut, self.written.size()) if kept else 0
    cdef uint64_t stem = extend(0, self.key.data(), kept)
    cdef bint is_standard = self.is_standard
    while cut and length:
        self.text.assign(self.written.begin(), self.written.begin() + length)
        self.tables.folder.fold_points(self.text, self.spare)
        if hash_of(self.text) == stem:
            break
        length -= 1
    if length:
        self.text.assign(self.written.begin(), self.written.begin() + length)
        if not is_composed(self.tables, self.text):
            self.tables.composer.fold_points(self.text, self.spare)
    else:
        self.text.assign(self.key.begin(), self.key.begin() + kept)
    self.text.insert(self.text.end(), ending.const_begin(), ending.const_end())
    if word_class == VERB and not self.tables.auxiliaries.empty():
        self.lemma_key = self.text
        self.tables.folder.fold_points(self.lemma_key, self.spare)
        if is_auxiliary(self.tables, self.lemma_key):  # UD knows each in one spelling
            self.text, is_standard = self.lemma_key, True
        else:
            type.flags |= NO_AUXILIARY << which
    if is_standard and self.tables.variants is not None:
        self.lemma_key = self.text
        self.tables.folder.fold_points(self.lemma_key, self.spare)
        if self.tables.variants.find(self.lemma_key, self.standard, self.spare):
            self.text = self.standard
    if self.gives_stems and word_class == VERB and ends_with(self.text, self.tables.infinitive):
        self.text.resize(self.text.size() - self.tables.infinitive.size())
    type.lemma_starts[which] = self.lemmas.size()
    if self.text != self.token_text:
        encode(self.text, self.lemmas)
    type.lemma_lengths[which] = self.lemmas.size() - type.lemma_starts[which]
    return 0


cdef int read_as_standard(Analyser self, int word_class) except -1 nogil:
    """If the word is a variant that the tables lack in this class, put its standard spelling in
    its place."""
    if not self.tables.variants.find(self.key, self.standard, self.spare):
        return 0
    self.lemma_key = self.standard
    self.tables.folder.fold_points(self.lemma_key, self.spare)
    if self.lemma_key != self.key and listed(self.tables, word_class, hash_of(self.key)) == NULL:
        self.written, self.key = self.standard, self.lemma_key
    return 0


cdef int find_lemmas(Analyser self, TaggedType* type, Edit* change) except -1 nogil:
    """Fill in the lemmas of the word in `self.key`, and put the edit to the first in `change`."""
    cdef int word_class = self.tables.tag_classes[type.tag]
    cdef const Edit* edit
    cdef Points nothing
    change.cut = 0
    if word_class == AS_WRITTEN or not is_in_script(self.tables, self.key):
        return 0
    if self.written.size() > <size_t>2 * LONGEST_WORD:
        return 0
    if self.tables.variants is not None:
        read_as_standard(self, word_class)
    edit = find_edit(self.tables, word_class, self.key, hash_of(self.key))
    if edit != NULL:
        change[0] = edit[0]
    change.cut = min(change.cut, self.key.size())
    write_lemma(self, type, 0, word_class, change.cut, change.ending)
    # बना is a form of बनना, but as a bare stem (बना दिया) of बनाना. के in के लिए is no form of का.
    if word_class == POSTPOSITION:
        return write_lemma(self, type, 1, word_class, 0, nothing)
    if word_class == VERB and is_lemma(
        self.tables, VERB, extend(hash_of(self.tables.infinitive), self.key.data(), self.key.size())
    ):
        return write_lemma(self, type, 1, word_class, 0, self.tables.infinitive)
    type.lemma_starts[1], type.lemma_lengths[1] = type.lemma_starts[0], type.lemma_lengths[0]
    type.flags |= (type.flags & NO_AUXILIARY) << 1
    return 0


cdef int set_lemma(Analyser self, TaggedType* type, const Points& lemma) except -1 nogil:
    type.lemma_starts[0] = type.lemma_starts[1] = self.lemmas.size()
    encode(lemma, self.lemmas)
    type.lemma_lengths[0] = type.lemma_lengths[1] = self.lemmas.size() - type.lemma_starts[0]
    return 0
