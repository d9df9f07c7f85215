"""Interned strings as bytes: tests on them, and buffered output. The stub file documents it."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.string cimport memcmp, memcpy

cdef enum:
    INDENT = 4
    DEEPEST_INDENT = 64  # or the text of a deep expression would grow with the square of its depth

cdef bytes MARGIN = b"\n" + b" " * (INDENT * DEEPEST_INDENT)


cdef inline bint is_letter(unsigned char byte) noexcept:
    return c"a" <= byte | 0x20 <= c"z"


cdef inline bint is_word(unsigned char byte) noexcept:
    return is_letter(byte) or c"0" <= byte <= c"9" or byte == c"_"


cdef bint is_plain_iri(Strings strings, int string) noexcept:
    cdef const unsigned char* text = <const unsigned char*>strings.data(string)
    cdef unsigned char byte, is_suspect = 0
    cdef int i
    for i in range(strings.length(string)):
        byte = text[i]
        is_suspect |= (byte <= 0x20) | (byte == c"<") | (byte == c">") | (byte >= 0x7F)
    return not is_suspect


cdef bint is_plain_text(Strings strings, int string) noexcept:
    cdef const unsigned char* text = <const unsigned char*>strings.data(string)
    cdef unsigned char byte, is_suspect = 0
    cdef int i
    for i in range(strings.length(string)):
        byte = text[i]
        is_suspect |= ((byte < 0x20) & (byte != c"\n")) | (byte == 0xEF)
    return not is_suspect


cdef bint has_scheme(Strings strings, int string) noexcept:
    cdef const unsigned char* text = <const unsigned char*>strings.data(string)
    cdef int i
    for i in range(strings.length(string)):
        if not (is_letter(text[i]) or (i and (c"0" <= text[i] <= c"9" or text[i] in b"+.-"))):
            return i and text[i] == c":"
    return False


cdef bint has_local_name(Strings strings, int string, bytes namespace) noexcept:
    cdef const unsigned char* text = <const unsigned char*>strings.data(string)
    cdef Py_ssize_t i, start = len(namespace), end = strings.length(string)
    if start >= end or memcmp(text, <const char*>namespace, start):
        return False
    for i in range(start, end):
        if not (is_word(text[i]) or (i > start and (text[i] == c"-" or (text[i] == c"." and i < end - 1)))):
            return False
    return True


cdef int checksum(Strings strings, int string) noexcept:
    cdef const unsigned char* text = <const unsigned char*>strings.data(string)
    cdef unsigned int code = 2166136261U
    cdef int i
    for i in range(strings.length(string)):
        code = (code ^ text[i]) * 16777619U
    return code >> 1


@cython.final
cdef class Escapes:
    def __init__(self, dict replacement_by_character not None):
        self.replacements = [b""] * 128
        for character, replacement in replacement_by_character.items():
            self.replacements[ord(character)] = replacement.encode()
            self.is_escaped[ord(character)] = True


@cython.final
cdef class Sink:
    def __init__(self, stream, Strings strings not None):
        self.stream, self.strings = stream, strings

    cdef int put(self, const char* data, Py_ssize_t length) except -1:
        cdef bytes copy
        if self.used + length <= CAPACITY:
            memcpy(self.buffer + self.used, data, length)
            self.used += length
        else:
            # Writing lets other threads run, and one that interns a string may move `data`.
            copy = data[:length]
            self.flush()
            self.stream.write(copy)
            self.flushed += length
        return 0

    cdef int text(self, bytes text) except -1:
        return self.put(text, len(text))

    cdef int string(self, int string) except -1:
        return self.tail(string, 0)

    cdef int tail(self, int string, int start) except -1:
        return self.put(self.strings.data(string) + start, self.strings.length(string) - start)

    cdef int escaped(self, int string, Escapes escapes) except -1:
        cdef const char* text
        cdef int stop, start = 0, end = self.strings.length(string)
        while True:
            text, stop = self.strings.data(string), start
            while stop < end and not escapes.is_escaped[<unsigned char>text[stop]]:
                stop += 1
            self.put(text + start, stop - start)
            if stop == end:
                return 0
            self.text(escapes.replacements[self.strings.data(string)[stop]])
            start = stop + 1

    cdef int line(self, int depth) except -1:
        return self.put(MARGIN, 1 + INDENT * min(depth, <int>DEEPEST_INDENT))

    cdef long long size(self) noexcept:
        return self.flushed + self.used

    cdef int flush(self) except -1:
        PyErr_CheckSignals()
        self.stream.write(self.buffer[:self.used])
        self.flushed += self.used
        self.used = 0
        return 0
