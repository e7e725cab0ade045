// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PREFETCH_H
#define TRUST_PREFETCH_H

#include <cstddef>
#include <cstdint>

namespace ns3::trust::detail
{

/** Have the processor fetch memory into its cache. It is a hint, and never changes a result. */
inline void
Prefetch(const void* start, std::size_t bytes = 1)
{
    constexpr std::size_t CACHE_LINE = 64;
    const auto first = reinterpret_cast<uintptr_t>(start);
    for (uintptr_t line = first & -CACHE_LINE; line < first + bytes; line += CACHE_LINE)
    {
        // NOLINTNEXTLINE(performance-no-int-to-ptr)
        __builtin_prefetch(reinterpret_cast<const void*>(line));
    }
    asm volatile(""); // Or GCC takes a function that only prefetches for one with no effect.
}

} // namespace ns3::trust::detail

#endif // TRUST_PREFETCH_H
