// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WIFI_FRAME_H
#define TRUST_WIFI_FRAME_H

#include "ns3/packet.h"

#include <boost/container/small_vector.hpp>

#include <array>
#include <vector>

namespace ns3::trust::detail
{

constexpr uint16_t AODV_PORT = 654;
constexpr uint16_t OLSR_PORT = 698;
constexpr uint16_t DSDV_PORT = 269;

/**
 * The head of an IP packet, read from its bytes, so that it needs no header metadata and no
 * release's wifi API.
 */
struct IpHead
{
    /** `bytes` starts at the IP header, and has at least 44. */
    static IpHead Read(const uint8_t* bytes);

    bool isIpv4{false};
    uint8_t ttl{0};
    uint16_t id{0};
    uint16_t fragmentOffset{0};
    uint32_t source{0};
    uint32_t destination{0};
    uint32_t length{0};
    uint16_t udpPort{0}; //!< The destination's; 0 unless it is UDP.
};

constexpr int SEQUENCE_NUMBERS = 4096;

/** The head of an 802.11 frame. */
struct WifiFrame
{
    /** A frame that was heard within an A-MPDU starts with a `delimiter`. */
    static WifiFrame Read(const Packet& frame, bool delimiter = false);

    /** Of a Block Ack: whether it acknowledges the frame with this sequence number. */
    bool Acknowledges(uint16_t number) const;

    bool IsManagement() const
    {
        return kind == MANAGEMENT || kind == ADDBA_REQUEST || kind == ADDBA_RESPONSE;
    }

    enum Kind
    {
        OTHER,
        MANAGEMENT,
        ADDBA_REQUEST, //!< For a Block Ack agreement.
        ADDBA_RESPONSE,
        DATA,
        ACK,
        BLOCK_ACK
    };

    Kind kind{OTHER};
    bool retry{false};
    bool qos{false};
    bool isArpRequest{false};
    uint64_t receiver{0};
    uint64_t transmitter{0}; //!< An ACK has none.
    uint16_t sequence{0};    //!< A data frame's number, or the first of a Block Ack or request.
    uint16_t windowSize{0};  //!< An ADDBA response's.
    uint8_t trafficId{0};    //!< Each has its own sequence numbers.
    boost::container::small_vector<IpHead, 1> packets; //!< Several in an A-MSDU.
    std::vector<uint32_t> unreachable; //!< The nodes that its AODV route errors name.
    boost::container::small_vector<uint8_t, 8> bitmap;
};

/** A MAC address as WifiFrame has it. */
uint64_t ToNumber(const Address& mac);

} // namespace ns3::trust::detail

#endif // TRUST_WIFI_FRAME_H
