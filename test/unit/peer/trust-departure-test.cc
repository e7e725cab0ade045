// SPDX-License-Identifier: GPL-2.0-only

// What a peer's leaving does to its own packets, and does not do to others.

#include "../trust-test-world.h"

namespace ns3::trust::detail
{

class Departure : public World
{
  protected:
    /** Peer 0 starts a lookup that asks the ten others, and is away from 2 ms to 3 ms later. */
    int CountQueriesThatArrive()
    {
        TrustHelper helper("beta");
        helper.SetDiscovery("referral[Neighbours=10;Ttl=1]");
        Install(11, helper);
        int arrived = 0;
        for (uint32_t i = 1; i < 11; ++i)
        {
            App(i)->TraceConnectWithoutContext("Rx", MakeBoundCallback(&CountPacket, &arrived));
        }
        App(0)->Evaluate({77}, 0, nullptr);
        After(MilliSeconds(2), [this] { App(0)->Leave(); });
        After(MilliSeconds(3), [this] { App(0)->Join(); });
        RunFor(Seconds(1));
        return arrived;
    }

    static void CountPacket(int* count, Ptr<const Packet>, const Address&)
    {
        ++*count;
    }

    /** By requester and round: what it requested, and who offered. */
    using Requests = std::map<std::pair<uint32_t, int>, std::pair<double, std::set<PeerId>>>;

    /** Peer 0 may be away throughout. */
    Requests Play(const std::string& workload, bool away)
    {
        Restart();
        nodes.Create(30);
        overlay.Install(nodes);
        TrustHelper helper("beta");
        helper.SetWorkload(workload);
        apps = helper.Install(nodes);
        m_requests.clear();
        Workload::Of(apps)->TraceConnectWithoutContext("Request",
                                                       MakeCallback(&Departure::OnRequest, this));
        for (uint32_t i = 0; i < 30; ++i)
        {
            App(i)->TraceConnect("LookupEnd",
                                 std::to_string(i),
                                 MakeCallback(&Departure::OnLookupEnd, this));
        }
        if (away)
        {
            App(0)->Leave();
        }
        Simulator::Run();
        return m_requests;
    }

  private:
    void OnRequest(uint32_t requester, double amount)
    {
        m_requests[{requester, App(0)->GetRound()}].first = amount;
    }

    void OnLookupEnd(std::string requester, const LookupResult& result)
    {
        for (const Candidate& candidate : result.candidates)
        {
            m_requests[{std::stoi(requester), App(0)->GetRound()}].second.insert(candidate.peer);
        }
    }

    Requests m_requests;
};

TEST_F(Departure, WhatItsUplinkHadQueuedIsLost)
{
    // A query of 50 to 62 bytes takes 0.4 to 0.5 ms, so four have left.
    EXPECT_EQ(CountQueriesThatArrive(), 4);
}

TEST_F(Departure, WhatItHeldBackIsNotSentOnItsReturn)
{
    Set("TrustApplication::Jitter", "500ms");
    EXPECT_EQ(CountQueriesThatArrive(), 0);
}

TEST_F(Departure, ItsPublicationIsNotSentAgainOnItsReturn)
{
    Set("TrustApplication::Retries", "3");
    TrustHelper helper("beta");
    helper.SetDiscovery("manager[Managers=1]");
    Install(3, helper);
    const PeerId manager = Inside(0).community->overlay.ring->GetManagers()[0];
    const uint32_t rater = (manager + 1) % 3;
    App(manager)->Leave();
    App(rater)->Report(77, 1);
    App(rater)->Leave();
    RunFor(MilliSeconds(10));
    App(rater)->Join();
    RunFor(Seconds(1));
    EXPECT_EQ(Column("messages"), 1);
}

TEST_F(Departure, ItShiftsNoOtherPeersDraws)
{
    for (const char* workload : {"trade[Rounds=6]",
                                 "trade[Rounds=6;Categories=1;MaxResponders=3]",
                                 "query-cost[Rounds=20;Lookups=100]"})
    {
        const Requests all = Play(workload, false);
        Requests without = Play(workload, true);
        int replaced = 0;
        for (auto [key, request] : all)
        {
            if (key.first == 0)
            {
                continue;
            }
            auto& [amount, candidates] = without[key];
            const bool offered = request.second.erase(0) > 0;
            EXPECT_EQ(amount, request.first) << workload;
            EXPECT_TRUE(std::includes(candidates.begin(),
                                      candidates.end(),
                                      request.second.begin(),
                                      request.second.end()))
                << workload;
            replaced += offered && candidates.size() > request.second.size() ? 1 : 0;
        }
        // Where more are willing than may respond, another takes its place.
        EXPECT_EQ(replaced > 0, std::string(workload).find("MaxResponders") != std::string::npos);
    }
}

TEST_F(Departure, APacketThatIsUnderWayAtTheEndIsNotLost)
{
    Install(5);
    Look(0, {77});
    App(1)->Evaluate({77}, 0, nullptr);
    RunFor(MilliSeconds(30));
    EXPECT_EQ(Column("trust_delivery_ratio"), 1);
    App(1)->Leave();
    RunFor(Seconds(1));
    EXPECT_EQ(Column("trust_delivery_ratio"), 12.0 / 16); // Its four replies.
}

} // namespace ns3::trust::detail
