// SPDX-License-Identifier: GPL-2.0-only

#include "trust-wifi-frame.h"

#include <boost/endian/conversion.hpp>

#include <algorithm>
#include <utility>

namespace ns3::trust::detail
{

static uint64_t
BigEndian(const uint8_t* bytes, int count)
{
    uint64_t value = 0;
    for (int i = 0; i < count; ++i)
    {
        value = value << 8 | bytes[i];
    }
    return value;
}

IpHead
IpHead::Read(const uint8_t* bytes)
{
    constexpr uint8_t UDP = 17;
    IpHead head;
    if (bytes[0] == 0x45)
    {
        head.isIpv4 = true;
        head.length = BigEndian(bytes + 2, 2);
        head.id = BigEndian(bytes + 4, 2);
        head.ttl = bytes[8];
        head.source = BigEndian(bytes + 12, 4);
        head.destination = BigEndian(bytes + 16, 4);
        head.fragmentOffset = BigEndian(bytes + 6, 2) & 0x1FFF;
        head.udpPort = bytes[9] == UDP && head.fragmentOffset == 0 ? BigEndian(bytes + 22, 2) : 0;
    }
    else if (bytes[0] >> 4 == 6)
    {
        head.length = 40 + BigEndian(bytes + 4, 2);
        head.udpPort = bytes[6] == UDP ? BigEndian(bytes + 42, 2) : 0;
    }
    return head;
}

namespace
{

// Sizes in bytes, from IEEE 802.11-2020, clause 9.
constexpr std::size_t MPDU_DELIMITER = 4;
constexpr std::size_t MAC_HEADER = 24;
constexpr std::size_t QOS_CONTROL = 2;
constexpr std::size_t SUBFRAME_HEADER = 14;
constexpr std::size_t LLC_HEADER = 8;
constexpr std::size_t BLOCK_ACK_HEADER = 20;
constexpr std::size_t CHECKSUM = 4;
constexpr std::size_t LONGEST_HEAD = 96; //!< From a delimiter to a UDP port.

/** The IP packet starts `at` that place in the frame, and `bytes` is its head. */
void
ReadPacket(const Packet& frame, std::size_t at, const uint8_t* bytes, WifiFrame& head)
{
    // RFC 3561, 5.3: the type, two bytes, a count, and then each node with its sequence number.
    constexpr std::size_t AODV_START = 28;
    constexpr uint8_t ROUTE_ERROR = 3;
    const IpHead& packet = head.packets.emplace_back(IpHead::Read(bytes));
    if (packet.isIpv4 && packet.udpPort == AODV_PORT && bytes[AODV_START] == ROUTE_ERROR)
    {
        const std::size_t first = at + AODV_START + 4;
        std::vector<uint8_t> whole(first + 8 * std::size_t{bytes[AODV_START + 3]});
        const std::size_t end = frame.CopyData(whole.data(), whole.size());
        for (std::size_t node = first; node + 8 <= end; node += 8)
        {
            head.unreachable.push_back(BigEndian(&whole[node], 4));
        }
    }
}

void
ReadSubframes(const Packet& frame, std::size_t first, std::size_t end, WifiFrame& head)
{
    std::vector<uint8_t> bytes(frame.GetSize() + LONGEST_HEAD);
    frame.CopyData(bytes.data(), frame.GetSize());
    for (std::size_t at = first; at + SUBFRAME_HEADER + LLC_HEADER < end;)
    {
        const std::size_t ip = at + SUBFRAME_HEADER + LLC_HEADER;
        ReadPacket(frame, ip, &bytes[ip], head);
        at += (SUBFRAME_HEADER + BigEndian(&bytes[at + 12], 2) + 3) / 4 * 4;
    }
}

void
ReadManagement(const uint8_t* bytes, WifiFrame& head)
{
    constexpr uint8_t ACTION_TYPE = 0xD0;
    constexpr uint8_t BLOCK_ACK_CATEGORY = 3;
    const uint8_t* body = bytes + MAC_HEADER;
    head.kind = WifiFrame::MANAGEMENT;
    if (bytes[0] == ACTION_TYPE && body[0] == BLOCK_ACK_CATEGORY && body[1] <= 1)
    {
        const bool request = body[1] == 0;
        const uint16_t parameters = boost::endian::load_little_u16(body + (request ? 3 : 5));
        head.kind = request ? WifiFrame::ADDBA_REQUEST : WifiFrame::ADDBA_RESPONSE;
        head.transmitter = BigEndian(bytes + 10, 6);
        head.trafficId = parameters >> 2 & 0x0F;
        head.windowSize = std::max(parameters >> 6, 1);
        head.sequence = request ? boost::endian::load_little_u16(body + 7) >> 4 : 0;
    }
}

} // namespace

WifiFrame
WifiFrame::Read(const Packet& frame, bool delimiter)
{
    constexpr uint8_t PLAIN_DATA_TYPE = 0x08;
    constexpr uint8_t QOS_DATA_TYPE = 0x88;
    constexpr uint8_t ACK_TYPE = 0xD4;
    constexpr uint8_t BLOCK_ACK_TYPE = 0x94;
    constexpr uint16_t ARP_ETHERTYPE = 0x0806;
    constexpr uint64_t EVERY_STATION = 0xFFFFFFFFFFFF;
    constexpr uint8_t TYPE_BITS = 0x0C;
    constexpr uint8_t RETRY_FLAG = 0x08;
    constexpr uint8_t AMSDU_PRESENT = 0x80;
    std::array<uint8_t, LONGEST_HEAD> copied{};
    frame.CopyData(copied.data(), copied.size());
    const std::size_t start = delimiter ? MPDU_DELIMITER : 0;
    const uint8_t* bytes = &copied[start];
    const std::size_t end = std::max<std::size_t>(frame.GetSize(), CHECKSUM) - CHECKSUM;

    WifiFrame head;
    head.receiver = BigEndian(bytes + 4, 6);
    head.retry = (bytes[1] & RETRY_FLAG) != 0;
    if ((bytes[0] & TYPE_BITS) == 0)
    {
        ReadManagement(bytes, head);
    }
    else if (bytes[0] == ACK_TYPE)
    {
        head.kind = ACK;
    }
    else if (bytes[0] == BLOCK_ACK_TYPE)
    {
        head.kind = BLOCK_ACK;
        head.transmitter = BigEndian(bytes + 10, 6);
        head.trafficId = bytes[17] >> 4;
        head.sequence = boost::endian::load_little_u16(bytes + 18) >> 4;
        head.bitmap.assign(bytes + BLOCK_ACK_HEADER,
                           std::as_const(copied).data() +
                               std::clamp(end, start + BLOCK_ACK_HEADER, copied.size()));
    }
    else if (const bool qos = bytes[0] == QOS_DATA_TYPE; qos || bytes[0] == PLAIN_DATA_TYPE)
    {
        head.kind = DATA;
        head.qos = qos;
        head.transmitter = BigEndian(bytes + 10, 6);
        head.sequence = boost::endian::load_little_u16(bytes + 22) >> 4;
        head.trafficId = qos ? bytes[MAC_HEADER] & 0x0F : 0;
        const std::size_t body = MAC_HEADER + (qos ? QOS_CONTROL : 0);
        if (qos && (bytes[MAC_HEADER] & AMSDU_PRESENT) != 0)
        {
            ReadSubframes(frame, start + body, end, head);
        }
        else
        {
            head.isArpRequest = BigEndian(bytes + body + LLC_HEADER - 2, 2) == ARP_ETHERTYPE &&
                                head.receiver == EVERY_STATION;
            ReadPacket(frame, start + body + LLC_HEADER, bytes + body + LLC_HEADER, head);
        }
    }
    return head;
}

bool
WifiFrame::Acknowledges(uint16_t number) const
{
    const std::size_t bit = (number - sequence + SEQUENCE_NUMBERS) % SEQUENCE_NUMBERS;
    return bit / 8 < bitmap.size() && (bitmap[bit / 8] >> bit % 8 & 1) != 0;
}

uint64_t
ToNumber(const Address& mac)
{
    std::array<uint8_t, Address::MAX_SIZE> bytes{};
    mac.CopyTo(bytes.data());
    return BigEndian(bytes.data(), 6);
}

} // namespace ns3::trust::detail
