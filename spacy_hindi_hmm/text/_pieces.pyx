# distutils: language = c++
"""Cuts text with no whitespace into pieces: words, numbers, addresses, emoji and marks.

Each `..._length` gives the length of such a piece at a character, or 0. What one reads past its
piece is bounded or is the next piece, so the time is linear in the text.
"""

from ._bytes cimport *
from ._characters cimport *
from ._words cimport ADDRESS_ENDING, CURRENCY_CODE, exact_lists

from ..hindi import _characters

cdef enum:
    HINDI = LETTER | SIGN
    INNER = COMBINING | JOINER
    ASCII_LETTER = ASCII_LOWER | ASCII_UPPER
    ASCII_ALPHANUMERIC = ASCII_LETTER | ASCII_DIGIT
    MAX_UNSEEN = 4  # in a row, within a word
    MAX_LABELS = 5  # in a host's name, before its ending
    MAX_LABEL_LENGTH = 63
    MAX_MAILBOX_LENGTH = 64
    MAX_ENDING_LENGTH = 24
    MAX_DIGIT_GROUPS = 9
    MAX_NUMBER_PARTS = 5  # after the first, as in 10:30:15

cdef uint32_t HALANT = ord(_characters.HALANT), DANDA_MARK = ord(_characters.DANDA)


cdef size_t hindi_length(const Char* at) noexcept nogil:
    cdef size_t unseen, end = run_length(at, JOINER)
    cdef uint32_t following
    if end > MAX_UNSEEN or not at[end].classes & HINDI:
        return 0
    while True:
        end += run_length(at + end, HINDI | INNER)
        # An invisible character is within the word where no word could end or begin.
        unseen = run_length(at + end, INVISIBLE)
        following = at[end + unseen].classes
        if not 0 < unseen <= MAX_UNSEEN:
            return end
        if not (following & SIGN or following & LETTER and at[end - 1].point == HALANT):
            return end
        end += unseen


cdef inline size_t name_length(const Char* at, const char* marks, size_t limit) noexcept nogil:
    """ASCII letters, digits and these marks; no more than `limit`."""
    cdef size_t i, end = 0
    while end < limit:
        if not at[end].classes & ASCII_ALPHANUMERIC:
            i = 0
            while marks[i] and <uint32_t>marks[i] != at[end].point:
                i += 1
            if not marks[i]:
                break
        end += 1
    return end


cdef size_t email_length(const Char* at) noexcept nogil:
    cdef size_t label, letters, best = 0, end = name_length(at, "._%+-", MAX_MAILBOX_LENGTH)
    if at[end].point != c"@":
        return 0
    end += 1
    for _ in range(MAX_LABELS):
        label = name_length(at + end, "-", MAX_LABEL_LENGTH)
        if not label or at[end + label].point != c".":
            break
        end += label + 1
        letters = 0
        while letters < MAX_ENDING_LENGTH and at[end + letters].classes & ASCII_LETTER:
            letters += 1
        if letters >= 2:
            best = end + letters
    return best


cdef inline size_t prefix_length(const Char* at, const char* prefix) noexcept nogil:
    """The length of the prefix, if the text begins with it in either case."""
    cdef size_t i = 0
    while prefix[i]:
        if at[i].point | (0x20 if at[i].classes & ASCII_UPPER else 0) != <uint32_t>prefix[i]:
            return 0
        i += 1
    return i


cdef size_t path_length(const Char* at) noexcept nogil:
    """A path may hold Devanagari, but straight after a Latin letter or a comma it is the text."""
    cdef const Char* end = at
    while True:
        if not end.classes & IN_URL:
            if not (end.classes & HINDI or end.classes & DEVANAGARI and end.classes & DECIMAL):
                return end - at
            if (end - 1).classes & ASCII_LETTER or <Py_UCS4>(end - 1).point in u",)":
                return end - at
        end += 1


cdef size_t host_length(const Char* at) noexcept nogil:
    """The name of a host or a file, known by its ending."""
    cdef size_t label, best = 0, end = 0
    for _ in range(MAX_LABELS):
        label = name_length(at + end, "_-", MAX_LABEL_LENGTH)
        if not at[end].classes & ASCII_ALPHANUMERIC or at[end + label].point != c".":
            break
        end += label + 1
        label = name_length(at + end, "", MAX_ENDING_LENGTH)
        if exact_lists(at + end, label) & ADDRESS_ENDING:
            best = end + label
    return best


cdef size_t url_length(const Char* at) noexcept nogil:
    cdef size_t digits, end = (
        prefix_length(at, "http://") or prefix_length(at, "https://")
        or prefix_length(at, "ftp://") or prefix_length(at, "www.")
    )
    cdef size_t path = 0
    if end and (at[end].classes & IN_WORD or at[end].point == c"["):
        path = path_length(at + end)
    if path:
        return without_punctuation(at, end + path)
    end = host_length(at)
    if not end:
        return 0
    if at[end].point == c":":
        digits = run_length(at + end + 1, DECIMAL)
        if digits >= 2:
            end += 1 + min(digits, <size_t>5)
    if at[end].point == c"/":
        end += path_length(at + end)
    return without_punctuation(at, end)


cdef inline int bracket_pair(uint32_t point) noexcept nogil:
    return 0 if <Py_UCS4>point in u"()" else 1 if <Py_UCS4>point in u"[]" else 2


cdef size_t without_punctuation(const Char* url, size_t end) noexcept nogil:
    """Where the address ends, without the sentence's marks or a bracket that it did not open."""
    cdef Py_ssize_t[3] unopened = [0, 0, 0]
    cdef size_t i
    cdef uint32_t kind
    for i in range(end):
        kind = url[i].classes >> KIND_SHIFT
        if kind == OPENER or kind == CLOSER:
            unopened[bracket_pair(url[i].point)] += 1 if kind == CLOSER else -1
    while True:
        i = end - 1
        if url[i].classes >> KIND_SHIFT == CLOSER and unopened[bracket_pair(url[i].point)] > 0:
            unopened[bracket_pair(url[i].point)] -= 1
        elif <Py_UCS4>url[i].point not in u".,;:!?'*":
            return end
        end -= 1


cdef size_t handle_length(const Char* at) noexcept nogil:
    """#जय_हिंद or @user.name, but not #1."""
    cdef size_t end = 1
    if at.point == c"#":
        while end <= 8 and at[end].classes & DECIMAL:
            end += 1
    elif at.point != c"@":
        return 0
    if at[end].classes & (IN_WORD | DECIMAL) != IN_WORD:
        return 0
    while True:
        end += run_length(at + end, IN_WORD | INNER)
        if at.point == c"#" or at[end].point != c".":
            return end
        if not (at[end + 1].classes & (ASCII_LOWER | ASCII_DIGIT) or at[end + 1].point == c"_"):
            return end
        end += 1


cdef inline size_t digits_after(const Char* at, uint32_t mark) noexcept nogil:
    return run_length(at + 1, DECIMAL) if at.point == mark else 0


cdef size_t date_length(const Char* at, size_t first) noexcept nogil:
    """15-08-1947 or 1947-08-15, where `first` digits are known to stand first."""
    cdef size_t second = digits_after(at + first, c"-")
    if not second:
        return 0
    cdef size_t third = digits_after(at + first + 1 + second, c"-")
    cdef size_t end = first + second + third + 2
    if (first <= 2 and second <= 2 and (third == 2 or third == 4)
            or first == 4 and second == 2 and third == 2):
        return 0 if digits_after(at + end, c"-") else end
    return 0


cdef size_t grouped_length(const Char* at, size_t first) noexcept nogil:
    """1,25,000 or 125,000: the last group has three digits."""
    cdef size_t digits, best = first, end = first
    for _ in range(MAX_DIGIT_GROUPS if first <= 3 else 0):
        digits = digits_after(at + end, c",")
        if not 2 <= digits <= 3:
            break
        end += 1 + digits
        if digits == 3:
            best = end
    return best


cdef size_t number_length(const Char* at) noexcept nogil:
    cdef size_t date, end = run_length(at, DECIMAL)
    if end:
        date = date_length(at, end)
        if date:
            return date
        end = grouped_length(at, end)
    elif at.point != c"." or not at[1].classes & DECIMAL:
        return 0
    elif (at - 1).classes and <Py_UCS4>(at - 1).point not in u"(₹$":
        return 0
    else:
        end = 1 + run_length(at + 1, DECIMAL)
    for _ in range(MAX_NUMBER_PARTS):
        if <Py_UCS4>at[end].point not in u".:/" or not at[end + 1].classes & DECIMAL:
            break
        end += 1 + run_length(at + end + 1, DECIMAL)
    return end


cdef bint is_clitic(const Char* at) noexcept nogil:
    """What follows the apostrophe of it's or we'll."""
    cdef size_t length = run_length(at, ASCII_LETTER)
    if length == 1:
        return <Py_UCS4>at.point in u"stmd"
    return length == 2 and (
        <Py_UCS4>at.point in u"rv" and at[1].point == c"e" or at.point == at[1].point == c"l"
    )


cdef size_t latin_joint_length(const Char* at) noexcept nogil:
    """What goes on from a letter in v1.2, a_b, AT&T, don't, O'Neil, C++ and C#."""
    cdef size_t end = run_length(at, ASCII_DIGIT)
    # The letter before, if it is the first of its word.
    cdef Py_UCS4 initial = <Py_UCS4>(0 if (at - 2).classes & IN_WORD else (at - 1).point)
    if end:
        while at[end].point == c"." and at[end + 1].classes & ASCII_DIGIT:
            end += 1 + run_length(at + end + 1, ASCII_DIGIT)
        return end
    if at.point == c"_":
        return at[1].classes & ASCII_ALPHANUMERIC != 0
    if at.point == c"&":
        return (at - 1).classes & at[1].classes & ASCII_UPPER != 0
    if <Py_UCS4>at.point in u"'’":
        return is_clitic(at + 1) or initial in u"OD" and at[1].classes & ASCII_UPPER != 0
    if initial in u"CF":
        end = 1 if at.point == c"#" else prefix_length(at, "++")
    return 0 if at[end].classes & IN_WORD else end


cdef size_t latin_length(const Char* at) noexcept nogil:
    """A word in any script but Devanagari."""
    cdef size_t joint, end = run_length(at, FOREIGN_LETTER)
    if not end or at[end].classes & DECIMAL and exact_lists(at, end) & CURRENCY_CODE:
        return end
    while True:
        end += run_length(at + end, FOREIGN_LETTER | INNER)
        joint = latin_joint_length(at + end)
        if not joint:
            return end
        end += joint


cdef size_t mark_length(const Char* at) noexcept nogil:
    cdef size_t end = run_length(at, INVISIBLE | JOINER)
    if end:
        return end
    while <Py_UCS4>at[end].point in u".…":
        end += 1
    if end:
        return end
    if at.point == DANDA_MARK or <Py_UCS4>at.point in u"-|_*=~":
        return repeats(at, at.point)
    if <Py_UCS4>at.point in u"'`‘’" and at[1].point == at.point:
        return 2
    return 1 + (0xFE0E <= at[1].point <= 0xFE0F)


cdef Piece piece_at(const Char* at) noexcept nogil:
    cdef size_t length = hindi_length(at)
    if length:
        return Piece(at, length, HINDI_PIECE)
    if at.classes & ASCII_ALPHANUMERIC:
        length = email_length(at) or url_length(at)
    length = length or emoji_length(at) or handle_length(at)
    if length:
        return Piece(at, length, OTHER_PIECE)
    length = number_length(at)
    if length:
        return Piece(at, length, NUMBER_PIECE)
    length = latin_length(at)
    if length:
        return Piece(at, length, LATIN_PIECE)
    return Piece(at, mark_length(at), OTHER_PIECE)


cdef int find_pieces(const Char* chars, size_t length, vector[Piece]& pieces) except -1 nogil:
    cdef size_t i, at = 0
    cdef bint has_bracket = False
    cdef Piece piece
    for i in range(length):
        has_bracket |= chars[i].point == c"("
    pieces.clear()
    while at < length:
        piece = piece_at(chars + at)
        at += piece.length
        if has_bracket and <Py_UCS4>piece.chars.point in u":;" and chars[at - 1].point == c")":
            # "(नोट:)" holds no smiley.
            for i in range(piece.length):
                pieces.push_back(Piece(piece.chars + i, 1, OTHER_PIECE))
        else:
            pieces.push_back(piece)
    return 0
