// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_BYTES_H
#define TRUST_BYTES_H

#include "ns3/buffer.h"

#include <algorithm>
#include <cstring>

namespace ns3::trust::detail
{

/** The largest count or amount: sums of many still fit a float's range. */
constexpr double MAX_QUANTITY = 1e30;

/** The same bits as another type. */
template <typename To, typename From>
To
BitCast(From from)
{
    static_assert(sizeof(To) == sizeof(From));
    To to;
    std::memcpy(&to, &from, sizeof(to));
    return to;
}

inline void
WriteFloat(Buffer::Iterator& out, double value)
{
    out.WriteHtonU32(BitCast<uint32_t>(static_cast<float>(value)));
}

/** Reads big-endian values. Past the end, or outside a range, it fails for good instead of
 * aborting. */
class ByteReader
{
  public:
    explicit ByteReader(Buffer::Iterator start)
        : m_at(start),
          m_left(start.GetRemainingSize())
    {
    }

    uint8_t U8()
    {
        return Take(1) ? m_at.ReadU8() : 0;
    }

    uint16_t U16()
    {
        return Take(2) ? m_at.ReadNtohU16() : 0;
    }

    uint32_t U32()
    {
        return Take(4) ? m_at.ReadNtohU32() : 0;
    }

    /** A 32-bit float from 0 to `highest`. */
    double Float(double highest)
    {
        return Bounded(BitCast<float>(U32()), static_cast<float>(highest));
    }

    /** A 64-bit float from 0 to `highest`. */
    double Double(double highest)
    {
        return Bounded(BitCast<double>(Take(8) ? m_at.ReadNtohU64() : 0), highest);
    }

    /** `count` if that many items of `size` bytes can follow; otherwise 0, and failure. */
    std::size_t Fit(std::size_t count, std::size_t size)
    {
        return Require(count * size <= m_left) ? count : 0;
    }

    bool Require(bool condition)
    {
        m_good = m_good && condition;
        return m_good;
    }

    bool ReadAllAndWell() const
    {
        return m_good && m_left == 0;
    }

  private:
    bool Take(uint32_t bytes)
    {
        if (!Require(bytes <= m_left))
        {
            return false;
        }
        m_left -= bytes;
        return true;
    }

    double Bounded(double value, double highest)
    {
        return Require(value >= 0 && value <= highest) ? value : 0;
    }

    Buffer::Iterator m_at;
    uint32_t m_left;
    bool m_good{true};
};

} // namespace ns3::trust::detail

#endif // TRUST_BYTES_H
