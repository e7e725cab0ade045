// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/relay/wifi/trust-reordering.h"

#include <gtest/gtest.h>

namespace ns3::trust::detail
{

/** Station 1 sends to station 2, with traffic id 5. */
class ReorderedLink : public testing::Test
{
  protected:
    void Hear(std::vector<uint8_t> bytes)
    {
        bytes.resize(bytes.size() + 4); // The checksum.
        reordering.OnFrame(WifiFrame::Read(Packet(bytes.data(), bytes.size())));
    }

    void HearAction(uint8_t from, uint8_t to, const std::vector<uint8_t>& body)
    {
        std::vector<uint8_t> bytes(24);
        bytes[0] = 0xD0;
        bytes[9] = to;
        bytes[15] = from;
        bytes.insert(bytes.end(), body.begin(), body.end());
        Hear(bytes);
    }

    void HearRequest(uint8_t first)
    {
        HearAction(1, 2, {3, 0, 1, 5 << 2, 0, 0, 0, static_cast<uint8_t>(first << 4), 0});
    }

    /** For a window of 8 frames. */
    void HearResponse()
    {
        HearAction(2, 1, {3, 1, 1, 0, 0, 5 << 2, 8 >> 2, 0, 0});
    }

    /** Whether the frame, once acknowledged, may be held. */
    bool Deliver(uint16_t sequence)
    {
        WifiFrame frame;
        frame.kind = WifiFrame::DATA;
        frame.qos = true;
        std::tie(frame.transmitter, frame.receiver, frame.trafficId) = link;
        frame.sequence = sequence;
        reordering.OnFrame(frame);
        reordering.OnAcknowledged(link, sequence);
        return reordering.MayHold(link, sequence);
    }

    const Reordering::Link link{1, 2, 5};
    Reordering reordering{1};
};

TEST_F(ReorderedLink, ALackingFrameHoldsTheOthersOnlyUnderAnAgreement)
{
    EXPECT_FALSE(Deliver(0));
    EXPECT_FALSE(Deliver(2));
    HearRequest(3);
    HearResponse();
    EXPECT_FALSE(Deliver(3));
    EXPECT_TRUE(Deliver(5));
    EXPECT_FALSE(Deliver(4));
    EXPECT_FALSE(reordering.MayHold(link, 5));
}

TEST_F(ReorderedLink, ARepeatedResponseStallsTheLinkForAWindow)
{
    HearRequest(1);
    HearResponse();
    EXPECT_FALSE(Deliver(1));
    HearResponse();
    reordering.OnPassed(link, 1);
    for (uint16_t sequence = 2; sequence <= 8; ++sequence)
    {
        EXPECT_TRUE(Deliver(sequence)) << sequence;
    }
    EXPECT_FALSE(Deliver(9));
}

TEST_F(ReorderedLink, ABlockAckShowsWhatIsLacking)
{
    HearRequest(0);
    HearResponse();
    // It starts at frame 4, and has 4, 5 and 7.
    Hear({0x94, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 2, 4, 5 << 4, 4 << 4, 0, 0b1011});
    EXPECT_FALSE(reordering.MayHold(link, 5));
    EXPECT_TRUE(reordering.MayHold(link, 7));
}

TEST_F(ReorderedLink, ABystanderThatCameLateWaitsForAPacketToPass)
{
    reordering = Reordering(3);
    EXPECT_TRUE(Deliver(4094));
    reordering.OnPassed(link, 4094);
    EXPECT_FALSE(Deliver(4095));
    EXPECT_FALSE(Deliver(0));
}

} // namespace ns3::trust::detail
