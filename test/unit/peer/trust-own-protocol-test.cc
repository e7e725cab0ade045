// SPDX-License-Identifier: GPL-2.0-only

// A protocol with messages of its own needs this file alone.

#include "../trust-test-world.h"

#include <deque>
#include <sstream>

namespace ns3::trust::detail
{

struct Pong : Message
{
    static constexpr MessageKind KIND{"ping", 201};

    Pong()
        : Message(KIND)
    {
    }

    uint32_t GetBodySize() const override
    {
        return 4;
    }

    void WriteBody(Buffer::Iterator& out) const override
    {
        out.WriteHtonU32(pingsHeard);
    }

    void ReadBody(ByteReader& in) override
    {
        pingsHeard = in.U32();
    }

    uint32_t pingsHeard{0};
};

struct Ping : Message
{
    static constexpr MessageKind KIND{"ping", 200, MessageKind::UPKEEP, &Pong::KIND};

    Ping()
        : Message(KIND)
    {
    }
};

struct Clash : Message
{
    static constexpr MessageKind KIND{"clash", 2};
};

/** Asks a peer how often it has been asked. */
class Pinger : public Protocol, private Calls::Listener
{
  public:
    explicit Pinger(Switchboard& switchboard)
        : m_switchboard(switchboard)
    {
        switchboard.Handle<Ping, &Pinger::OnPing>(*this);
        switchboard.Accept<Pong>();
        switchboard.Add(*this);
    }

    void Call(PeerId to)
    {
        const auto ping = std::make_shared<Ping>();
        ping->sender = m_switchboard.identity.GetId();
        m_switchboard.calls.Open(ping, to, MilliSeconds(100), *this, to);
    }

    void CallEvery(const Time& interval, PeerId to)
    {
        Call(to);
        m_switchboard.After(interval, [this, interval, to] { CallEvery(interval, to); });
    }

    std::vector<uint32_t> answers;
    uint32_t timeouts{0};
    uint32_t departures{0};

  private:
    Refusal OnPing(const Ping& ping, const Address& from)
    {
        Pong pong;
        pong.SetAsAnswer(ping, m_switchboard.identity.GetId());
        pong.pingsHeard = ++m_heard;
        m_switchboard.Send(pong, from);
        return std::nullopt;
    }

    void OnReply(uint32_t, const Message& reply, bool) override
    {
        answers.push_back(static_cast<const Pong&>(reply).pingsHeard);
    }

    void OnTimeout(uint32_t) override
    {
        ++timeouts;
    }

    void OnLeave(bool) override
    {
        ++departures;
    }

    Switchboard& m_switchboard;
    uint32_t m_heard{0};
};

class OwnProtocol : public World
{
  protected:
    /** Peer 2 does not speak it. */
    void InstallPingers()
    {
        Install(3);
        pingers.emplace_back(Inside(0).switchboard);
        pingers.emplace_back(Inside(1).switchboard);
    }

    std::deque<Pinger> pingers;
};

TEST_F(OwnProtocol, ItsCallsAreAnsweredAndItsBytesCountedUnderItsName)
{
    InstallPingers();
    pingers[0].Call(1);
    pingers[0].Call(1);
    App(1)->Report(2, 1);
    EXPECT_EQ(Look(0, {2}).candidates[0].recommendations, 1U);
    EXPECT_EQ(pingers[0].answers, (std::vector<uint32_t>{1, 2}));
    EXPECT_EQ(Column("upkeep_bytes"), 2 * (14 + 28) + 2 * (18 + 28));
    std::ostringstream summary;
    monitor->Print(summary);
    EXPECT_NE(summary.str().find("176 of them for ping"), std::string::npos) << summary.str();
}

TEST_F(OwnProtocol, ACallIsSentAgainAndThenTimesOut)
{
    Set("TrustApplication::Retries", "2");
    InstallPingers();
    pingers[0].Call(2);
    RunFor(MilliSeconds(299));
    EXPECT_EQ(pingers[0].timeouts, 0U);
    RunFor(MilliSeconds(2));
    EXPECT_EQ(pingers[0].timeouts, 1U);
    EXPECT_EQ(Column("dropped_malformed"), 3);
}

TEST_F(OwnProtocol, ItsTimersAndRetriesEndWhenItsPeerLeaves)
{
    Set("TrustApplication::Retries", "5");
    InstallPingers();
    pingers[0].CallEvery(Seconds(1), 1);
    RunFor(Seconds(2.5));
    pingers[0].Call(2);
    RunFor(MilliSeconds(50));
    App(0)->Leave();
    App(0)->Join();
    RunFor(Seconds(5));
    EXPECT_EQ(pingers[0].departures, 1U);
    EXPECT_EQ(pingers[0].answers.size(), 3U);
    EXPECT_EQ(pingers[0].timeouts, 1U);
    EXPECT_EQ(Column("upkeep_messages"), 3 * 2 + 1);
}

TEST_F(OwnProtocol, ATypeThatIsTakenIsRefused)
{
    Install(2);
    EXPECT_THROW(Inside(0).switchboard.Accept<Clash>(), std::logic_error);
}

} // namespace ns3::trust::detail
