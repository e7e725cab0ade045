// SPDX-License-Identifier: GPL-2.0-only

#include "trust-wifi-frame.h"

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
        const bool laterFragment = (BigEndian(bytes + 6, 2) & 0x1FFF) != 0;
        head.udpPort = bytes[9] == UDP && !laterFragment ? BigEndian(bytes + 22, 2) : 0;
    }
    else if (bytes[0] >> 4 == 6)
    {
        head.length = 40 + BigEndian(bytes + 4, 2);
        head.udpPort = bytes[6] == UDP ? BigEndian(bytes + 42, 2) : 0;
    }
    return head;
}

WifiFrame
WifiFrame::Read(const Packet& frame)
{
    constexpr uint8_t DATA = 0x08;
    constexpr uint8_t QOS_DATA = 0x88;
    constexpr uint8_t ACK = 0xD4;
    std::array<uint8_t, 80> bytes{};
    frame.CopyData(bytes.data(), bytes.size());
    WifiFrame head;
    head.isData = bytes[0] == DATA || bytes[0] == QOS_DATA;
    head.isAck = bytes[0] == ACK;
    head.receiver = BigEndian(&bytes[4], 6);
    if (head.isData)
    {
        head.transmitter = BigEndian(&bytes[10], 6);
        head.ip = IpHead::Read(
            &bytes[bytes[0] == DATA ? 32 : 34]); // After the MAC header and 8 bytes of LLC.
    }
    return head;
}

uint64_t
ToNumber(const Address& mac)
{
    std::array<uint8_t, Address::MAX_SIZE> bytes{};
    mac.CopyTo(bytes.data());
    return BigEndian(bytes.data(), 6);
}

} // namespace ns3::trust::detail
