"""The tokens of Turtle. The stub file documents them.

A `scan_` method returns the place where it stopped. If that is near the end of the window, neither
its token nor its fault counts: `next` refills the window and scans again.
"""

cimport cython
from libc.string cimport strchr

from more.owl.errors import InputError

cdef enum:
    LOOKAHEAD = 16  # no scan looks further beyond where it stops; a surrogate pair is 12 bytes

cdef enum:  # classes of bytes
    SPACE = 1
    DIGIT = 2
    LETTER = 4
    NAME_PART = 8
    TAG_PART = 16
    PLAIN_IRI = 32
    PLAIN_STRING = 64

cdef unsigned char[256] CLASSES
cdef unsigned char[256] PUNCTUATION
for _byte in range(256):
    _character = chr(_byte)
    _is_letter, _is_digit = _byte >= 0x80 or _character.isalpha(), _character in "0123456789"
    CLASSES[_byte] = (
        SPACE * (_character in " \t\r\n")
        | DIGIT * _is_digit
        | LETTER * _is_letter
        | NAME_PART * (_is_letter or _is_digit or _character in "_-")
        | TAG_PART * (_byte < 0x80 and (_is_letter or _is_digit or _character == "-"))
        # The grammar also bars spaces, braces and the like, but published files have them.
        | PLAIN_IRI * (_byte >= 0x20 and _character not in "<>\\")
        | PLAIN_STRING * (_character not in "\0\r\n\\\"'")
    )
    PUNCTUATION[_byte] = Token.DOT + ".,;[]()".find(_character) if _character in ".,;[]()" else 0

cdef const char* ESCAPES = "tbnrf\"'\\"
cdef const char* ESCAPED = "\t\b\n\r\f\"'\\"


cdef inline Place skip_dots(Place p) noexcept:
    while p[0] == c'.':
        p += 1
    return p


cdef inline Place skip_exponent(Place p) noexcept:
    cdef Place digits
    if p[0] != c'e' and p[0] != c'E':
        return p
    digits = p + 1 + (p[1] == c'+' or p[1] == c'-')
    return skip(CLASSES, digits, DIGIT) if CLASSES[digits[0]] & DIGIT else p


cdef long long hexadecimal(Place p, int length) noexcept:
    """The value of so many digits, or -1."""
    cdef long long value = 0
    cdef int i
    for i in range(length):
        if CLASSES[p[i]] & DIGIT:
            value = 16 * value + p[i] - c'0'
        elif c'a' <= p[i] | 0x20 <= c'f':
            value = 16 * value + (p[i] | 0x20) - c'a' + 10
        else:
            return -1
    return value


@cython.final
cdef class TurtleScanner:
    def __cinit__(self, stream, str source not None, Control control not None):
        self.window = Window(stream, source, control)
        self.control = control
        self.text = Buffer()

    def error(self, str cause, str advice="Correct the Turtle at that place."):
        return InputError(self.window.source, self.line, cause, advice)

    cpdef int next(self) except -1:
        cdef Place stop
        self.control.tick()
        while True:
            self.line = self.window.line_at(self.skip_space())
            self.text.clear()
            stop = self.scan(self.window.cursor)
            # Dots belong to a name or not by what follows them.
            if self.window.end - skip_dots(stop) >= LOOKAHEAD or not self.window.refill():
                break
            self.fault = None
        if self.fault is not None:
            raise self.error(self.fault)
        self.window.cursor = stop
        return self.token

    cdef Place skip_space(self) except NULL:
        cdef Place p
        while True:
            p = self.window.cursor = skip(CLASSES, self.window.cursor, SPACE)
            if p[0] != c'#':
                return p
            while p < self.window.end and p[0] != c'\n' and p[0] != c'\r':
                p += 1
            if p < self.window.end or not self.window.refill():
                self.window.cursor = p

    cdef Place refuse(self, Place p, str fault) except NULL:
        self.fault = fault
        return p

    cdef Place scan(self, Place p) except NULL:
        cdef Place stop
        if p[0] == c'<':
            return self.scan_iri(p + 1)
        if p[0] == c'"' or p[0] == c"'":
            return self.scan_string(p)
        if CLASSES[p[0]] & LETTER or p[0] == c':':
            return self.scan_name(p)
        if p[0] == c'_' and p[1] == c':':
            self.token = Token.BLANK_LABEL
            stop = self.scan_local_name(p + 2)
            return stop if self.text.size else self.refuse(stop, "a blank node has no label after '_:'")
        if CLASSES[p[0]] & DIGIT or p[0] == c'+' or p[0] == c'-' or (p[0] == c'.' and CLASSES[p[1]] & DIGIT):
            return self.scan_number(p)
        if PUNCTUATION[p[0]]:
            self.token = PUNCTUATION[p[0]]
            self.text.push(p[0])
            return p + 1
        if p[0] == c'@':
            self.token, stop = Token.AT_WORD, skip(CLASSES, p + 1, TAG_PART)
            self.text.append(<const char*>p + 1, stop - p - 1)
            return stop if self.text.size else self.refuse(stop, "no directive or language tag follows '@'")
        if p[0] == c'^' and p[1] == c'^':
            self.token = Token.CARETS
            self.text.append("^^", 2)
            return p + 2
        self.token = Token.END_OF_FILE
        return p if p == self.window.end else self.refuse(p, f"unexpected character {chr(p[0])!r}")

    cdef Place scan_iri(self, Place p) except NULL:
        cdef Place start
        self.token = Token.IRI_REFERENCE
        if p[0] == c'<':
            return self.refuse(p, "'<<' begins a quoted triple, which OWL 2 gives no meaning")
        while self.fault is None:
            start, p = p, skip(CLASSES, p, PLAIN_IRI)
            self.text.append(<const char*>start, p - start)
            if p[0] == c'>':
                return p + 1
            p = self.scan_code_point(p) if p[0] == c'\\' else self.refuse(p, "an IRI is not closed by '>'")
        return p

    cdef Place scan_string(self, Place p) except NULL:
        cdef unsigned char quote = p[0]
        cdef bint is_long = p[1] == quote and p[2] == quote
        cdef Place start
        cdef const char* escape
        self.token = Token.STRING
        p += 3 if is_long else 1
        while self.fault is None:
            start, p = p, skip(CLASSES, p, PLAIN_STRING)
            self.text.append(<const char*>start, p - start)
            if p[0] == quote and (not is_long or (p[1] == quote and p[2] == quote)):
                return p + (3 if is_long else 1)
            if p == self.window.end or (not is_long and (p[0] == c'\n' or p[0] == c'\r')):
                return self.refuse(p, "a string is not closed")
            if p[0] != c'\\':
                self.text.push(p[0])
                p += 1
                continue
            escape = strchr(ESCAPES, p[1]) if p[1] else NULL
            if escape:
                self.text.push(ESCAPED[escape - ESCAPES])
                p += 2
            else:
                p = self.scan_code_point(p)
        return p

    cdef Place scan_code_point(self, Place p) except NULL:
        cdef int length = 6 if p[1] == c'u' else 10
        cdef long long low, code = hexadecimal(p + 2, length - 2) if p[1] == c'u' or p[1] == c'U' else -1
        # Writers on the JVM escape each half of a surrogate pair.
        if 0xD800 <= code < 0xDC00 and p[length] == c'\\' and p[length + 1] == c'u':
            low = hexadecimal(p + length + 2, 4)
            if 0xDC00 <= low < 0xE000:
                code, length = 0x10000 + ((code - 0xD800) << 10) + low - 0xDC00, length + 6
        if code < 0 or code > 0x10FFFF or 0xD800 <= code < 0xE000:
            return self.refuse(p, "a backslash does not begin a valid escape")
        self.text.append_code_point(<int>code)
        return p + length

    cdef Place scan_number(self, Place p) except NULL:
        cdef Place start = p, digits = p + (p[0] == c'+' or p[0] == c'-')
        self.token, p = Token.INTEGER, skip(CLASSES, digits, DIGIT)
        if p[0] == c'.' and (CLASSES[p[1]] & DIGIT or (p > digits and skip_exponent(p + 1) > p + 1)):
            self.token, p = Token.DECIMAL, skip(CLASSES, p + 1, DIGIT)
        if p == digits:
            return self.refuse(p, "no number follows the sign")
        if skip_exponent(p) > p:
            self.token, p = Token.DOUBLE, skip_exponent(p)
        self.text.append(<const char*>start, p - start)
        return p

    cdef Place scan_name(self, Place p) except NULL:
        cdef Place start = p
        p = skip(CLASSES, p, NAME_PART)
        while p[0] == c'.' and CLASSES[skip_dots(p)[0]] & NAME_PART:
            p = skip(CLASSES, skip_dots(p), NAME_PART)
        if p[0] != c':':
            self.token = Token.BARE_WORD
            self.text.append(<const char*>start, p - start)
            return p
        self.token, self.colon = Token.PREFIXED_NAME, <int>(p - start)
        self.text.append(<const char*>start, p + 1 - start)
        return self.scan_local_name(p + 1)

    cdef Place scan_local_name(self, Place p) except NULL:
        cdef Place first = p, start, after
        cdef bint is_local = self.token == Token.PREFIXED_NAME
        while True:
            start, p = p, skip(CLASSES, p, NAME_PART)
            after = skip_dots(p) if p > first else p
            if is_local and after[0] == c'\\':
                if not after[1] or not strchr("_~.-!$&'()*+,;=/?#@%", after[1]):
                    return self.refuse(after, "a backslash does not begin a valid escape")
                self.text.append(<const char*>start, after - start)
                self.text.push(after[1])
                p = after + 2
                continue
            if is_local and (after[0] == c':' or (after[0] == c'%' and hexadecimal(after + 1, 2) >= 0)):
                p = after + 1
            elif CLASSES[after[0]] & NAME_PART:
                p = after
            else:
                self.text.append(<const char*>start, p - start)
                return p
            self.text.append(<const char*>start, p - start)
