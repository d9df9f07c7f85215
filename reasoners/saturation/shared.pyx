"""What the threads of a saturation share. The stub file documents it."""

cimport cython
from libc.limits cimport INT_MAX
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy, memset

from more.owl.containers cimport reallocate


cdef extern from *:
    """
    #ifdef _WIN32
    #include <windows.h>
    #define more_swap(cell, old, new) (InterlockedCompareExchange((volatile LONG*)(cell), new, old) == (old))
    #define more_load(cell) InterlockedOr((volatile LONG*)(cell), 0)
    #define more_store(cell, value) InterlockedExchange((volatile LONG*)(cell), value)
    #define more_release(cell) InterlockedExchange((volatile LONG*)(cell), 0)
    #define more_yield() SwitchToThread()
    #define more_nap() Sleep(1)
    #else
    #include <sched.h>
    #include <unistd.h>
    #define more_swap(cell, old, new) __sync_bool_compare_and_swap(cell, old, new)
    #define more_load(cell) __atomic_load_n(cell, __ATOMIC_SEQ_CST)
    #define more_store(cell, value) __atomic_store_n(cell, value, __ATOMIC_SEQ_CST)
    #define more_release(cell) __atomic_store_n(cell, 0, __ATOMIC_RELEASE)
    #define more_yield() sched_yield()
    #define more_nap() usleep(50)
    #endif
    """
    bint swap "more_swap"(int* cell, int old, int new) noexcept nogil
    int load "more_load"(int* cell) noexcept nogil
    void store "more_store"(int* cell, int value) noexcept nogil
    void release "more_release"(int* lock) noexcept nogil
    void give_way "more_yield"() noexcept nogil
    void nap "more_nap"() noexcept nogil


cdef enum:
    IDLE
    FRESH
    HELD
    RUNNING
    DIRTY

cdef enum:
    SMALLEST_ROW = 6
    SPINS = 200
    # Neighbouring items share cache lines, so a worker takes a run of them.
    BATCH = 64


cdef inline void acquire(int* lock) noexcept nogil:
    cdef int spins = 0
    while load(lock) or not swap(lock, 0, 1):
        spins += 1
        if spins > SPINS:
            give_way()


@cython.final
cdef class Rows:
    def __dealloc__(self):
        cdef int row
        for row in range(self.size):
            free(self.rows[row].items)
        free(self.rows)

    def row(self, int row):
        if not 0 <= row < self.size:
            raise IndexError(row)
        return [self.at(row, i) for i in range(self.length(row))]

    cpdef int resize(self, int size) except -1 nogil:
        cdef int capacity
        if size > 0 and self.rows == NULL:
            # A tableau has a row for every context and uses few. The system supplies a page of zeros on first use.
            self.rows = <Row*>calloc(size, sizeof(Row))
            if self.rows != NULL:
                self.size = self.capacity = size
        if size > self.capacity:
            capacity = <int>min(max(size, 2 * <int64_t>self.capacity), INT_MAX)
            self.rows = <Row*>reallocate(self.rows, capacity * sizeof(Row))
            self.capacity = capacity
        if size > self.size:
            memset(self.rows + self.size, 0, (size - self.size) * sizeof(Row))
            self.size = size
        return 0

    cdef int reserve(self, int row, int64_t capacity) except -1 nogil:
        cdef int* items
        if capacity > INT_MAX:
            with gil:
                raise MemoryError
        # Not `realloc`, which would wait for the lock of whichever thread's arena the row began in.
        capacity = max(capacity, SMALLEST_ROW)
        items = <int*>reallocate(NULL, capacity * sizeof(int))
        if self.rows[row].size:
            memcpy(items, self.rows[row].items, self.rows[row].size * sizeof(int))
        free(self.rows[row].items)
        self.rows[row].items = items
        self.rows[row].capacity = <int>capacity
        return 0

    cdef int append(self, int row, Vector source, int start) except -1 nogil:
        cdef int size = self.length(row), count = source.size - start
        if count > 0:
            if count > self.rows[row].capacity - size:
                # Labels are most of the memory, and most are written once or twice: leave little slack.
                self.reserve(row, <int64_t>size + count + size // 8)
            memcpy(self.rows[row].items + size, source.items + start, count * sizeof(int))
            self.rows[row].size = size + count
        return 0

    cdef int read(self, int row, int start, Vector target) except -1 nogil:
        cdef int count = self.length(row) - start
        if count > 0:
            if count > target.capacity - target.size:
                target.reserve(<int64_t>target.size + count)
            memcpy(target.items + target.size, self.rows[row].items + start, count * sizeof(int))
            target.size += count
        return 0

    cdef bint contains(self, int row, int value) noexcept nogil:
        # With no early exit, the compiler compares several items at once.
        cdef int i, found = 0
        cdef const int* items = self.rows[row].items
        for i in range(self.length(row)):
            found |= items[i] == value
        return found

    cdef void drop(self, int row, int width, Bits firsts) noexcept:
        cdef int record, i, kept = 0
        for record in range(self.length(row) // width):
            if not firsts.has(self.at(row, record * width)):
                for i in range(width):
                    self.put(row, kept + i, self.at(row, record * width + i))
                kept += width
        self.rows[row].size = kept

    cdef void swap(self, int row, Rows other) noexcept:
        check_index(row, self.size)
        check_index(row, other.size)
        self.rows[row], other.rows[row] = other.rows[row], self.rows[row]

    cdef Rows copy(self):
        cdef Rows other = Rows()
        cdef int row
        other.resize(self.size)
        for row in range(self.size):
            if self.length(row):
                other.reserve(row, self.length(row))
                memcpy(other.rows[row].items, self.rows[row].items, self.length(row) * sizeof(int))
                other.rows[row].size = self.length(row)
        return other


@cython.final
cdef class Channels:
    def __cinit__(self):
        self.messages, self.readers, self.locks = Rows(), Rows(), Vector()

    cpdef int resize(self, int size) except -1 nogil:
        self.messages.resize(size)
        self.readers.resize(size)
        return self.locks.resize(size, 0)

    cdef int subscribe(self, int channel, int reader) except -1 nogil:
        acquire(self.locks.items + channel)
        try:
            self.readers.push(channel, reader)
        finally:
            release(self.locks.items + channel)
        return 0

    cdef int publish(self, int channel, Vector messages, Vector readers) except -1 nogil:
        acquire(self.locks.items + channel)
        try:
            self.messages.append(channel, messages, 0)
            self.readers.read(channel, 0, readers)
        finally:
            release(self.locks.items + channel)
        return 0

    cdef int receive(self, int channel, int start, Vector target) except -1 nogil:
        if self.length(channel) > start:
            acquire(self.locks.items + channel)
            try:
                self.messages.read(channel, start, target)
            finally:
                release(self.locks.items + channel)
        return 0

    cdef int length(self, int channel) noexcept nogil:
        check_index(channel, self.messages.size)
        return load(&self.messages.rows[channel].size)


@cython.final
cdef class Agenda:
    def __cinit__(self):
        self.states, self.fresh, self.queue = Vector(), Vector(), Vector()

    def __len__(self):
        return self.fresh.size - self.next_fresh

    cpdef int resize(self, int size) except -1 nogil:
        return self.states.resize(size, IDLE)

    cpdef int schedule(self, int item) except -1 nogil:
        if self.next_fresh:
            self.fresh.clear()
            self.next_fresh = 0
        if self.states.at(item) == IDLE:
            self.states.put(item, FRESH)
            self.fresh.push(item)
        return 0

    cpdef int begin(self, int workers) except -1:
        self.head, self.queued, self.busy = 0, 0, workers
        return self.queue.resize(self.states.size + 1, 0)

    cpdef void stop(self) noexcept nogil:
        store(<int*>&self.stopped, 1)

    cdef int take(self, Vector stack, bint waiting) except -1 nogil:
        cdef int item, first, last, i, outcome
        while not load(<int*>&self.stopped):
            while stack.size:
                item = stack.pop()
                if item >= 0:
                    return item
                if self.claim(~item):
                    return ~item
            first = last = 0
            acquire(&self.lock)
            self.busy -= not waiting
            if self.next_fresh < self.fresh.size:
                first = self.next_fresh
                last = self.next_fresh = min(first + BATCH, self.fresh.size)
                outcome = -1
            elif self.queued:
                outcome = self.queue.at(self.head)
                self.head = (self.head + 1) % self.queue.size
                self.queued -= 1
            else:
                outcome = WAIT if self.busy else FINISHED
            waiting = outcome < -1
            self.busy += not waiting
            release(&self.lock)
            if outcome == WAIT:
                nap()
            if outcome != -1:
                return outcome
            for i in reversed(range(first, last)):
                stack.push(~self.fresh.at(i))  # not claimed yet: another worker may need it sooner
        return FINISHED

    cdef bint claim(self, int item) noexcept nogil:
        return load(self.states.items + item) == FRESH and swap(self.states.items + item, FRESH, HELD)

    cdef void start(self, int item) noexcept nogil:
        store(self.states.items + item, RUNNING)

    cdef void hold(self, int item) noexcept nogil:
        store(self.states.items + item, HELD)

    cdef void finish(self, int item) noexcept nogil:
        if not swap(self.states.items + item, RUNNING, IDLE):
            self.hold(item)
            self.enqueue(item)

    cdef void notify(self, int item) noexcept nogil:
        cdef int state
        while True:
            state = load(self.states.items + item)
            if state == IDLE:
                if swap(self.states.items + item, IDLE, HELD):
                    self.enqueue(item)
                    return
            elif state != RUNNING or swap(self.states.items + item, RUNNING, DIRTY):
                return

    cdef void enqueue(self, int item) noexcept nogil:
        acquire(&self.lock)
        self.queue.put((<int64_t>self.head + self.queued) % self.queue.size, item)
        self.queued += 1
        release(&self.lock)
