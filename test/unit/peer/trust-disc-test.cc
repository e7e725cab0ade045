// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/networks/trust-radio-graph.h"
#include "../trust-test-world.h"

#include "ns3/channel.h"
#include "ns3/constant-velocity-mobility-model.h"

#include <random>

namespace ns3::trust::detail
{

class Disc : public World
{
  protected:
    void Place(const std::vector<ns3::Vector>& positions)
    {
        nodes.Create(positions.size());
        for (uint32_t i = 0; i < nodes.GetN(); ++i)
        {
            nodes.Get(i)->AggregateObject(CreateObject<ConstantVelocityMobilityModel>());
            Mobility(i)->SetPosition(positions[i]);
        }
    }

    Ptr<ConstantVelocityMobilityModel> Mobility(uint32_t i) const
    {
        return nodes.Get(i)->GetObject<ConstantVelocityMobilityModel>();
    }

    /** Four nodes in a line, 200 m apart, where the first knows the last. */
    void InstallLine(bool wifi = false)
    {
        Place({{0, 0, 0}, {200, 0, 0}, {400, 0, 0}, {600, 0, 0}});
        disc.SetAttribute("DataRate", StringValue("1Mbps"));
        wifi ? ManetHelper().Install(nodes) : disc.Install(nodes);
        TrustHelper helper;
        helper.SetEdges(4, {{0, 3}});
        Install(4, helper);
        App(3)->Report(77, 1);
    }

    DiscHelper disc;
};

TEST_F(Disc, EachHopTakesItsTimeAndIsCounted)
{
    for (const Transport transport : {Transport::LINK, Transport::UDP})
    {
        Restart();
        disc.SetTransport(transport);
        InstallLine();
        EXPECT_EQ(Look(0, {77}).latency, MicroSeconds(3 * (2 * 1000 + 8 * 113)));
        EXPECT_EQ(Column("messages"), 2);
        EXPECT_EQ(Column("transmissions"), 6);
        EXPECT_EQ(Column("transmission_bytes"), 3 * 113);
        EXPECT_EQ(Column("hops_mean"), 3);
        EXPECT_EQ(Column("degree_mean"), 1.5);
        EXPECT_EQ(Column("partitioned_share"), 0);
    }
}

TEST_F(Disc, LossIsPerHop)
{
    disc.SetAttribute("Loss", StringValue("0.1"));
    InstallLine();
    for (int i = 0; i < 2000; ++i)
    {
        Look(0, {77});
    }
    EXPECT_NEAR(Column("delivery_ratio"), 0.729, 0.03);
    EXPECT_NEAR(Column("transmissions") / Column("messages"), 1 + 0.9 + 0.81, 0.05);
}

TEST_F(Disc, MovementPartitionsAndHeals)
{
    InstallLine();
    Mobility(3)->SetVelocity({100, 0, 0});
    RunFor(Seconds(1));
    EXPECT_EQ(Look(0, {77}).end, LookupEnd::TIMEOUT);
    Mobility(3)->SetVelocity({-100, 0, 0});
    RunFor(Seconds(2));
    EXPECT_EQ(Look(0, {77}).candidates[0].trust, 1);
    EXPECT_EQ(Column("partitioned_share"), 0.5);
}

TEST_F(Disc, AnAbsentPeerNeitherAnswersNorRelays)
{
    for (const bool wifi : {false, true})
    {
        Restart();
        InstallLine(wifi);
        for (const uint32_t absent : {1, 3})
        {
            RunFor(Seconds(20));
            EXPECT_EQ(Look(0, {77}).candidates[0].trust, 1) << wifi;
            LeaveNetwork(nodes.Get(absent), Absence::CHURN);
            EXPECT_EQ(Look(0, {77}).end, LookupEnd::TIMEOUT) << wifi;
            EXPECT_EQ(Look(absent, {77}).end, LookupEnd::STOPPED);
            ReturnToNetwork(nodes.Get(absent), Absence::CHURN);
        }
        EXPECT_NEAR(Column("partitioned_share"), 1.0 / 6, 1e-9);
    }
}

TEST_F(Disc, TheGridFindsTheSameLinksAsAllPairs)
{
    std::mt19937 random(7);
    std::uniform_real_distribution<double> coordinate(-900, 900);
    std::vector<ns3::Vector> positions(300);
    for (auto& position : positions)
    {
        position = {coordinate(random), coordinate(random), coordinate(random) / 10};
    }
    Place(positions);
    const auto graph = disc.Install(nodes).Get(0)->GetChannel()->GetObject<RadioGraph>();
    RunFor(MilliSeconds(1));
    for (uint32_t i = 0; i < positions.size(); ++i)
    {
        std::multiset<uint32_t> expected;
        for (uint32_t j = 0; j < positions.size(); ++j)
        {
            if (i != j && CalculateDistance(positions[i], positions[j]) <= 250)
            {
                expected.insert(j);
            }
        }
        ASSERT_EQ(
            std::multiset<uint32_t>(graph->GetNeighbours(i).begin(), graph->GetNeighbours(i).end()),
            expected);
    }
}

TEST_F(Disc, EachPatternKeepsItsSpeedAndItsArea)
{
    for (const auto& [pattern, speed] :
         {std::pair{"waypoint", 10}, {"gauss-markov", 10}, {"walk", 10}, {"static", 0}})
    {
        Restart();
        nodes.Create(50);
        MovementHelper movement;
        movement.SetPattern(pattern);
        movement.SetSpeed(10);
        movement.SetArea(400);
        movement.Install(nodes);
        RunFor(Seconds(500.5));
        double mean = 0;
        for (uint32_t i = 0; i < 50; ++i)
        {
            const auto model = nodes.Get(i)->GetObject<MobilityModel>();
            mean += CalculateDistance(model->GetVelocity(), {}) / 50;
            const ns3::Vector at = model->GetPosition();
            EXPECT_TRUE(at.x >= 0 && at.x <= 400 && at.y >= 0 && at.y <= 400 && at.z == 0)
                << pattern;
        }
        EXPECT_NEAR(mean, speed, 1) << pattern;
    }
}

} // namespace ns3::trust::detail
