"""Buffered output of interned strings. The stub file documents it."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.string cimport memcpy


cdef bint is_plain_iri(Strings strings, int string) noexcept:
    cdef const unsigned char* text = <const unsigned char*>strings.data(string)
    cdef unsigned char byte, is_suspect = 0
    cdef int i
    for i in range(strings.length(string)):
        byte = text[i]
        is_suspect |= (byte < 0x20) | (byte == c"<") | (byte == c">") | (byte >= 0x7F)
    return not is_suspect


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
        return 0

    cdef int text(self, bytes text) except -1:
        return self.put(text, len(text))

    cdef int string(self, int string) except -1:
        return self.put(self.strings.data(string), self.strings.length(string))

    cdef int flush(self) except -1:
        PyErr_CheckSignals()
        self.stream.write(self.buffer[:self.used])
        self.used = 0
        return 0
