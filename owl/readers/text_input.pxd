cimport cython
from libc.string cimport memcpy

from more.owl.containers cimport check_index
from more.owl.control cimport Control
from more.owl.strings cimport Strings

ctypedef const unsigned char* Place


cdef inline Place skip(const unsigned char* classes, Place p, unsigned char wanted) noexcept:
    # The first byte from `p` on whose entry in `classes` has none of the wanted bits.
    while True:
        if not classes[p[0]] & wanted:
            return p
        if not classes[p[1]] & wanted:
            return p + 1
        if not classes[p[2]] & wanted:
            return p + 2
        if not classes[p[3]] & wanted:
            return p + 3
        p += 4


@cython.final
cdef class Buffer:
    cdef char* data
    cdef readonly int size
    cdef int capacity

    cdef int reserve(self, Py_ssize_t extra) except -1
    cdef int append_code_point(self, int code) except -1
    cdef int append_str(self, str text) except -1
    cpdef str decode(self)

    cdef inline int append(self, const char* text, Py_ssize_t length) except -1:
        if length >= self.capacity - self.size:
            self.reserve(length)
        memcpy(self.data + self.size, text, length)
        self.size += <int>length
        return 0

    cdef inline int push(self, char byte) except -1:
        return self.append(&byte, 1)

    cdef inline int append_slice(self, Buffer other, int start, int end) except -1:
        return self.append(other.data + start, end - start)

    cdef inline int append_string(self, Strings strings, int string) except -1:
        return self.append(strings.data(string), strings.length(string))

    cdef inline int at(self, int index) noexcept:
        check_index(index, self.size)
        return <unsigned char>self.data[index]

    cdef inline int intern(self, Strings strings) except -1:
        return strings.intern_bytes(self.data, self.size)

    cdef inline int intern_slice(self, Strings strings, int start, int end) except -1:
        return strings.intern_bytes(self.data + start, end - start)

    cdef inline void clear(self) noexcept:
        self.size = 0


@cython.final
cdef class Window:
    cdef readonly str source
    cdef const unsigned char* cursor
    cdef const unsigned char* end
    cdef long long bytes_read
    cdef bint exhausted
    cdef object stream, decoder
    cdef Control control
    cdef Buffer buffer
    cdef const unsigned char* line_end
    cdef int line_number

    cdef int refill(self) except -1
    cdef int check_encoding(self, bytes chunk) except -1
    cdef void find_line_end(self, const unsigned char* start) noexcept
    cdef int line_at(self, const unsigned char* place) noexcept
