// SPDX-License-Identifier: GPL-2.0-only

// The decoders of trust and service packets.

#include "../../model/advice/trust-manager-messages.h"
#include "../../model/deals/trust-deal-messages.h"
#include "trust-fuzz.h"

using namespace ns3::trust::detail;

/** What is accepted has no second meaning: it encodes to the same bytes. */
template <typename Header>
static void
DecodeAndEncode(const uint8_t* data, std::size_t size)
{
    Header header;
    (size > 0 ? ns3::Packet(data, size) : ns3::Packet()).PeekHeader(header);
    std::ostringstream text;
    header.Print(text);
    if (header.wellFormed)
    {
        ns3::Packet again;
        again.AddHeader(header);
        std::vector<uint8_t> bytes(again.GetSize());
        again.CopyData(bytes.data(), bytes.size());
        Check(std::equal(bytes.begin(), bytes.end(), data, data + size), "the bytes come back");
    }
}

template <typename... Headers>
static void
DecodeAsEach(const uint8_t* data, std::size_t size)
{
    (DecodeAndEncode<Headers>(data, size), ...);
}

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, std::size_t size)
{
    DecodeAsEach<Query,
                 Reply,
                 Publication,
                 Ack,
                 Scores,
                 Telling,
                 ServiceRequest,
                 Offer,
                 Order,
                 Service,
                 Notice>(data, size);
    return 0;
}
