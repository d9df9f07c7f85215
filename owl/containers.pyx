"""Flat containers of 32-bit integers, usable without the GIL. The stub file documents them."""

cimport cython
from libc.limits cimport INT_MAX
from libc.stdlib cimport free, qsort, realloc
from libc.string cimport memcpy, memset

cdef enum:
    SHORT_SORT = 24


cdef void* reallocate(void* block, size_t size) except NULL nogil:
    cdef void* moved = realloc(block, size if size else 1)
    if moved == NULL:
        with gil:
            raise MemoryError
    return moved


cdef void* zeroed(size_t size) except NULL nogil:
    return memset(reallocate(NULL, size), 0, size)


cdef int compare(const void* left, const void* right) noexcept nogil:
    cdef int a = (<const int*>left)[0], b = (<const int*>right)[0]
    return (a > b) - (a < b)


cdef void sort_integers(int* items, int count) noexcept nogil:
    cdef int i, j, item
    if count > SHORT_SORT:
        qsort(items, count, sizeof(int), compare)
        return
    for i in range(1, count):
        item, j = items[i], i
        while j and items[j - 1] > item:
            items[j] = items[j - 1]
            j -= 1
        items[j] = item


@cython.final
cdef class Vector:
    def __init__(self, values=(), *, int size=0, int fill=0):
        self.resize(size, fill)
        for value in values:
            self.push(value)

    def __dealloc__(self):
        free(self.items)

    def __len__(self):
        return self.size

    def __getitem__(self, int index):
        if not 0 <= index < self.size:
            raise IndexError(index)
        return self.items[index]

    def __iter__(self):
        return iter([self.items[i] for i in range(self.size)])

    def append(self, int value):
        self.push(value)

    cdef int reserve(self, int64_t capacity) except -1 nogil:
        if capacity <= self.capacity:
            return 0
        if capacity > INT_MAX:
            with gil:
                raise MemoryError
        capacity = min(max(capacity, 2 * <int64_t>self.capacity, 8), INT_MAX)
        self.items = <int*>reallocate(self.items, capacity * sizeof(int))
        self.capacity = <int>capacity
        return 0

    cpdef int resize(self, int size, int fill) except -1 nogil:
        cdef int i
        if size < 0:  # the caller's arithmetic overflowed
            with gil:
                raise MemoryError
        self.reserve(size)
        for i in range(self.size, size):
            self.items[i] = fill
        self.size = size
        return 0

    cpdef int extend(self, Vector other) except -1 nogil:
        if other.size:
            self.reserve(<int64_t>self.size + other.size)
            memcpy(self.items + self.size, other.items, other.size * sizeof(int))
            self.size += other.size
        return 0

    cpdef void fill(self, int value) noexcept nogil:
        cdef int i
        for i in range(self.size):
            self.items[i] = value

    cpdef void sort_unique(self) noexcept nogil:
        cdef int i, kept = 0
        sort_integers(self.items, self.size)
        for i in range(self.size):
            if kept == 0 or self.items[i] != self.items[kept - 1]:
                self.items[kept] = self.items[i]
                kept += 1
        self.size = kept

    cpdef bint contains(self, int value) noexcept nogil:
        cdef int i
        for i in range(self.size):
            if self.items[i] == value:
                return True
        return False


@cython.final
cdef class Bits:
    def __cinit__(self, int64_t size):
        self.words = <uint64_t*>zeroed((size // 64 + 1) * sizeof(uint64_t))
        self.size = size

    def __dealloc__(self):
        free(self.words)

    def __contains__(self, int64_t index):
        return 0 <= index < self.size and self.has(index)

    cpdef void clear(self) noexcept nogil:
        memset(self.words, 0, (self.size // 64 + 1) * sizeof(uint64_t))


@cython.final
cdef class Map:
    def __cinit__(self):
        self.slots = <Slot*>zeroed(16 * sizeof(Slot))
        self.mask = 15

    def __dealloc__(self):
        free(self.slots)

    def __getitem__(self, int64_t key):
        return self.get(key)

    cdef int grow(self) except -1 nogil:
        cdef Slot* old = self.slots
        cdef uint64_t i, count = self.mask + 1
        self.slots = <Slot*>zeroed(2 * count * sizeof(Slot))
        self.mask = 2 * count - 1
        for i in range(count):
            if old[i].used:
                self.find(old[i].key)[0] = old[i]
        free(old)
        return 0

    cpdef int put(self, int64_t key, int value) except -1 nogil:
        cdef Slot* slot
        if 2 * <uint64_t>self.size > self.mask:
            self.grow()
        slot = self.find(key)
        self.size += not slot.used
        slot.key, slot.value, slot.used = key, value, True
        return 0

    cpdef void remove(self, int64_t key) noexcept nogil:
        # Backward-shift deletion leaves no tombstones (Knuth, TAOCP 6.4, Algorithm R).
        cdef uint64_t gap = self.find(key) - self.slots, probe = gap, home
        if not self.slots[gap].used:
            return
        while True:
            probe = (probe + 1) & self.mask
            if not self.slots[probe].used:
                break
            home = scramble(self.slots[probe].key) & self.mask
            if (probe - home) & self.mask >= (probe - gap) & self.mask:
                self.slots[gap] = self.slots[probe]
                gap = probe
        self.slots[gap].used = False
        self.size -= 1

    cpdef void clear(self) noexcept nogil:
        if self.size:
            memset(self.slots, 0, (self.mask + 1) * sizeof(Slot))
            self.size = 0


@cython.final
cdef class Table:
    def __cinit__(self, int keys, Vector records not None, int width=1):
        cdef int key, column, entry, record, stride = width + 1, count = records.size // stride
        self.keys, self.width = keys, width
        self.starts = Vector(size=keys + 1)
        self.cells = Vector(size=count * width)
        for record in range(count):
            key = records.items[record * stride]
            if not 0 <= key < keys:
                raise IndexError(key)
            self.starts.items[key] += 1
        for key in range(keys):
            self.starts.items[key + 1] += self.starts.items[key]
        for record in reversed(range(count)):
            key = records.items[record * stride]
            self.starts.items[key] -= 1
            entry = self.starts.items[key]
            for column in range(width):
                self.cells.items[entry * width + column] = records.items[record * stride + 1 + column]

    def row(self, int key):
        if not 0 <= key < self.keys:
            raise IndexError(key)
        return [self.cells.items[i] for i in range(self.start(key) * self.width, self.end(key) * self.width)]


cdef inline int tuple_code(int tag, const int* items, int count) noexcept nogil:
    cdef uint64_t code = tag + 1
    cdef int i
    for i in range(count):
        code = (code ^ (code >> 29)) * 0x9E3779B97F4A7C15ULL + <unsigned int>items[i]
    return <int>(scramble(code) >> 33)


@cython.final
cdef class Tuples:
    # A slot is two cells: a tuple's number (-1 if free), and its hash code, which spares most comparisons.

    def __cinit__(self):
        self.starts = Vector([0])
        self.cells = Vector()
        self.slots = Vector(size=32, fill=-1)

    def __getitem__(self, int number):
        if not 0 <= number < self.size:
            raise IndexError(number)
        return self.tag(number), tuple([self.item(number, i) for i in range(self.length(number))])

    cdef int grow(self) except -1 nogil:
        cdef int i, index, old_size = self.slots.size, mask = old_size - 1
        cdef int* old = self.slots.items
        cdef int* slots
        if old_size > INT_MAX // 2:
            with gil:
                raise MemoryError
        slots = <int*>memset(reallocate(NULL, 2 * sizeof(int) * old_size), -1, 2 * sizeof(int) * old_size)
        for i in range(0, old_size, 2):
            if old[i] >= 0:
                index = old[i + 1] & mask
                while slots[2 * index] >= 0:
                    index = (index + 1) & mask
                slots[2 * index], slots[2 * index + 1] = old[i], old[i + 1]
        free(old)
        self.slots.items = slots
        self.slots.size = self.slots.capacity = 2 * old_size
        return 0

    cdef int locate(self, int tag, const int* items, int count, int code) noexcept nogil:
        cdef int i, number, mask = self.slots.size // 2 - 1, index = code & mask
        while True:
            number = self.slots.items[2 * index]
            if number < 0:
                return 2 * index
            if self.slots.items[2 * index + 1] == code and self.tag(number) == tag and self.length(number) == count:
                for i in range(count):
                    if self.item(number, i) != items[i]:
                        break
                else:
                    return 2 * index
            index = (index + 1) & mask

    cdef int intern_array(self, int tag, const int* items, int count) except -1 nogil:
        cdef int i, slot, code = tuple_code(tag, items, count)
        if self.size >= self.slots.size // 4:
            self.grow()
        slot = self.locate(tag, items, count, code)
        if self.slots.items[slot] < 0:
            self.cells.reserve(<int64_t>self.cells.size + count + 1)
            self.starts.push(self.cells.size + count + 1)
            self.cells.push(tag)
            for i in range(count):
                self.cells.push(items[i])
            self.slots.items[slot], self.slots.items[slot + 1] = self.size, code
            self.size += 1
        return self.slots.items[slot]

    cpdef int intern(self, int tag, Vector items) except -1 nogil:
        return self.intern_array(tag, items.items, items.size)

    cpdef int find(self, int tag, Vector items) noexcept nogil:
        return self.slots.items[self.locate(tag, items.items, items.size, tuple_code(tag, items.items, items.size))]

    cpdef int intern1(self, int tag, int first) except -1 nogil:
        return self.intern_array(tag, &first, 1)

    cpdef int intern2(self, int tag, int first, int second) except -1 nogil:
        cdef int[2] items = [first, second]
        return self.intern_array(tag, items, 2)

    cpdef int intern3(self, int tag, int first, int second, int third) except -1 nogil:
        cdef int[3] items = [first, second, third]
        return self.intern_array(tag, items, 3)
