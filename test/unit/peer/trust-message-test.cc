// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-message.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace ns3::trust::detail
{

namespace
{

using Bytes = std::vector<uint8_t>;

Bytes
Encode(const AnyMessage& message)
{
    const Ptr<Packet> packet = message.ToPacket();
    Bytes bytes(packet->GetSize());
    packet->CopyData(bytes.data(), bytes.size());
    return bytes;
}

AnyMessage
Decode(const Bytes& bytes)
{
    return AnyMessage::Of(bytes.empty() ? Packet() : Packet(bytes.data(), bytes.size()));
}

AnyMessage
ExampleReply()
{
    AnyMessage reply;
    reply.Reset(AnyMessage::REPLY, 7, 3, field::VALUE | field::CONFIDENCE);
    reply.id = 258;
    reply.recommendations = {{7, 9, 0.5, 1}};
    reply.referrals = {{4}};
    return reply;
}

AnyMessage
RandomMessage(std::mt19937& random)
{
    const auto id = [&] { return static_cast<PeerId>(random() % NO_PEER); };
    const auto unit = [&] { return (random() % 1025) / 1024.0; };
    AnyMessage message;
    message.Reset(static_cast<AnyMessage::Type>(1 + random() % 6), id(), random(), random() % 128);
    message.flags = random() % 64;
    message.id = random();
    message.destination = id();
    message.hops = random();
    message.referralsWanted = random();
    message.parts = 1 + random() % 100;
    message.part = random() % message.parts;
    for (auto left = message.type == AnyMessage::PUBLISH ? 1 : random() % 6; left > 0; --left)
    {
        message.targets.push_back(id());
        message.references.push_back(id());
        message.recommendations.push_back(
            {id(), id(), unit(), unit(), 1024 * unit(), 1e6 * unit()});
        message.dates.push_back(100 * unit());
        message.referrals.push_back({id(), unit()});
        message.scores.push_back({static_cast<uint8_t>(random() % 64),
                                  id(),
                                  unit() / 3,
                                  left % 2 == 0 ? id() : NO_PEER,
                                  left % 3 == 0 ? id() : NO_PEER});
    }
    return message;
}

} // namespace

TEST(Wire, AReplyHasTheDocumentedBytes)
{
    // clang-format off
    const Bytes expected{1, 2, 0, 3, 0, 3, 0, 0, 1, 2, 0, 0, 0, 7,
                         0, 0, 0, 1, 0, 1, 1,
                         0, 0, 0, 9, 0x3F, 0, 0, 0, 0x3F, 0x80, 0, 0,
                         0, 0, 0, 4};
    // clang-format on
    EXPECT_EQ(Encode(ExampleReply()), expected);
    const AnyMessage decoded = Decode(expected);
    EXPECT_EQ(decoded.recommendations.at(0).witness, 7U);
    EXPECT_EQ(decoded.recommendations.at(0).value, 0.5);
    EXPECT_EQ(decoded.referrals.at(0).peer, 4U);
}

TEST(Wire, RandomMessagesSurviveTheRoundTripButNoCut)
{
    std::mt19937 random(2);
    for (int i = 0; i < 500; ++i)
    {
        const AnyMessage message = RandomMessage(random);
        Bytes bytes = Encode(message);
        ASSERT_EQ(Decode(bytes).type, message.type);
        ASSERT_EQ(Encode(Decode(bytes)), bytes);
        bytes.push_back(0);
        ASSERT_EQ(Decode(bytes).type, AnyMessage::INVALID);
        bytes.pop_back();
        while (!bytes.empty())
        {
            bytes.pop_back();
            ASSERT_EQ(Decode(bytes).type, AnyMessage::INVALID);
        }
    }
}

TEST(Wire, ImpossibleBytesAreInvalid)
{
    // Version, type, flags, fields, part, parts, the two counts, a negative value, a value above 1.
    for (const auto& [offset, value] : {std::pair{0, 2},
                                        {1, 0},
                                        {1, 7},
                                        {2, 64},
                                        {3, 128},
                                        {15, 1},
                                        {17, 0},
                                        {18, 255},
                                        {20, 255},
                                        {25, 0xBF},
                                        {25, 0x40}})
    {
        Bytes bytes = Encode(ExampleReply());
        bytes[offset] = value;
        EXPECT_EQ(Decode(bytes).type, AnyMessage::INVALID) << offset;
    }
    AnyMessage reply = ExampleReply();
    reply.recommendations[0].confidence = NAN;
    EXPECT_EQ(Decode(Encode(reply)).type, AnyMessage::INVALID);
}

} // namespace ns3::trust::detail
