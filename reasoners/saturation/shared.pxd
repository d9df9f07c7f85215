cimport cython
from libc.stdint cimport int64_t

from more.owl.containers cimport Bits, Vector, check_index


cpdef enum:
    FINISHED = -2
    WAIT = -3


cdef struct Row:
    int* items
    int size
    int capacity


@cython.final
cdef class Rows:
    cdef Row* rows
    cdef readonly int size
    cdef int capacity

    cpdef int resize(self, int size) except -1 nogil
    cdef int reserve(self, int row, int64_t capacity) except -1 nogil
    cdef int append(self, int row, Vector source, int start) except -1 nogil
    cdef int read(self, int row, int start, Vector target) except -1 nogil
    cdef bint contains(self, int row, int value) noexcept nogil
    cdef void drop(self, int row, int width, Bits firsts) noexcept
    cdef void swap(self, int row, Rows other) noexcept
    cdef Rows copy(self)

    cdef inline int length(self, int row) noexcept nogil:
        check_index(row, self.size)
        return self.rows[row].size

    cdef inline int at(self, int row, int index) noexcept nogil:
        check_index(index, self.length(row))
        return self.rows[row].items[index]

    cdef inline void put(self, int row, int index, int value) noexcept nogil:
        check_index(index, self.length(row))
        self.rows[row].items[index] = value

    cdef inline void clear(self, int row) noexcept nogil:
        check_index(row, self.size)
        self.rows[row].size = 0

    cdef inline int push(self, int row, int value) except -1 nogil:
        if self.length(row) == self.rows[row].capacity:
            self.reserve(row, 2 * <int64_t>self.rows[row].size + 2)
        self.rows[row].items[self.rows[row].size] = value
        self.rows[row].size += 1
        return 0


@cython.final
cdef class Channels:
    cdef Rows messages, readers
    cdef Vector locks

    cpdef int resize(self, int size) except -1 nogil
    cdef int subscribe(self, int channel, int reader) except -1 nogil
    cdef int publish(self, int channel, Vector messages, Vector readers) except -1 nogil
    cdef int receive(self, int channel, int start, Vector target) except -1 nogil
    cdef int length(self, int channel) noexcept nogil


@cython.final
cdef class Agenda:
    cdef Vector states, fresh, queue
    cdef int lock, next_fresh, head, queued, busy
    cdef bint stopped

    cpdef int resize(self, int size) except -1 nogil
    cpdef int schedule(self, int item) except -1 nogil
    cpdef int begin(self, int workers) except -1
    cpdef void stop(self) noexcept nogil
    cdef int take(self, Vector stack, bint waiting) except -1 nogil
    cdef bint claim(self, int item) noexcept nogil
    cdef void start(self, int item) noexcept nogil
    cdef void hold(self, int item) noexcept nogil
    cdef void finish(self, int item) noexcept nogil
    cdef void notify(self, int item) noexcept nogil
    cdef void enqueue(self, int item) noexcept nogil
