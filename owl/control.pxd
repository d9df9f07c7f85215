cimport cython

cdef enum:
    TICKS_PER_POLL = 4096


@cython.final
cdef class Control:
    cdef readonly object timeout
    cdef double deadline
    cdef Control parent
    cdef bint cancelled, ignores_time
    cdef object listener
    cdef str phase
    cdef long long done, total
    cdef int ticks

    cdef int check(self, bint checks_time) except -1
    cpdef int poll(self) except -1 nogil
    cpdef int advance(self, long long amount) except -1 nogil

    cdef inline int tick(self) except -1 nogil:
        self.ticks += 1
        if self.ticks >= TICKS_PER_POLL:
            self.ticks = 0
            self.poll()
        return 0
