// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DEAL_MESSAGES_H
#define TRUST_DEAL_MESSAGES_H

#include "../rpc/trust-message.h"

#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

/** The base of service packets, whose envelope has no flags or fields. Its id counts the
 * requester's deals. */
struct ServiceMessage : Message
{
    using Message::Message;

    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<ServiceMessage, Header>("ServiceMessage");
        return tid;
    }

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetEnvelopeSize() const override
    {
        return 10;
    }

    void WriteEnvelope(Buffer::Iterator& out) const override
    {
        out.WriteHtonU16(context);
        out.WriteHtonU32(id);
        out.WriteHtonU32(sender);
    }

    void ReadEnvelope(ByteReader& in) override
    {
        context = in.U16();
        id = in.U32();
        sender = in.U32();
    }
};

/** One with no body. */
template <uint8_t TYPE>
struct Signal : ServiceMessage
{
    static constexpr MessageKind KIND{"deals", TYPE, MessageKind::SERVICE};

    Signal()
        : ServiceMessage(KIND)
    {
    }
};

/** One side of a deal. */
template <uint8_t TYPE>
struct Performance : Signal<TYPE>
{
    uint32_t GetBodySize() const override
    {
        return 16;
    }

    void WriteBody(Buffer::Iterator& out) const override
    {
        out.WriteHtonU64(BitCast<uint64_t>(quality));
        out.WriteHtonU64(BitCast<uint64_t>(amount));
    }

    void ReadBody(ByteReader& in) override
    {
        quality = in.Double(1);
        amount = in.Double(MAX_QUANTITY);
    }

    double quality{0}; //!< The rating that the sender's side deserves.
    double amount{0};
};

using ServiceRequest = Signal<1>;
using Offer = Signal<2>;
using Order = Performance<3>;
using Service = Performance<4>;

/** A message of a workload's own. Its id is the number of its bytes. */
struct Notice : Signal<5>
{
    uint32_t GetBodySize() const override
    {
        return bytes.size();
    }

    void WriteBody(Buffer::Iterator& out) const override
    {
        out.Write(bytes.data(), bytes.size());
    }

    void ReadBody(ByteReader& in) override
    {
        bytes.resize(in.Fit(id, 1));
        for (uint8_t& byte : bytes)
        {
            byte = in.U8();
        }
    }

    std::vector<uint8_t> bytes;
};

} // namespace ns3::trust::detail

#endif // TRUST_DEAL_MESSAGES_H
