// SPDX-License-Identifier: GPL-2.0-only

// Scripts in which the peers both judge relays and do something else.

#include "../../model/relay/trust-watchdog.h"
#include "trust-test-manet.h"

#include "ns3/point-to-point-module.h"

#include <set>

namespace ns3::trust::detail
{

class MixedJobs : public ManetScript
{
  protected:
    /** Twelve nodes in range of each other. */
    void BuildCluster(
        TrustHelper& helper,
        const std::function<void()>& beforePeers = [] {})
    {
        Restart();
        ManetHelper::UseSuitableDefaults();
        std::vector<ns3::Vector> positions(12);
        for (int i = 0; i < 12; ++i)
        {
            positions[i].x = 10 * i;
        }
        Place(positions);
        manet.Install(nodes);
        beforePeers();
        apps = helper.Install(nodes);
        monitor = TrustMonitor::Watch(apps);
    }

    std::set<std::string> ListPeersWithRole(const std::string& role) const
    {
        std::stringstream peers;
        monitor->WritePeers(peers);
        std::set<std::string> found;
        for (std::string row; std::getline(peers, row);)
        {
            if (row.find("," + role) != std::string::npos)
            {
                found.insert(row.substr(0, row.find(',')));
            }
        }
        return found;
    }
};

TEST_F(MixedJobs, WatchdogsDoNotEnterTheColumnsOfATrade)
{
    std::vector<std::map<std::string, double>> results;
    for (const bool watched : {false, true})
    {
        TrustHelper helper("beta");
        helper.SetWorkload("trade[Categories=1;Rounds=6]");
        helper.SetProviders("good:0.5,bad:0.5");
        helper.SetDiscovery("broadcast");
        BuildCluster(helper);
        monitor->AddMetric("ns3::trust::SamplingLaw");
        if (watched)
        {
            DropperHelper("bad").Install(
                NodeContainer(nodes.Get(std::stoi(*ListPeersWithRole("bad").begin()))));
            WatchdogHelper().Install(apps);
        }
        RunUntil(80.5);
        results.emplace_back();
        for (const char* column : {"lookups",
                                   "rank_correlation",
                                   "trust_in_good",
                                   "recommendations_mean",
                                   "bytes_per_lookup",
                                   "transmission_bytes_per_lookup",
                                   "nr_over_p",
                                   "bytes"})
        {
            results.back()[column] = Column(column);
        }
    }
    EXPECT_GT(results[1]["bytes"], 1.1 * results[0].extract("bytes").mapped());
    for (const auto& [column, alone] : results[0])
    {
        EXPECT_NEAR(results[1][column], alone, 0.1 * alone) << column;
    }
    EXPECT_GT(Column("relay_lookups"), 60);
}

TEST_F(MixedJobs, WithNoWorkloadTheColumnsAreOfRelaysUntilAServiceIsLookedUp)
{
    Build("olsr", line, "beta");
    WatchdogHelper().Install(apps);
    Send(0, 1, 100);
    RunUntil(55);
    const double ofRelays = Column("lookups");
    EXPECT_GT(ofRelays, 5);
    EXPECT_GT(monitor->GetByRound("lookups")[1], 0);

    App(0)->Evaluate({1}, 0, nullptr);
    RunUntil(70);
    EXPECT_EQ(Column("lookups"), 1);
    EXPECT_EQ(Column("trust_mae"), 0.5);
    EXPECT_EQ(Column("messages_per_lookup"), 1);
    EXPECT_EQ(monitor->GetByRound("lookups")[1], 0);
    EXPECT_EQ(monitor->GetByRound("lookups")[3], 1);
    EXPECT_GT(Column("relay_lookups"), ofRelays);
}

TEST_F(MixedJobs, DroppersOnChosenNodesAreTheColluders)
{
    for (const std::string role : {"collude", "sybil[Lie=collude]"})
    {
        for (const bool droppersFirst : {true, false})
        {
            const auto drop = [this] {
                DropperHelper("bad").Install(
                    NodeContainer(nodes.Get(2), nodes.Get(7), nodes.Get(9)));
            };
            TrustHelper helper("beta");
            helper.SetWorkload("none");
            helper.SetRaters("honest:0.75," + role + ":0.25");
            BuildCluster(
                helper,
                droppersFirst ? std::function<void()>(drop) : [] {});
            if (!droppersFirst)
            {
                drop();
            }
            EXPECT_EQ(ListPeersWithRole(role), (std::set<std::string>{"2", "7", "9"}));
            for (uint32_t i = 0; i < 12; ++i)
            {
                EXPECT_EQ(App(i)->GetAdviceBehaviour()->IsHonest(), i != 2 && i != 7 && i != 9);
            }
        }
    }
}

static void
NoteVerdict(std::map<PeerId, uint32_t>* heard, const Candidate& verdict)
{
    (*heard)[verdict.peer] = verdict.recommendations;
}

TEST_F(MixedJobs, AWatchdogDoesNotKnowWhoseTheOtherIdentitiesOfAShunnedNodeAre)
{
    constexpr Context FORWARDING = 65535;
    Build("olsr", {{0, 0, 0}, {10, 0, 0}, {20, 0, 0}}, "beta", "sybil[Identities=3;Lie=brag]");
    WatchdogHelper("route").Install(ApplicationContainer(apps.Get(0)));
    std::map<PeerId, uint32_t> heard;
    nodes.Get(0)->GetObject<Watchdog>()->verdictTrace.ConnectWithoutContext(
        MakeBoundCallback(&NoteVerdict, &heard));
    RunUntil(20);
    App(0)->Report(1, 1, FORWARDING);
    App(2)->Report(1, 1, FORWARDING);
    for (int i = 0; i < 20; ++i)
    {
        App(0)->Report(2, 0, FORWARDING);
    }
    RunUntil(45);
    EXPECT_EQ(Column("honest_shunned"), 1.0 / 3);
    EXPECT_EQ(heard[1], 2U);
}

TEST_F(MixedJobs, APacketCountsForTheRoundInWhichItWasSent)
{
    nodes.Create(2);
    PointToPointHelper link;
    link.SetChannelAttribute("Delay", StringValue("600ms"));
    InternetStackHelper().Install(nodes);
    const auto addresses =
        Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(link.Install(nodes));
    TrustHelper helper("direct");
    helper.SetWorkload("none");
    monitor = TrustMonitor::Watch(helper.Install(nodes));
    monitor->WatchFlows();
    AddFlow(nodes.Get(0), nodes.Get(1), addresses.GetAddress(1), 5, Seconds(0.1));
    RunUntil(3);
    EXPECT_EQ(monitor->GetByRound("flow_delivery_ratio"),
              (std::vector<std::optional<double>>{1, 1}));
}

} // namespace ns3::trust::detail
