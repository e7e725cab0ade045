// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PREFETCH_H
#define TRUST_PREFETCH_H

#include <cstddef>
#include <cstdint>
#include <cstring>

namespace ns3::trust::detail
{

/**
 * Among thousands of peers, each packet finds its receiver out of the processor's cache. So the
 * scheduler has what the next packets will touch fetched early. That takes steps, since each object
 * must have come before the pointers in it can be followed. It never changes a result.
 */
enum class Fetch
{
    PARTS,    //!< What the receiver points to.
    DETAILS,  //!< What those point to.
    CONTENTS, //!< And one step further.
};

/** A hint: the address need not be valid. */
inline void
Prefetch(const void* start, std::size_t bytes = 1)
{
    constexpr std::size_t CACHE_LINE = 64;
    const auto first = reinterpret_cast<uintptr_t>(start);
    for (uintptr_t line = first & -CACHE_LINE; line < first + bytes; line += CACHE_LINE)
    {
        __builtin_prefetch(
            reinterpret_cast<const void*>(line)); // NOLINT(performance-no-int-to-ptr)
    }
    asm volatile(""); // Or GCC takes a function that only prefetches for one with no effect.
}

/** Prefetch what each word of an object would point to, if it were a pointer. */
inline void
PrefetchPointees(const void* object, std::size_t bytes)
{
    for (std::size_t offset = 0; offset + sizeof(void*) <= bytes; offset += sizeof(void*))
    {
        const void* word = nullptr;
        std::memcpy(&word, static_cast<const char*>(object) + offset, sizeof(word));
        // Only words near the object's own address: to miss the page tables costs time too.
        const auto apart = reinterpret_cast<uintptr_t>(word) ^ reinterpret_cast<uintptr_t>(object);
        __builtin_prefetch(uint64_t{apart} >> 40 == 0 ? word : object);
        asm volatile("");
    }
}

} // namespace ns3::trust::detail

#endif // TRUST_PREFETCH_H
