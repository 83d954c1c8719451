# The features that a bundle is chosen by. Saved weights go by their numbers: only append.

cdef enum:  # of the word alone
    IS_HINDI, WHOLE_WORD, WHOLE_LEMMA, LEMMA_END, EDIT, EDIT_AND_GENDER, LAST_LETTER_AND_GENDER
    SUFFIX_1, SUFFIX_2, SUFFIX_3, SUFFIX_4
    SHARED_LEMMA, SHARED_GENDER  # names share these with common nouns

cdef enum:  # of its surroundings
    NEXT_WORD, PREVIOUS_WORD, WORD_AND_NEXT, PHRASE_CLOSER, ENDING_AND_NEXT_TAG, HEAD_FORM
    LAST_LETTERS, ENDING_AND_OPENER, LAST_VERB, VERB_ENDING, LAST_LETTER_AND_SUBJECT
    WORD_AND_HEAD, ENDING_AND_NEXT, AGREEING_OPENER


cdef int describe(
    Analyser self, TaggedType* type, const Edit* edit, uint64_t* features
) except -1 nogil:
    """Fill in what others see of the word in `self.key`, and the features of the word alone."""
    cdef size_t size = self.key.size(), cut = edit.cut, length
    cdef uint64_t word = hash_of(self.key), lemma = edited(self.key, edit), tag = type.tag
    cdef const uint32_t* end = self.key.data() + size
    cdef int i
    type.word, type.last = <uint32_t>mix(word, 0), self.key.back() if size else 0
    if lemma != word:
        type.edit = <uint32_t>mix(extend(0, end - cut, cut), hash_of(edit.folded))
    if type.role == NOMINAL or type.role == MODIFIER:
        type.gender = self.tables.lexicon.get(GENDER, 0, lemma) + 1
    if self.tables.tag_classes[tag] in (PRONOUN, OTHER_CLASS):
        type.flags |= IS_SUBJECT * (self.tables.learnt.get(SUBJECT, 0, word) >= 0)
    if size > 1 and is_in_script(self.tables, self.key):
        type.rhyme = <uint32_t>mix(extend(0, end - (size - 1), size - 1), 0)
        for i in range(self.tables.echo_letters.size()):
            type.flags |= MAY_ECHO * (self.key[0] == self.tables.echo_letters[i])
    length = min(size - cut, <size_t>(1 if edit.folded.size() else 2))
    features[<int>IS_HINDI] = is_in_script(self.tables, self.key)
    features[<int>WHOLE_WORD] = word
    features[<int>WHOLE_LEMMA] = features[<int>SHARED_LEMMA] = lemma
    features[<int>LEMMA_END] = extend(hash_of(edit.folded), end - cut - length, length)
    features[<int>EDIT] = type.edit
    features[<int>EDIT_AND_GENDER] = mix(type.edit, type.gender)
    features[<int>LAST_LETTER_AND_GENDER] = mix(type.last, type.gender)
    for i in range(4):
        length = min(size, <size_t>i + 1)
        features[<int>SUFFIX_1 + i] = extend(0, end - length, length)
    features[<int>SHARED_GENDER] = type.gender
    for i in range(N_WORD_FEATURES):
        features[i] = mix(features[i], (tag if i < SHARED_LEMMA else type.role) << 8 | i)
    return 0


cdef inline void context_features(
    const TaggedType* it, const Surroundings* near, uint64_t* features
) noexcept nogil:
    cdef uint64_t is_head = it.role == NOMINAL and near.next == near.closer
    cdef uint64_t ending = <uint64_t>it.edit << 32, last = <uint64_t>it.last << 32
    cdef uint64_t phrase = (
        is_head | (near.closer.role == MARKER) << 1 | (near.closer.role == VERBAL) << 2
        | (near.closer.role == LINK) << 3 | (near.marker.role == MARKER) << 4
    )
    cdef uint64_t word = <uint64_t>it.word << 32
    cdef int i
    features[<int>NEXT_WORD] = near.next.word
    features[<int>PREVIOUS_WORD] = near.previous.word
    features[<int>WORD_AND_NEXT] = word | near.next.word
    features[<int>PHRASE_CLOSER] = <uint64_t>near.closer.word << 1 | is_head
    features[<int>ENDING_AND_NEXT_TAG] = ending | <uint64_t>near.next.tag << 16 | phrase
    features[<int>HEAD_FORM] = <uint64_t>near.head.edit << 32 | near.head.gender << 8 | phrase
    features[<int>LAST_LETTERS] = last | <uint64_t>near.previous.tag << 16 | near.previous.last
    features[<int>ENDING_AND_OPENER] = ending | near.opener.word
    features[<int>LAST_VERB] = <uint64_t>near.last_verb.word << 32 | phrase
    features[<int>VERB_ENDING] = <uint64_t>near.verb.edit << 32 | phrase
    features[<int>LAST_LETTER_AND_SUBJECT] = last | near.subject.word
    features[<int>WORD_AND_HEAD] = (word | near.head.edit) ^ <uint64_t>near.head.tag << 8 ^ phrase
    features[<int>ENDING_AND_NEXT] = ending | near.next.word
    # Agreement shows the gender of a noun that the lexicon lacks: उसकी, बड़ी.
    features[<int>AGREEING_OPENER] = (
        near.opener.last << 8 | near.opener.role << 2 | (it.gender == 0) << 1 | is_head
    )
    for i in range(N_CONTEXT_FEATURES):
        features[i] = mix(features[i], <uint64_t>it.tag << 8 | N_WORD_FEATURES + i)


cdef int survey(Analyser self, AnalysedWord** words, Py_ssize_t n_words) except -1 nogil:
    """Find the surroundings of each word of a sentence."""
    cdef const TaggedType* edge = &self.edge
    cdef const TaggedType* it
    cdef const TaggedType* opener = edge
    cdef const TaggedType* subject = edge
    cdef const TaggedType* previous = edge
    cdef Surroundings near = Surroundings(edge, edge, edge, edge, edge, edge, edge, edge, edge)
    cdef Py_ssize_t i
    if self.surroundings.size() < <size_t>n_words:
        self.surroundings.resize(n_words)
    for i in range(n_words - 1, -1, -1):
        it = &self.types[words[i].type]
        # A noun with an ending closes its phrase: लड़के घर गए has two.
        if it.role == NOMINAL and (near.next.role != NOMINAL or it.edit):
            near.head, near.closer = it, near.next
            if near.next.role == NOMINAL:
                near.marker = edge
        elif it.role == VERBAL:
            near.head = near.closer = edge
            if near.next.role != VERBAL:
                near.last_verb = it
        self.surroundings[i] = near
        if it.role == VERBAL:
            near.verb = it
        if it.role != NOMINAL and it.role != MODIFIER:
            near.head = near.closer = edge
            if it.role != LINK:
                near.marker = it
        near.next = it
    for i in range(n_words):
        it = &self.types[words[i].type]
        if it.role != NOMINAL or previous.role != NOMINAL or previous.edit:
            opener = previous
        if it.role == LINK and previous.role == VERBAL:
            subject = edge
        self.surroundings[i].previous, self.surroundings[i].opener = previous, opener
        self.surroundings[i].subject = subject
        if it.flags & IS_SUBJECT and self.surroundings[i].next.role != MARKER:
            subject = it
        previous = it
    return 0
